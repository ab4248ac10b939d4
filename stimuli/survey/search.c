#include "stimuli/survey/search.h"

#include "sim/array.h"
#include "stimuli/survey/guess.h"

#include <stdlib.h>

enum {
    EXCERPT_SAMPLES = 1 << 18,
    MAX_VIEW_SAMPLES = 3 << 20,
    MAX_MERGED = 256,
    MERGING_RUN = 256,
    /* Places are counted in bytes of a raw file of unknown format, and otherwise in samples. */
    FIRST_STRIDE = 1 << 19,
    FARTHEST_PLACE = 1 << 29 /* 13 s at 40 MS/s; what a pipe gives until then has to be kept */
};

static const double LINE_HZ = (LINE_625_HZ + LINE_525_HZ) / 2;

/* One wild float would otherwise outweigh all the rest. */
static void tame(float *samples, size_t count)
{
    float sizes[1024];
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        sizes[i] = fabsf(samples[i * count / COUNT_OF(sizes)]);
    }
    const float limit = (float)(8 * quantile(sizes, COUNT_OF(sizes), 0.99));
    for (size_t i = 0; i < count; i++) {
        samples[i] = fabsf(samples[i]) > limit ? 0 : samples[i];
    }
}

static void merge(float *samples, size_t count, size_t merged)
{
    for (size_t i = 0; i < count; i++) {
        float sum = 0;
        for (size_t k = 0; k < merged; k++) {
            sum += samples[i * merged + k];
        }
        samples[i] = sum / (float)merged;
    }
}

/* Averages every `merged` samples into one, so that an oscilloscope's rate fits the view. */
static bool load(signal_search *search, size_t count, int merged, jungle_error *error)
{
    capture *input = search->input;
    float *const *planes = search->planes;
    const int plane_count = input->format.complex || input->has_chroma ? 2 : 1;
    if (!capture_seek(input, search->first_sample, error)) {
        return false;
    }
    size_t loaded = 0;
    for (size_t got = 1; got > 0 && loaded < count; loaded += got) {
        const size_t wanted =
            merged == 1 || count - loaded < MERGING_RUN ? count - loaded : MERGING_RUN;
        float *const to[2] = {planes[0] + loaded, plane_count == 2 ? planes[1] + loaded : NULL};
        if (!capture_read(input, to, wanted * (size_t)merged, &got, error)) {
            return false;
        }
        got /= (size_t)merged;
        for (int p = 0; merged > 1 && p < plane_count; p++) {
            merge(to[p], got, (size_t)merged);
        }
    }
    for (int p = 0; input->format.kind == WORD_FLOAT && p < plane_count; p++) {
        tame(planes[p], loaded);
    }
    search->merged = merged;
    search->view.re = planes[0];
    search->view.count = loaded;
    search->chroma = search->view;
    search->chroma.re = planes[input->has_chroma];
    return true;
}

static int merging_for(double period)
{
    return (int)clamp(ceil(period * SURVEY_LINES / MAX_VIEW_SAMPLES), 1, MAX_MERGED);
}

static double find_on_carrier(signal_search *search, double expected)
{
    const jungle_source_options *options = search->options;
    double low = search->view.im ? -0.5 : 0.02;
    double high = search->view.im ? 0.5 : 0.48;
    if (options->carrier_given && search->rate_hz > 0) {
        const double told = wrap_turns(options->carrier_hz / search->rate_hz);
        low = (search->view.im ? told : fabs(told)) - 1.2e6 / search->rate_hz;
        high = low + 2.4e6 / search->rate_hz;
    }
    return channel_find_carrier(&search->train, &search->lines, &search->view, low, high, expected);
}

/* The line period in the file's samples; 0 if the excerpt shows none. */
static bool find_period(signal_search *search, double *period, jungle_error *error)
{
    const jungle_source_options *options = search->options;
    const capture *input = search->input;
    const bool complex = input->format.complex && options->band != JUNGLE_BAND_BASE;
    const bool may_be_base = !complex && options->band != JUNGLE_BAND_IF && !options->carrier_given;
    const double expected = search->rate_hz / LINE_HZ;
    search->view = (signal_view){.im = complex ? search->planes[1] : NULL};
    const int merged = may_be_base ? merging_for(expected) : 1;
    if (!load(search, EXCERPT_SAMPLES, merged, error)) {
        return false;
    }
    *period = !may_be_base ? 0
                           : merged * pulses_find_period(&search->train, &search->view,
                                                         expected / merged, NULL);
    if (*period > 0 || input->has_chroma || search->view.count < SPECTRUM_BINS / 4) {
        return true;
    }
    if (merged > 1 && !load(search, EXCERPT_SAMPLES, 1, error)) {
        return false;
    }
    spectrum_measure(&search->lines, &search->view);
    const bool has_lines =
        !isnan(spectrum_peak(&search->lines, complex ? -0.5 : 0.02, 0.5, NULL, 0, 0));
    /* First, because a narrow filter turns FM into AM. */
    if (may_be_base && (has_lines || search->first_sample == 0) &&
        channel_is_fm_video(&search->train, &search->view, search->planes[1])) {
        search->outcome = FOUND_FM;
    } else if (has_lines && options->band != JUNGLE_BAND_BASE) {
        *period = find_on_carrier(search, expected);
    }
    return true;
}

