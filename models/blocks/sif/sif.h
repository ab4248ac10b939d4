/* A second sound IF: the band-pass filter, the detectors and the audio output.
 *
 * It works a block of SOUND_BLOCK_TICKS at a time, at ticks that are multiples of that number, so
 * the audio is about 0.15 ms late. */
#ifndef MODELS_BLOCKS_SIF_SIF_H
#define MODELS_BLOCKS_SIF_SIF_H

#include "models/blocks/sif/sound_detector.h"
#include "sim/pins.h"

typedef struct {
    double bias_v, swing_v; /* the audio output stays within this of its bias */
} sif_figures;

typedef struct {
    double carrier_hz, half_width_hz;
    sound_detector_settings detector;
} sif_settings;

/* A real signal of `volts` times `samples`, one at each multiple of 2^shift ticks. Without samples
 * there is no carrier. */
typedef struct {
    const float *samples;
    int shift;
    double volts;
} second_if;

typedef struct {
    sif_figures figures;
    bool resting;
    sound_channel channel;
    sound_detector detector;
    float audio_v[1 + SOUND_MAX_AUDIO]; /* the last of the block before, then the last block */
} sif;

void sif_init(sif *self, const sif_figures *figures, sample_clock clock);
void sif_configure(sif *self, const sif_settings *settings);
/* Returns the audio, which may lie in `room`. With no carrier, the block goes to rest and costs
 * nothing. */
wave sif_run(sif *self, const span *now, second_if input, span_buffer *room);

#endif
