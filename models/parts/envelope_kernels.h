/* A tuner's kernels, on complex envelopes. Arrays need KERNEL_SLACK, and inputs their history. */
#ifndef MODELS_PARTS_ENVELOPE_KERNELS_H
#define MODELS_PARTS_ENVELOPE_KERNELS_H

#include "sim/dsp/kernels.h"

enum {
    HALVING_TAPS = 6
};

typedef struct {
    float *re, *im;
    float *sum; /* of the two */
} envelope_out;

typedef struct {
    const float *re, *im;
} envelope_in;

typedef struct {
    float re[HALVING_TAPS], im[HALVING_TAPS];
} halving_taps;

/* Scales each part and adds noise, which is a function of `noise_index + i` alone. Its spread is
 * triangular until it has been filtered. */
typedef struct {
    float gains[2];
    float noise_rms;
    uint32_t noise_index;
} envelope_amplifier;

typedef struct {
    void (*amplify)(envelope_out out, envelope_in in, envelope_amplifier amplifier, int count);
    /* Amplifies the filter's output at in[2 i]. */
    void (*select_and_amplify)(envelope_out out, envelope_in in, const halving_taps *taps,
                               envelope_amplifier amplifier, int count);
} envelope_kernels;

DECLARE_KERNELS(envelope_kernels)

#endif
