/* The sweep's hot loops, for a clock of twice the pixel rate. Arrays need KERNEL_SLACK. */
#ifndef MODELS_PARTS_SWEEP_KERNELS_H
#define MODELS_PARTS_SWEEP_KERNELS_H

#include "sim/dsp/cpu.h"

enum {
    SWEEP_HALVING_TAPS = 8,
    SWEEP_ODDS = 832 /* how far after a gun's even samples its odd ones lie */
};

/* Pixel i is `offset` plus the sum of taps[k] times sample 2 * i + k. */
typedef struct {
    float taps[SWEEP_HALVING_TAPS];
    float offset;
} sweep_filter;

typedef struct {
    /* Deals `count` samples to two arrays in turn, none lower than `least`. */
    void (*deal)(float *first, float *second, const float *in, float least, int count);
    void (*halve)(float *out, const float *gun, const sweep_filter *filter, int count);
    /* The same for three guns, rounded into packed bytes. `count` is a multiple of 16, and `out`
     * needs no slack. */
    void (*halve_to_rgb)(uint8_t *out, const float *const guns[3], const sweep_filter *filter,
                         int count);
} sweep_kernels;

DECLARE_KERNELS(sweep_kernels)

#endif
