/* The colour decoders' loops at the slow rate. Arrays need KERNEL_SLACK, and inputs their history.
 */
#ifndef MODELS_BLOCKS_CHROMA_CHROMA_KERNELS_H
#define MODELS_BLOCKS_CHROMA_CHROMA_KERNELS_H

#include "sim/dsp/cpu.h"

enum {
    LAG_HISTORY = 16
};

/* An FM demodulator's output stage. */
typedef struct {
    float gain, offset, limit; /* from turns a sample to volts, which are held within +-limit */
    float per_power;           /* the output fades below a carrier whose square is 1 / per_power */
} fm_output;

typedef struct {
    /* out[c] = u * gains[c][0] + v * gains[c][1] */
    void (*mix_axes)(float *const out[2], const float *u, const float *v, const float gains[2][2],
                     int count);
    /* out[i] = in[i] * gain + out[i - 1] * pole, but for rounding. It goes by way of `partial`, so
     * that no sample waits for any of the LAG_HISTORY before it. All three need that history. */
    void (*lag)(float *out, float *partial, const float *in, float gain, float pole, int count);
    /* Smooths `turns` over three samples, and so reads turns[-2]. */
    void (*demodulate_fm)(float *out, const float *turns, const float *re, const float *im,
                          fm_output stage, int count);
} chroma_kernels;

DECLARE_KERNELS(chroma_kernels)

#endif
