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
    /* For the tuner's samples, and for the ticks between them. If the taps are a + jb, the parts
     * are a, -a - b and b - a, so that three real filters do the work of four. */
    fir parts[2][3];
    double picture_hz;
    span_buffer sampled[2], doubled[2];
} saw;

void saw_init(saw *filter, saw_kind kind, const broadcast *system, tuner *source);
/* Filters the tuner's last span. The result lies in the filter. If the tuner's rate is half the
 * clock's, so is the result's, unless `every_tick` asks for both. */
envelope_wave saw_run(saw *filter, const span *now, const tuner *source, bool every_tick);

#endif
