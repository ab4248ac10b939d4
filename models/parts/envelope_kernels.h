/* Filters for complex envelopes. Arrays need KERNEL_SLACK, and inputs their history. */
#ifndef MODELS_PARTS_ENVELOPE_KERNELS_H
#define MODELS_PARTS_ENVELOPE_KERNELS_H

#include "sim/dsp/kernels.h"

enum {
    HALVING_TAPS = 6,
    HALVING_MAX_COUNT = 520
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

typedef struct {
    /* The filter's parts have the same length and no delay. */
    void (*filter)(envelope_out out, envelope_in in, const fir parts[2], int count);
    /* out[i] is the filter at in[2 i], for up to HALVING_MAX_COUNT outputs. Reads from in[-6]. */
    void (*halve)(envelope_out out, envelope_in in, const halving_taps *taps, int count);
    /* Filters the `count` samples with a zero after each. Reads from in[-2]. */
    void (*redouble)(envelope_out out, envelope_in in, const halving_taps *taps, int count);
} envelope_kernels;

DECLARE_KERNELS(envelope_kernels)

#endif
