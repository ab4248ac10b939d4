#include "tests/capture/fixtures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_TICKS = 4096,
    NOTICES_SIZE = sizeof((playback){0}.notices)
};

waveform waveform_make(const char *spec, double rate_hz, double start_s, double length_s)
{
    jungle_error error;
    const jungle_generator_options options = {
        .spec = spec, .rate_hz = rate_hz, .first_sample = llround(start_s * rate_hz)};
    jungle_generator *generator = jungle_generator_open(&options, &error);
    if (!generator) {
        fail_msg("%s", error.message);
    }
    waveform signal = {.count = (size_t)llround(length_s * rate_hz), .rate_hz = rate_hz};
    signal.at[0] = calloc(signal.count, sizeof(float));
    if (jungle_generator_describe(generator)->signal != JUNGLE_SIGNAL_CVBS) {
        signal.at[1] = calloc(signal.count, sizeof(float));
    }
    assert_true(jungle_generator_read(generator, signal.at, signal.count, NULL));
    jungle_generator_close(generator);
    return signal;
}

void waveform_free(waveform *signal)
{
    free(signal->at[0]);
    free(signal->at[1]);
}

void waveform_scale(waveform *signal, double gain, double offset)
{
    for (int p = 0; p < 2 && signal->at[p]; p++) {
        for (size_t i = 0; i < signal->count; i++) {
            signal->at[p][i] = (float)(signal->at[p][i] * gain + offset);
        }
    }
}

size_t waveform_index(const waveform *signal, double time_s)
{
    return (size_t)fmin(fmax(round(time_s * signal->rate_hz), 0), (double)signal->count);
}

void waveform_fill(waveform *signal, double from_s, double to_s, double level)
{
    const size_t end = waveform_index(signal, to_s);
    for (size_t i = waveform_index(signal, from_s); i < end; i++) {
        signal->at[0][i] = (float)level;
    }
}

void waveform_cut(waveform *signal, double from_s, double to_s)
{
    const size_t from = waveform_index(signal, from_s);
    const size_t to = waveform_index(signal, to_s);
    memmove(signal->at[0] + from, signal->at[0] + to, (signal->count - to) * sizeof(float));
    signal->count -= to - from;
}

double waveform_distance(const waveform *a, const waveform *b)
{
    /* A resampler has nothing to go on beyond either end. */
    const size_t margin = 64;
    assert_true(a->count > 2 * margin && b->count > 2 * margin);
    double worst = 0;
    for (size_t i = margin; i + margin < a->count && i + margin < b->count; i++) {
        const double gap = fabsf(a->at[0][i] - b->at[0][i]);
        worst = gap <= worst ? worst : isnan(gap) ? INFINITY : gap;
    }
    return worst;
}

static uint64_t word_of(double value, char kind, int bits)
{
    if (kind == 'f') {
        const union {
            float value;
            uint32_t word;
        } single = {(float)value};
        const union {
            double value;
            uint64_t word;
        } wide = {value};
        return bits == 32 ? single.word : wide.word;
    }
    const int64_t half = (int64_t)1 << (bits - 1);
    const int64_t code = (int64_t)floor(value * (double)half + 0.5);
    return (uint64_t)((code < -half   ? -half
                       : code >= half ? half - 1
                                      : code) +
                      (kind == 'u' ? half : 0));
}

void samples_put(FILE *file, const waveform *signal, const char *format)
{
    const bool complex = format[0] == 'c';
    char *order;
    const int bits = (int)strtol(format + complex + 1, &order, 10);
    uint8_t *bytes = malloc(signal->count * (size_t)(bits / 4) + 1);
    size_t size = 0;
    for (size_t i = 0; i < signal->count; i++) {
        for (int p = 0; p <= complex; p++) {
            const uint64_t word = word_of(signal->at[p][i], format[complex], bits);
            for (int shift = 0; shift < bits; shift += 8) {
                bytes[size++] = (uint8_t)(word >> (*order ? bits - 8 - shift : shift));
            }
        }
    }
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    free(bytes);
}

void samples_write(const char *path, const waveform *signal, const char *format)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    samples_put(file, signal, format);
    assert_int_equal(fclose(file), 0);
}

