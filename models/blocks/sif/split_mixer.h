/* The split-carrier sound input: an amplifier with its own AGC, and a mixer that takes the first
 * sound IF down by the picture's VCO. */
#ifndef MODELS_BLOCKS_SIF_SPLIT_MIXER_H
#define MODELS_BLOCKS_SIF_SPLIT_MIXER_H

#include "models/blocks/pif/pif.h"
#include "models/blocks/sif/sif.h"

typedef struct {
    agc_range agc;
    double output_dbuv; /* the level at which the AGC holds the second IF */
} split_mixer_figures;

typedef struct {
    double output_v;
    agc_gain agc;
    double envelope_sum_v; /* of the input, since the AGC last stepped */
    trace output;
} split_mixer;

void split_mixer_init(split_mixer *mixer, const split_mixer_figures *figures, sample_clock clock);
/* Returns the second IF, about 0 V, with PIF_HISTORY_S before it. `vco` covers this span. The AGC
 * holds the whole input steady, or with `am` the one carrier that this detector was last given, so
 * that a second carrier does not lower the sound. */
second_if split_mixer_run(split_mixer *mixer, const span *now, envelope_wave input,
                          const vco_track *vco, const sound_detector *am);

/* As it is with no input. */
static inline void split_mixer_rest(split_mixer *mixer)
{
    agc_gain_release(&mixer->agc);
    mixer->envelope_sum_v = 0;
}

#endif
