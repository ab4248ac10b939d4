#include "tests/scan/test_set.h"

#include "sim/dsp/maths.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_FRAME_BYTES = 3 * 1024 * 768,
    BLOCK_TICKS = 8192
};

static double line_us(const transmission *sent)
{
    return sent->is_60_hz ? 286 / 4.5 : 64;
}

static int frame_lines(const transmission *sent)
{
    return (sent->is_60_hz ? 525 : 625) - sent->console;
}

/* 1 between two times, with smooth edges 0.3 us long. */
static double between(double us, double from_us, double to_us)
{
    const double share = clamp(lesser(us - from_us, to_us - us) / 0.3 + 0.5, 0, 1);
    return share * share * (3 - 2 * share);
}

/* `half` counts half lines from the start of vertical sync, and `us` runs from this one's start. */
static double sync_pulse(const transmission *sent, int half, bool at_line_start, double us)
{
    const int group = sent->is_60_hz ? 6 : 5;
    const int before_next = frame_lines(sent) - half;
    if (sent->console && half < 6) {
        return between(us, half == 0 ? 0 : -9, half == 5 ? 27 : 99);
    }
    if (!sent->console && half < group) {
        return between(us, 0, line_us(sent) / 2 - 4.7);
    }
    if (!sent->console && (half < 2 * group || before_next <= group)) {
        return between(us, 0, 2.35);
    }
    return at_line_start ? between(us, 0, 4.7) : 0;
}

/* What lies on a line that begins `half` half lines after the start of vertical sync. */
static double line_content(const transmission *sent, int half, double us)
{
    const int row = half - (sent->is_60_hz ? 38 : 44);
    const int rows = sent->is_60_hz ? 480 : 576;
    const double ire_v = sent->is_60_hz ? 1 / 140.0 : 0.007;
    const double first_us = (sent->is_60_hz ? 122 : 132) / 13.5;
    double volts = 0;
    if (row >= BOX_TOP && row < rows - BOX_TOP) {
        volts += 60 * ire_v * between(us, first_us + BOX_LEFT / 13.5, first_us + BOX_RIGHT / 13.5);
    }
    if (sent->stripe) {
        volts *= 1 - between(us, 24, 28.7);
    }
    if (row >= 1 && row < rows - 1) {
        volts += sent->white_v * between(us, 58, line_us(sent) - 1.5);
    }
    if (sent->copy_protection && half >= 14 && half < 30) {
        for (int i = 0; i < 5; i++) {
            volts += 0.8 * between(us, 11.5 + 6 * i, 14.5 + 6 * i) -
                     0.3 * between(us, 9 + 6 * i, 11.2 + 6 * i);
        }
    }
    if (sent->copy_protection && row >= rows - 10 && row < rows) {
        volts += 0.8 * between(us, 5, 8);
    }
    if (sent->teletext && half >= 12 && row < 0) {
        volts += 0.46 * between(us, 10.2, 62) * ((int)(us * 6.9375) * 7 % 5 < 2);
    }
    return volts;
}

static double signal_at(const transmission *sent, double us)
{
    const int field = frame_lines(sent);
    const double half_us = line_us(sent) / 2;
    const double lines = us / line_us(sent);
    const double since_switch = fmod(2 * lines + 14 + (sent->is_60_hz ? field - 6 : 0), field);
    us -= sent->head_switch_us * (1 - since_switch / field);
    if (sent->wobble_us > 0) {
        us -= sent->wobble_us * sine(2 * lines / field);
    }
    /* A half line is taken to start a little early, so that it has its pulse's whole edge. */
    const int index = (int)floor((us + 0.5) / half_us);
    const int half = (index + 2 * field - (sent->is_60_hz ? 6 : 0)) % field;
    const int odd = index & 1;
    const double into_us = us - index * half_us;
    const double depth_v = sent->no_sync ? 0 : sent->sync_v > 0 ? sent->sync_v : 0.3;
    return line_content(sent, half - odd, into_us + odd * half_us) -
           depth_v * sync_pulse(sent, half, !odd, into_us);
}

void set_retune(test_set *set, transmission sent)
{
    set->sent = sent;
    for (int64_t i = 0; i < set->frame_ticks; i++) {
        set->frame[i] = (float)(signal_at(&sent, (double)i * 1e6 / set->clock_hz) *
                                    (sent.gain > 0 ? sent.gain : 1) +
                                sent.offset_v);
    }
}

static void allocate(test_set *set)
{
    set->frame = malloc((size_t)set->frame_ticks * sizeof *set->frame);
    set->last = calloc(LARGEST_FRAME_BYTES, 1);
    assert_true(set->board && set->frame && set->last);
}

