/* A tuner's kernels, on complex envelopes. Arrays need KERNEL_SLACK, and inputs their history. */
#ifndef MODELS_PARTS_ENVELOPE_KERNELS_H
#define MODELS_PARTS_ENVELOPE_KERNELS_H

#include "sim/dsp/kernels.h"

enum {
    HALVING_TAPS = 6,
    HALVING_PHASE_TAPS = HALVING_TAPS / 2
};

typedef struct {
    float *re, *im;
} envelope_out;

typedef struct {
    const float *re, *im;
} envelope_in;

typedef struct {
    float re[HALVING_TAPS], im[HALVING_TAPS];
} halving_taps;

/* Noise of `rms` in each part, a function of `index + i` alone. Its spread is triangular until it
 * has been filtered. */
typedef struct {
    uint32_t index;
    float rms;
} envelope_noise;

typedef struct {
    /* in[2 i] to first[i], and in[2 i + 1] to second[i]. */
    void (*deal)(float *first, float *second, const float *in, int pairs);
    /* out[i] is the filter at even[i], the sample after odd[i]. Reads from [-2]. */
    void (*halve)(envelope_out out, envelope_in even, envelope_in odd, const halving_taps *taps,
                  int count);
    /* Scales each part, and adds the noise. `both` gets the sum of the two results. */
    void (*amplify)(envelope_out out, float *both, envelope_in in, const float gains[2],
                    envelope_noise noise, int count);
} envelope_kernels;

DECLARE_KERNELS(envelope_kernels)

#endif
