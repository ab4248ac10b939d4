/* A tuner: the gain-controlled RF stage with its noise, and the mixer with its IF coil.
 *
 * The channel comes in as an envelope around the picture carrier with the sound above it, and the
 * IF goes out likewise, or turned over. One channel needs no more than 13.5 MHz, so where the clock
 * allows it the IF has a sample at every other tick. */
#ifndef MODELS_PARTS_TUNER_H
#define MODELS_PARTS_TUNER_H

#include "models/parts/broadcast.h"
#include "models/parts/envelope_kernels.h"
#include "sim/pins.h"

/* How the IF is sampled. */
typedef struct {
    double clock_hz;
    int shift;         /* a sample at each multiple of 2^shift ticks; 0 or 1 */
    double sideband;   /* 1 if the sound lies above the picture in the IF, otherwise -1 */
    double middle_hz;  /* of the channel, from the picture carrier */
    halving_taps coil; /* selects the channel, with unit gain in its middle */
} if_sampling;

typedef struct {
    if_sampling sampling;
    float noise_v;
    double agc_v, next_agc_v; /* on its own capacitor, and as last sampled from outside */
    float gain;
    trace ends[2]; /* of the channel's spans; see span_keep_ends() */
    trace
        output[3]; /* real, imaginary, and their sum, which saves a filter a quarter of its work */
} tuner;

void tuner_init(tuner *self, const broadcast *system, double clock_hz);
/* Before the first run: keeps at least this many samples of `output` for a filter. */
void tuner_keep_history(tuner *self, int samples);
/* Leaves the IF in `output`. */
void tuner_run(tuner *self, const span *now, const wave channel[2]);
/* After each run: the RF AGC line during that span. The gain is greatest above 6 V. */
void tuner_control(tuner *self, const span *now, wave agc);

/* The magnitude of the coil's response, at a frequency in the channel. */
double if_sampling_gain(const if_sampling *sampling, double hz);

#endif