static bool examine(signal_search *search, int64_t first_sample, jungle_error *error)
{
    double period;
    search->first_sample = first_sample;
    if (!find_period(search, &period, error)) {
        return false;
    }
    if (period == 0) {
        return true;
    }
    const int merged = search->view.modulated ? 1 : merging_for(period);
    if (!load(search, (size_t)lesser(period / merged * SURVEY_LINES, MAX_VIEW_SAMPLES), merged,
              error)) {
        return false;
    }
    if (timing_measure(&search->train, &search->view, period / merged, &search->timing)) {
        search->outcome = FOUND_VIDEO;
    }
    return true;
}

static bool examine_as(signal_search *search, sample_format format, int64_t offset,
                       jungle_error *error)
{
    capture_set_format(search->input, format);
    return examine(search, offset * 8 / format.bits / (format.complex ? 2 : 1), error);
}

/* Tries one kind of word, as IQ first if it looks so. */
static bool examine_words(signal_search *search, sample_format words, sample_format hint,
                          int64_t offset, jungle_error *error)
{
    capture *input = search->input;
    bool complex = hint.complex && format_same_word(words, hint);
    if (!complex && words.kind < WORD_LDS && !input->has_chroma) {
        capture_set_format(input, words);
        search->first_sample = offset * 8 / words.bits;
        search->view = (signal_view){0};
        if (!load(search, EXCERPT_SAMPLES, 1, error)) {
            return false;
        }
        complex = guess_is_complex(&search->view, &search->lines);
    }
    sample_format pairs = words;
    pairs.complex = true;
    return (!complex || examine_as(search, pairs, offset, error)) &&
           (search->outcome != FOUND_NOTHING || examine_as(search, words, offset, error));
}

static bool examine_bytes(signal_search *search, int64_t offset, bool *more, jungle_error *error)
{
    uint8_t bytes[GUESS_BYTES];
    byte_stream *stream = search->input->stream;
    /* Far enough in to be past a vertical interval at the start, if the file is that long. */
    int64_t size = 0;
    for (int64_t skip = 200000; size >= 0 && size < GUESS_BYTES && skip >= 0; skip -= 100000) {
        size = stream_read(stream, offset + skip, bytes, sizeof bytes, error);
    }
    *more = size == GUESS_BYTES;
    const sample_format hint = format_from_path(stream_name(stream));
    sample_format guesses[MAX_GUESSES];
    const int count = size > 0 ? guess_words(bytes, (size_t)size, hint, guesses) : 0;
    for (int i = 0; i < count && search->outcome == FOUND_NOTHING; i++) {
        if (!examine_words(search, guesses[i], hint, offset, error)) {
            return false;
        }
    }
    return size >= 0;
}

/* Steps grow with the distance, so a long silence costs little. */
static int64_t next_place(int64_t distance, int64_t length)
{
    const int64_t stride = distance / 8 > FIRST_STRIDE ? distance / 8 : FIRST_STRIDE;
    const int64_t last = length - FIRST_STRIDE;
    const int64_t next =
        distance + stride > last && distance + GUESS_ALIGNMENT < last ? last : distance + stride;
    return next - next % GUESS_ALIGNMENT;
}

bool search_run(signal_search *search, int64_t from_sample, jungle_error *error)
{
    capture *input = search->input;
    for (int p = 0; p < 2; p++) {
        search->planes[p] = allocate(MAX_VIEW_SAMPLES + MERGING_RUN * MAX_MERGED + KERNEL_SLACK,
                                     sizeof(float), error);
        if (!search->planes[p]) {
            return false;
        }
    }
    const bool guessing = input->format.kind == WORD_UNKNOWN;
    const int64_t length = guessing ? stream_size(input->stream) : input->samples - from_sample;
    /* With its level given, nothing hangs on where a signal starts. */
    const bool all_given = !guessing && search->rate_hz > 0 && search->options->volts != 0;
    const int64_t farthest =
        all_given ? 0 : FARTHEST_PLACE / (guessing || input->format.bits <= 8 ? 1 : 2);
    bool more = true;
    for (int64_t place = 0; more && place <= farthest; place = next_place(place, length)) {
        if (guessing ? !examine_bytes(search, place, &more, error)
                     : !examine(search, from_sample + place, error)) {
            return false;
        }
        if (search->outcome != FOUND_NOTHING) {
            return true;
        }
        more = guessing ? more : search->view.count >= EXCERPT_SAMPLES;
    }
    if (guessing) {
        capture_set_format(input, format_from_path(capture_name(input)));
    }
    double period;
    search->first_sample = from_sample;
    search->view.count = 0;
    return input->format.kind == WORD_UNKNOWN || find_period(search, &period, error);
}

void search_close(signal_search *search)
{
    if (search) {
        free(search->planes[0]);
        free(search->planes[1]);
        free(search);
    }
}