void bytes_write(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

double noise_next(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return (int32_t)(*state ^ *state << 13) * 0x1p-31;
}

static void keep_notice(void *context, const char *message)
{
    char *notices = context;
    (void)snprintf(notices + strlen(notices), NOTICES_SIZE - strlen(notices), "%s\n", message);
}

static jungle_source *open_source(jungle_source_options options, char *notices)
{
    options.on_notice = keep_notice;
    options.context = notices;
    jungle_error error;
    jungle_source *source = jungle_source_open(&options, &error);
    if (!source) {
        fail_msg("%s", error.message);
    }
    return source;
}

playback play(jungle_source_options options)
{
    playback result = {.signal.rate_hz =
                           options.clock_hz > 0 ? options.clock_hz : JUNGLE_DEFAULT_CLOCK_HZ};
    options.cold = true;
    jungle_source *source = open_source(options, result.notices);
    result.info = *jungle_source_describe(source);
    (void)snprintf(result.container, sizeof result.container, "%s", result.info.container);
    (void)snprintf(result.format, sizeof result.format, "%s", result.info.format);
    waveform *signal = &result.signal;
    for (size_t room = 1 << 21, count = 1; count > 0; signal->count += count) {
        room *= signal->count == room ? 2 : 1;
        for (int p = 0; p < 2; p++) {
            float *larger = realloc(signal->at[p], room * sizeof(float));
            assert_non_null(larger);
            signal->at[p] = larger;
        }
        float *const rest[2] = {signal->at[0] + signal->count, signal->at[1] + signal->count};
        jungle_error error;
        if (!jungle_source_read(source, rest, room - signal->count, &count, &error)) {
            fail_msg("%s", error.message);
        }
    }
    jungle_source_close(source);
    return result;
}

void assert_refused(jungle_source_options options, const char *words)
{
    jungle_error error = {""};
    if (jungle_source_open(&options, &error)) {
        fail_msg("%s was not refused with \"%s\"", options.input, words);
    }
    assert_contains(error.message, words);
    assert_contains(error.message, "; ");
}

jungle_survey survey_of(jungle_source_options options)
{
    jungle_survey survey;
    jungle_error error;
    if (!jungle_survey_take(&options, &survey, &error)) {
        fail_msg("%s", error.message);
    }
    return survey;
}

static double luma_at(const jungle_frame *frame, int x, int top, int rows)
{
    double sum = 0;
    for (int y = top; y < top + rows; y++) {
        const uint8_t *pixel = frame->rgb + 3 * (y * frame->width + x);
        sum += 0.299 * pixel[0] + 0.587 * pixel[1] + 0.114 * pixel[2];
    }
    return sum / rows;
}

static void read_frame(void *context, const jungle_frame *frame)
{
    const int rows = 12;
    const int columns = 32;
    showing *shown = context;
    assert_true(shown->count < MAX_FRAMES);
    frame_reading *reading = &shown->frames[shown->count++];
    reading->even_rows_lead = luma_at(frame, 670, 200, 1) - luma_at(frame, 670, 201, 1);
    for (int band = 0; band < BANDS; band++) {
        const int top = 12 + band * (frame->height - 48) / 2;
        for (int i = 0; i < BARS * rows * columns * 3; i++) {
            const int bar = i / 3 % BARS;
            const int x = 38 + 88 * bar + i / 3 / BARS % columns;
            const int y = top + i / 3 / BARS / columns;
            reading->bars[band][bar][i % 3] +=
                frame->rgb[3 * (y * frame->width + x) + i % 3] / (double)(rows * columns);
        }
        /* The step from green to magenta. */
        const double high = luma_at(frame, 320, top, rows);
        const double low = luma_at(frame, 400, top, rows);
        reading->edge_px[band] = 340;
        for (int x = 340; x < 380; x++) {
            reading->edge_px[band] += luma_at(frame, x, top, rows) > (high + low) / 2;
        }
    }
}

showing show(jungle_source_options options)
{
    showing shown = {0};
    jungle_source *source = open_source(options, shown.notices);
    const jungle_source_info *info = jungle_source_describe(source);
    const jungle_board_options set = {.chip = getenv("CHIP"),
                                      .signal = info->signal,
                                      .system = info->system,
                                      .run_in_ticks = info->run_in_ticks};
    jungle_board *board = jungle_board_open(&set, NULL);
    assert_non_null(board);
    float planes[2][BLOCK_TICKS] = {{0}};
    const jungle_io io = {
        .signal = {planes[0], planes[1]}, .context = &shown, .on_frame = read_frame};
    for (size_t count = 1; count > 0;) {
        assert_true(jungle_source_read(source, (float *[]){planes[0], planes[1]}, BLOCK_TICKS,
                                       &count, NULL));
        assert_true(jungle_board_run(board, &io, count, NULL));
    }
    shown.reception = jungle_board_reception(board);
    jungle_board_flush(board, &io);
    jungle_board_close(board);
    jungle_source_close(source);
    return shown;
}

double bars_error(const frame_reading *frame)
{
    static const int lit[BARS] = {7, 3, 6, 2, 5, 1, 4, 0}; /* red is bit 0 */
    double worst = 0;
    for (int i = 0; i < BANDS * BARS * 3; i++) {
        const int bar = i / 3 % BARS;
        const double wanted = lit[bar] >> i % 3 & 1 ? (bar == 0 ? 255 : 191) : 0;
        worst = fmax(worst, fabs(frame->bars[i / 3 / BARS][bar][i % 3] - wanted));
    }
    return worst;
}

void check_bars(const showing *shown, int first, int last, double tolerance, const char *file,
                int line)
{
    check_between(shown->count, last + 1, MAX_FRAMES, "frames", file, line);
    for (int i = first; i <= last; i++) {
        char what[48];
        (void)snprintf(what, sizeof what, "the colour error of frame %d", i);
        check_between(bars_error(&shown->frames[i]), 0, tolerance, what, file, line);
        for (int band = 0; band < BANDS; band++) {
            (void)snprintf(what, sizeof what, "the edge in band %d of frame %d", band, i);
            check_near(shown->frames[i].edge_px[band], 360, 4, what, file, line);
        }
    }
}
