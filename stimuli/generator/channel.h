/* From the studio to the output: vision modulator, ghost, and the change of sample rate. */
#ifndef STIMULI_GENERATOR_CHANNEL_H
#define STIMULI_GENERATOR_CHANNEL_H

#include "stimuli/generator/studio.h"

enum {
    BLOCK_MAX_TICKS = 2048,
    BLOCK_ROOM = BLOCK_MAX_TICKS + KERNEL_SLACK,
    CHANNEL_MAX_TAPS = 256,
    CHANNEL_PHASE_BITS = 9
};

typedef struct {
    _Alignas(64) float planes[2][BLOCK_ROOM];
} gen_block;

typedef struct {
    _Alignas(64) float direct[2][STUDIO_MAX_SPAN + KERNEL_SLACK];
    float haunted[2][STUDIO_MAX_SPAN + KERNEL_SLACK];
    float between[STUDIO_MAX_SPAN / 2 + 2 * KERNEL_SLACK];
    sideband_filter sideband;
    fir half_band;
    float carrier_v, carrier_gain; /* the envelope at blanking level, and its change per volt */
    jungle_signal signal;
    int ghost_samples;
    phasor ghost;
    polyphase_shape shape;
    float *table; /* the resampler's, owned by the caller */
} gen_channel;

polyphase_shape gen_channel_shape(double rate_hz);
void gen_channel_design(float *table, double rate_hz);
/* A multiple of STRETCH_SAMPLES whose studio samples fit in STUDIO_MAX_SPAN. */
int gen_channel_block_ticks(double rate_hz);

void gen_channel_init(gen_channel *channel, const gen_settings *settings, double rate_hz,
                      float *table);
bool gen_channel_run(gen_channel *channel, gen_studio *studio, gen_picture *picture, gen_block *out,
                     int64_t tick, int count, jungle_error *error);

#endif
