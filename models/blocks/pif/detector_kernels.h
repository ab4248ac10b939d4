/* The kernels of a synchronous detector. Arrays need KERNEL_SLACK. */
#ifndef MODELS_BLOCKS_PIF_DETECTOR_KERNELS_H
#define MODELS_BLOCKS_PIF_DETECTOR_KERNELS_H

#include "sim/dsp/kernels.h"

enum {
    STEP_GROUPS = 4
};

/* The amplifier before a mixer. Its gain falls by `compression` for each square volt of the
 * envelope, and by a fifth at most. */
typedef struct {
    float gain, compression;
} if_amplifier;

/* The means of a detector's outputs over each group of ticks in one step of its loops. */
typedef struct {
    float in_phase[STEP_GROUPS], quadrature[STEP_GROUPS], power[STEP_GROUPS];
} step_means;

/* offset + x * (gain + x * curvature), held between `low` and `high`, and then noise. */
typedef struct {
    float offset, gain, curvature, low, high, noise_rms;
} output_stage;

typedef struct {
    /* The amplified envelope times exp(j phase). */
    void (*mix)(float *in_phase, float *quadrature, const float *re, const float *im,
                if_amplifier amplifier, oscillator wave, int count);
    /* Reads STEP_GROUPS groups; `group_samples` is a multiple of 16. */
    void (*average)(step_means *means, const float *in_phase, const float *quadrature,
                    int group_samples);
    /* The output stage; `out` may be `in`. Its noise is a function of `noise_index + i` alone. */
    void (*amplify)(float *out, const float *in, const output_stage *stage, uint32_t noise_index,
                    int count);
} detector_kernels;

DECLARE_KERNELS(detector_kernels)

#endif
