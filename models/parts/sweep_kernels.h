/* The sweep's hot loops, for a clock of twice the pixel rate. Arrays need KERNEL_SLACK. */
#ifndef MODELS_PARTS_SWEEP_KERNELS_H
#define MODELS_PARTS_SWEEP_KERNELS_H

#include "sim/dsp/cpu.h"

enum {
    SWEEP_HALVING_TAPS = 12
};

/* in * gain + offset, held between `low` and `high`. */
typedef struct {
    float gain, offset, low, high;
} code_scale;

typedef struct {
    /* Scales `count` samples and deals them to two arrays in turn. */
    void (*deal)(float *first, float *second, const float *in, code_scale scale, int count);
    /* out[i] is the sum of taps[k] times sample 2 * i + k of what was dealt. */
    void (*halve)(float *out, const float *evens, const float *odds, const float *taps, int count);
} sweep_kernels;

DECLARE_KERNELS(sweep_kernels)

#endif
