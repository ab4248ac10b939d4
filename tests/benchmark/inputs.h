/* The captures that the benchmark decodes: the test card as 16-bit samples. */
#ifndef TESTS_BENCHMARK_INPUTS_H
#define TESTS_BENCHMARK_INPUTS_H

#include "jungle/base.h"

typedef struct {
    const char *spec; /* the generator's */
    double rate_hz;
    const char *options; /* that tell jungle what the file is */
} benchmark_input;

extern const benchmark_input INPUT_PAL, INPUT_NTSC, INPUT_SECAM, INPUT_CHANNEL;

/* What the window shows when it is given nothing. */
#define INPUT_VIEWER "gen:card,signal=if"

/* Writes `frames` and a few to spare. */
bool input_write(const benchmark_input *input, const char *path, int64_t frames,
                 jungle_error *error);

#endif
