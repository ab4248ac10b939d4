/* Detection, levelling and the run-in. The first byte picks the options; the rest is drawn as runs
 * of (level, length, ripple, repeats) in a loop, so that a few bytes can make sync. */
#include "tests/fuzz/fuzz.h"

#include "jungle/survey.h"

enum {
    SAMPLES = 40000,
    TICKS = 4096
};

static size_t draw(const uint8_t *runs, size_t size, uint8_t *samples)
{
    size_t count = 0;
    for (size_t at = 0; size >= 4 && count < SAMPLES; at = at + 8 <= size ? at + 4 : 0) {
        const size_t start = count;
        for (int i = 0; i <= runs[at + 1] && count < SAMPLES; i++, count++) {
            samples[count] = (uint8_t)(runs[at] + (count % 4 < 2 ? runs[at + 2] : 0));
        }
        /* Repeats this run and the one before it. */
        const size_t period = count - start + (at > 0 ? runs[at - 3] + 1U : 0);
        for (size_t i = 0; i < period * runs[at + 3] && count < SAMPLES; i++, count++) {
            samples[count] = samples[count - period];
        }
    }
    return count;
}

static void play(const jungle_source_options *options)
{
    static float planes[2][TICKS];
    jungle_error error = {""};
    jungle_source *source = jungle_source_open(options, &error);
    if (!source) {
        fuzz_require_refusal(&error);
        return;
    }
    for (int i = 0; i < 2; i++) {
        size_t count;
        fuzz_require(
            jungle_source_read(source, (float *[]){planes[0], planes[1]}, TICKS, &count, &error) &&
                jungle_source_seek(source, 0, false, &error),
            error.message);
        fuzz_require_finite(planes[0], count);
        fuzz_require_finite(planes[1], count);
    }
    jungle_source_close(source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const formats[] = {"u8", NULL, "cu8", "s16", "f32", "cf64", "lds", "misrc"};
    static const double rates_hz[] = {0, 2e6, 1e6, 27e6, 16e6, 3e8, 1e10, 4e6};
    static uint8_t samples[SAMPLES];
    if (size == 0) {
        return 0;
    }
    const jungle_source_options options = {
        .input = fuzz_file("capture", samples, draw(data + 1, size - 1, samples)),
        .format = formats[data[0] & 7],
        .rate_hz = rates_hz[data[0] >> 3 & 7],
        .band = (jungle_band)((data[0] >> 6) % 3)};
    jungle_survey survey;
    if (data[size - 1] % 2) {
        play(&options);
    } else {
        (void)jungle_survey_take(&options, &survey, NULL);
    }
    return 0;
}
