/* The band-pass filter of a second sound IF. It takes the real signal a block at a time, and gives
 * the complex envelope around the carrier at 0.56 to 1.1 MHz. */
#ifndef MODELS_BLOCKS_SIF_SOUND_CHANNEL_H
#define MODELS_BLOCKS_SIF_SOUND_CHANNEL_H

#include "models/blocks/sif/sound_kernels.h"
#include "sim/span.h"

enum {
    SOUND_BLOCK_TICKS = 2048,
    SOUND_COARSE_SAMPLES = SOUND_BLOCK_TICKS >> SOUND_COARSE_SHIFT,
    SOUND_MAX_SAMPLES = SOUND_COARSE_SAMPLES / 2 /* of the envelope, in a block */
};

/* One block of a signal at a low rate, at `at + FIR_MAX_REACH`, with the samples before it. */
typedef struct {
    _Alignas(64) float at[FIR_MAX_REACH + SOUND_COARSE_SAMPLES + KERNEL_SLACK];
} sound_buffer;

/* Makes history of the last block of `count` samples, and returns where to write the next. */
static inline float *sound_buffer_next(sound_buffer *buffer, int count, int history)
{
    float *now = buffer->at + FIR_MAX_REACH;
    memmove(now - history, now + count - history, (size_t)history * sizeof *now);
    return now;
}

typedef struct {
    const float *re, *im; /* with one sample of history */
    int count;
} sound_envelope;

typedef struct {
    sample_clock clock;
    int input_shift; /* the input has a sample at each multiple of 2^input_shift ticks */
    int fine_shift;
    double carrier_hz, half_width_hz;
    sound_taps coarse;
    fir fine;
    uint32_t phase, step;
    _Alignas(64) float input[SOUND_COARSE_TAPS + SOUND_BLOCK_TICKS + KERNEL_SLACK];
    sound_buffer mixed[2], envelope[2];
} sound_channel;

void sound_channel_init(sound_channel *channel, sample_clock clock);
/* The response is 3 dB down at `half_width_hz` from the carrier. */
void sound_channel_tune(sound_channel *channel, double carrier_hz, double half_width_hz);
void sound_channel_clear(sound_channel *channel);
/* 0 or 1. It clears the channel. */
void sound_channel_set_input_shift(sound_channel *channel, int shift);

/* Where the block's samples are to be written. */
static inline float *sound_channel_input(sound_channel *channel)
{
    return channel->input + (SOUND_COARSE_TAPS >> channel->input_shift);
}

/* Once the block is full. The result is valid until the next call. */
sound_envelope sound_channel_filter(sound_channel *channel);

static inline int sound_channel_shift(const sound_channel *channel)
{
    return SOUND_COARSE_SHIFT + channel->fine_shift;
}

/* Designs a linear-phase low-pass, flat to `pass_hz` and closed from `stop_hz`. */
void sound_low_pass(fir *filter, double rate_hz, double pass_hz, double stop_hz);

#endif
