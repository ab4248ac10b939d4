#include "tests/benchmark/inputs.h"

#include "frontends/writers/file.h"
#include "jungle/generator.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"

#include <stdlib.h>

/* Subcarriers and sound carriers are all back in phase after four frames, so those are made once
 * and repeated. */
enum {
    CYCLE_FRAMES = 4,
    PIECE = 4096
};

static const double CODES_A_VOLT = 24000;

const benchmark_input INPUT_PAL = {"card", 17734475, "--format s16 --rate 17734475"};
const benchmark_input INPUT_NTSC = {"card,standard=ntsc", 4 * 315e6 / 88,
                                    "--format s16 --rate 14318181.818"};
const benchmark_input INPUT_SECAM = {"card,standard=secam", 17734475,
                                     "--format s16 --rate 17734475"};
const benchmark_input INPUT_CHANNEL = {"card,system=b", 20e6,
                                       "--format cs16 --rate 20M --system b"};

static bool generate(jungle_generator *generator, int16_t *codes, size_t count, size_t channels,
                     jungle_error *error)
{
    float planes[2][PIECE];
    for (size_t done = 0; done < count; done += PIECE) {
        const size_t piece = count - done < PIECE ? count - done : PIECE;
        if (!jungle_generator_read(generator, (float *const[]){planes[0], planes[1]}, piece,
                                   error)) {
            return false;
        }
        for (size_t i = 0; i < piece * channels; i++) {
            codes[done * channels + i] =
                (int16_t)clamp(floor(planes[i % channels][i / channels] * CODES_A_VOLT + 0.5),
                               INT16_MIN, INT16_MAX);
        }
    }
    return true;
}

static bool repeat(const int16_t *codes, size_t count, const char *path, int64_t frames,
                   jungle_error *error)
{
    output_file file;
    bool good = output_open(&file, path, error);
    for (int64_t written = 0; good && written <= frames; written += CYCLE_FRAMES) {
        (void)fwrite(codes, sizeof *codes, count, file.stream);
        good = output_commit(&file, error);
    }
    return output_close(&file, good ? error : NULL) && good;
}

bool input_write(const benchmark_input *input, const char *path, int64_t frames,
                 jungle_error *error)
{
    jungle_generator *generator = jungle_generator_open(
        &(jungle_generator_options){.spec = input->spec, .rate_hz = input->rate_hz}, error);
    if (!generator) {
        return false;
    }
    const jungle_generator_info *info = jungle_generator_describe(generator);
    const size_t channels = info->signal == JUNGLE_SIGNAL_IF ? 2 : 1;
    const size_t count = (size_t)floor(CYCLE_FRAMES * info->frame_s * input->rate_hz + 0.5);
    int16_t *codes = malloc(count * channels * sizeof *codes);
    const bool written = codes ? generate(generator, codes, count, channels, error) &&
                                     repeat(codes, count * channels, path, frames, error)
                               : FAIL(error, "no memory for the input; close other programs");
    free(codes);
    jungle_generator_close(generator);
    return written;
}
