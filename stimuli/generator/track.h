/* Sound from a file, mixed to mono. It is silent before time 0, and repeats. */
#ifndef STIMULI_GENERATOR_TRACK_H
#define STIMULI_GENERATOR_TRACK_H

#include "stimuli/generator/modulator.h"

typedef struct gen_track gen_track;

gen_track *gen_track_open(const char *path, jungle_error *error);
void gen_track_close(gen_track *track);

/* Writes the sound at `count` evenly spaced moments, which span a millisecond at most. */
bool gen_track_sample(gen_track *track, const gen_kernels *kernels, float *out, double start_s,
                      double step_s, int count, jungle_error *error);

#endif
