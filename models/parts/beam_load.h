/* The beam current, and what it does to the EHT supply and to the two pins that watch it. */
#ifndef MODELS_PARTS_BEAM_LOAD_H
#define MODELS_PARTS_BEAM_LOAD_H

#include "sim/pins.h"

/* A pin that moves with the beam current. */
typedef struct {
    int pin; /* 0 for none */
    double dark_v;
    double white_v; /* under a white raster that nothing limits */
} beam_sense;

/* Currents are against that of a white raster. */
typedef struct {
    double black_v, per_v;
    double eht_share, limiter_share;
    double eht_load, limiter_load;
} beam_load;

void beam_load_init(beam_load *load, double black_v, double white_v, sample_clock clock);
/* Takes the samples of a span from `from` to before `to`. */
void beam_load_run(beam_load *load, const span *now, const wave rgb[3], int from, int to);
/* A slower beam is bent further. */
double beam_load_growth(const beam_load *load);

static inline double beam_sense_v(const beam_sense *sense, double current)
{
    return sense->dark_v + (sense->white_v - sense->dark_v) * current;
}

#endif
