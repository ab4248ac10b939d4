/* The surface-acoustic-wave filters between a tuner and a chip. They have linear phase, and keep no
 * state, so one that nobody listens to need not be run. */
#ifndef MODELS_PARTS_SAW_H
#define MODELS_PARTS_SAW_H

#include "models/parts/tuner.h"

typedef enum {
    SAW_PICTURE, /* a Nyquist slope through the picture carrier, and a shelf for the sound */
    SAW_SOUND    /* the sound carriers alone, for a split-carrier input */
} saw_kind;

typedef struct {
    fir parts[3];
    float sideband; /* 1 if the sound lies above the picture in the IF, otherwise -1 */
    double picture_hz;
    halving_taps interpolator;
    span_buffer output[2];
} saw;

void saw_init(saw *filter, saw_kind kind, const broadcast *system, tuner *source);
/* Filters the tuner's last span. The result lies in the filter. */
envelope_wave saw_run(saw *filter, const span *now, const tuner *source);

#endif
