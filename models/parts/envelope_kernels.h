/* Filters for complex envelopes. Arrays need KERNEL_SLACK, and inputs their history. */
#ifndef MODELS_PARTS_ENVELOPE_KERNELS_H
#define MODELS_PARTS_ENVELOPE_KERNELS_H

#include "sim/dsp/kernels.h"

enum {
    ENVELOPE_MAX_SAMPLES = 1088, /* that the filter takes at once */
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

typedef struct {
    /* For the taps a + jb, the parts are a, -a - b and b - a, so that three real filters do the
     * work of four. They have no delay. A `sideband` of -1 turns the output's spectrum over. */
    void (*filter)(envelope_out out, envelope_in in, const fir parts[3], float sideband, int count);
    /* in[2 i] to first[i], and in[2 i + 1] to second[i]. */
    void (*deal)(float *first, float *second, const float *in, int pairs);
    /* out[i] is the filter at even[i], the sample after odd[i]. Reads from [-2]. */
    void (*halve)(envelope_out out, envelope_in even, envelope_in odd, const halving_taps *taps,
                  int count);
    /* Filters the `count` samples with a zero after each. Reads from in[-2]. */
    void (*redouble)(envelope_out out, envelope_in in, const halving_taps *taps, int count);
    /* Scales the signal, and adds noise of `rms` to each part. The noise is a function of
     * `index + i` alone; its spread is triangular until it has been filtered. */
    void (*amplify)(envelope_out out, envelope_in in, float gain, uint32_t index, float rms,
                    int count);
} envelope_kernels;

DECLARE_KERNELS(envelope_kernels)

#endif
