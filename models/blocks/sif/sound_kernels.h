/* The kernel that takes a sound carrier out of a real signal. Arrays need KERNEL_SLACK. */
#ifndef MODELS_BLOCKS_SIF_SOUND_KERNELS_H
#define MODELS_BLOCKS_SIF_SOUND_KERNELS_H

#include "sim/dsp/kernels.h"

enum {
    SOUND_COARSE_SHIFT = 4,
    SOUND_COARSE_TAPS = 80, /* at every tick */
    SOUND_HALVED_TAPS = 48  /* at every other; the last few are zero */
};

/* In the order of the samples that they multiply. */
typedef struct {
    _Alignas(64) float re[SOUND_COARSE_TAPS];
    _Alignas(64) float im[SOUND_COARSE_TAPS];
} sound_taps;

typedef struct {
    /* Output i comes from the samples that start at tick i << SOUND_COARSE_SHIFT, of an input that
     * has one every 2^shift ticks. `count` is a multiple of 16. */
    void (*select)(float *re, float *im, const float *in, const sound_taps *taps, int shift,
                   int count);
} sound_kernels;

DECLARE_KERNELS(sound_kernels)

#endif