void set_open(test_set *set, transmission sent, jungle_board_options options, int run_in_fields)
{
    *set = (test_set){.block = BLOCK_TICKS, .seed = 1};
    set->clock_hz = options.clock_hz > 0 ? options.clock_hz : JUNGLE_DEFAULT_CLOCK_HZ;
    set->frame_ticks = (int64_t)(frame_lines(&sent) * line_us(&sent) * set->clock_hz * 1e-6 + 0.5);
    /* Power comes on at no particular phase. */
    options.run_in_ticks = run_in_fields ? run_in_fields * set->frame_ticks / 2 + 123457 : 0;
    set->board = jungle_board_open(&options, NULL);
    allocate(set);
    set_retune(set, sent);
}

void set_copy(test_set *copy, const test_set *set)
{
    *copy = *set;
    copy->board = jungle_board_copy(set->board, NULL);
    allocate(copy);
    memcpy(copy->frame, set->frame, (size_t)set->frame_ticks * sizeof *set->frame);
}

void set_close(test_set *set)
{
    jungle_board_close(set->board);
    free(set->frame);
    free(set->last);
}

void set_write(test_set *set, const char *field, int value)
{
    assert_true(jungle_board_set(set->board, field, value, JUNGLE_NOW, JUNGLE_WRITER_USER, NULL));
}

static void keep_frame(void *context, const jungle_frame *frame)
{
    test_set *set = context;
    const size_t size = 3 * (size_t)frame->width * (size_t)frame->height;
    assert_int_equal(frame->number, set->frames);
    set->info[set->frames++ % KEPT_FRAMES] = *frame;
    memcpy(set->last, frame->rgb, size);
    for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, frame->rgb + i, sizeof word);
        set->hash = (set->hash ^ word ^ set->hash >> 29) * 0x100000001B3U;
    }
}

static void transmit(test_set *set, float *samples, size_t count)
{
    const transmission *sent = &set->sent;
    const int64_t start = (int64_t)(sent->start_line * line_us(sent) * set->clock_hz * 1e-6);
    int64_t at =
        (jungle_board_tick(set->board) + start + 100 * set->frame_ticks) % set->frame_ticks;
    for (size_t i = 0; i < count; i++) {
        double volts = set->frame[at];
        at = at + 1 < set->frame_ticks ? at + 1 : 0;
        if (sent->noise_v > 0) {
            set->seed = set->seed * 1664525U + 1013904223U;
            volts += sent->noise_v * sqrt(12) * (set->seed * 0x1p-32 - 0.5);
        }
        if (sent->coupling_s > 0) {
            set->capacitor_v += (volts - set->capacitor_v) / (sent->coupling_s * set->clock_hz);
        }
        samples[i] = (float)(volts - set->capacitor_v);
    }
}

static void run_block(test_set *set, size_t count, const jungle_probe *probe)
{
    float samples[BLOCK_TICKS];
    transmit(set, samples, count);
    const jungle_io io = {
        .signal = {samples},
        .probes = probe,
        .probe_count = probe != NULL,
        .context = set,
        .on_frame = keep_frame,
    };
    assert_true(jungle_board_run(set->board, &io, count, NULL));
}

void set_run_to(test_set *set, double frames)
{
    const int64_t end = (int64_t)(frames * (double)set->frame_ticks);
    while (jungle_board_tick(set->board) < end) {
        const size_t left = (size_t)(end - jungle_board_tick(set->board));
        run_block(set, left < set->block ? left : set->block, NULL);
    }
}

void set_flush(test_set *set)
{
    jungle_board_flush(set->board, &(jungle_io){.context = set, .on_frame = keep_frame});
}

double set_probe(test_set *set, int pin)
{
    float level = 0;
    run_block(set, 1, &(jungle_probe){.pin = pin, .samples = &level});
    return level;
}

const jungle_frame *set_last_info(const test_set *set)
{
    assert_true(set->frames > 0);
    return &set->info[(set->frames - 1) % KEPT_FRAMES];
}

int set_pixel(const test_set *set, int x, int y)
{
    return set->last[3 * (y * set_last_info(set)->width + x) + 1];
}

double set_edge(const test_set *set, int y, bool from_right)
{
    const int width = set_last_info(set)->width;
    const int step = from_right ? -1 : 1;
    double half = 0;
    for (int x = -32; x < 32; x++) {
        half += set_pixel(set, width / 2 + x, y) / 128.0;
    }
    for (int x = from_right ? width - 2 : 1; x > 0 && x < width - 1; x += step) {
        const int here = set_pixel(set, x, y);
        const int before = set_pixel(set, x - step, y);
        if (here > half && before <= half) {
            return x - step * (here - half) / (here - before);
        }
    }
    return NAN;
}

int set_box_row(const test_set *set, bool from_bottom)
{
    const jungle_frame *info = set_last_info(set);
    for (int i = 0; i < info->height; i++) {
        const int y = from_bottom ? info->height - 1 - i : i;
        if (set_pixel(set, info->width / 2, y) > BOX_CODE / 3) {
            return y;
        }
    }
    return -1;
}
