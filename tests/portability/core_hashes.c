/* Prints hashes of the pictures, the sound and every pin of each chip, from power-on to colour, to
 * be compared between builds. It needs only libc.
 *
 *     core-hashes [--short] [c|avx2|avx512|neon]
 *
 * --short runs only the first few milliseconds, as an emulator can afford. */
#include "jungle/board.h"
#include "jungle/generator.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    BLOCK_TICKS = 4001,
    MOST_PINS = 80,
    PROBED_BLOCKS = 8 /* the last, as probing every pin is slow */
};

typedef struct {
    const char *spec;
    double seconds; /* long enough to identify the colour system */
    double clock_hz;
    jungle_picture picture;
    bool every_chip; /* or only the first */
} scenario;

static const scenario SCENARIOS[] = {
    {"card", 0.165, 27e6, JUNGLE_PICTURE_RASTER, true},
    {"bars,standard=secam,noise=0.01", 0.165, 18e6, JUNGLE_PICTURE_RASTER, true},
    {"bars,system=b,tuning=50k", 0.125, 27e6, JUNGLE_PICTURE_RASTER, true},
    {"crosshatch,standard=ntsc,wobble=0.001", 0.125, 27e6, JUNGLE_PICTURE_TUBE, false},
    {"rainbow,system=l", 0.165, 27e6, JUNGLE_PICTURE_RASTER, false},
    {"multiburst,signal=yc", 0.045, 108e6, JUNGLE_PICTURE_RASTER, false},
};

static const double SHORT_S = 0.008;

typedef struct {
    uint64_t picture, sound, pins;
} hashes;

/* FNV-1a, a word at a time. Every machine that this runs on is little-endian. */
static void absorb(uint64_t *hash, const void *data, size_t size)
{
    for (size_t at = 0; at + sizeof(uint32_t) <= size; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, (const uint8_t *)data + at, sizeof word);
        *hash = (*hash ^ word ^ (*hash >> 32)) * UINT64_C(0x100000001B3) + 1;
    }
}

static void on_frame(void *context, const jungle_frame *frame)
{
    absorb(&((hashes *)context)->picture, frame->rgb,
           3 * (size_t)frame->width * (size_t)frame->height);
}

static void on_audio(void *context, const float *samples, size_t count)
{
    absorb(&((hashes *)context)->sound, samples, count * sizeof *samples);
}

static bool play(jungle_generator *generator, jungle_board *board, int blocks, hashes *sums,
                 jungle_error *error)
{
    static float signal[2][BLOCK_TICKS];
    static float probed[MOST_PINS][BLOCK_TICKS];
    const jungle_chip *chip = jungle_board_chip(board);
    jungle_probe probes[MOST_PINS];
    for (size_t i = 0; i < chip->pin_count; i++) {
        probes[i] = (jungle_probe){.pin = chip->pins[i].number, .samples = probed[i]};
    }
    jungle_io io = {.signal = {signal[0], signal[1]},
                    .probes = probes,
                    .context = sums,
                    .on_frame = on_frame,
                    .on_audio = on_audio};
    memset(signal, 0, sizeof signal);
    for (int block = 0; block < blocks; block++) {
        io.probe_count = block < blocks - PROBED_BLOCKS ? 0 : chip->pin_count;
        if (!jungle_generator_read(generator, (float *const[]){signal[0], signal[1]}, BLOCK_TICKS,
                                   error) ||
            !jungle_board_run(board, &io, BLOCK_TICKS, error)) {
            return false;
        }
        absorb(&sums->pins, probed, io.probe_count * sizeof probed[0]);
    }
    jungle_board_flush(board, &io);
    return true;
}

static bool print_hashes(const jungle_chip *chip, const scenario *what, jungle_cpu cpu,
                         jungle_error *error)
{
    jungle_generator *generator = jungle_generator_open(
        &(jungle_generator_options){.spec = what->spec, .rate_hz = what->clock_hz, .cpu = cpu},
        error);
    if (!generator) {
        return false;
    }
    const jungle_generator_info *info = jungle_generator_describe(generator);
    bool good = true;
    if (info->signal != JUNGLE_SIGNAL_IF || chip->takes_if) {
        const jungle_board_options options = {.chip = chip->name,
                                              .clock_hz = what->clock_hz,
                                              .cpu = cpu,
                                              .signal = info->signal,
                                              .system = info->system,
                                              .picture = what->picture};
        jungle_board *board = jungle_board_open(&options, error);
        hashes sums = {0};
        good = board && play(generator, board, (int)(what->seconds * what->clock_hz / BLOCK_TICKS),
                             &sums, error);
        if (good) {
            printf("%s %s %s %016" PRIx64 " %016" PRIx64 " %016" PRIx64 "\n", chip->name,
                   what->spec, jungle_color_name(jungle_board_reception(board).color), sums.picture,
                   sums.sound, sums.pins);
        }
        jungle_board_close(board);
    }
    jungle_generator_close(generator);
    return good;
}

/* An unknown name gives a value that the library refuses. */
static jungle_cpu cpu_named(const char *name)
{
    jungle_cpu cpu = JUNGLE_CPU_C;
    while (jungle_cpu_name(cpu) && strcmp(name, jungle_cpu_name(cpu)) != 0) {
        cpu++;
    }
    return cpu;
}

int main(int argc, char **argv)
{
    const bool is_short = argc > 1 && strcmp(argv[1], "--short") == 0;
    const jungle_cpu cpu = argc > 1 + is_short ? cpu_named(argv[1 + is_short]) : JUNGLE_CPU_BEST;
    for (size_t index = 0; jungle_chip_at(index); index++) {
        for (size_t i = 0; i < sizeof SCENARIOS / sizeof SCENARIOS[0]; i++) {
            scenario what = SCENARIOS[i];
            what.seconds = is_short ? SHORT_S : what.seconds;
            jungle_error error;
            if ((index == 0 || what.every_chip) &&
                !print_hashes(jungle_chip_at(index), &what, cpu, &error)) {
                (void)fprintf(stderr, "core-hashes: %s\n", error.message);
                return 2;
            }
        }
    }
    return 0;
}
