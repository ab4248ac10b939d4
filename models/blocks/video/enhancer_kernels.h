/* The kernels of the picture enhancers. Arrays need KERNEL_SLACK. */
#ifndef MODELS_BLOCKS_VIDEO_ENHANCER_KERNELS_H
#define MODELS_BLOCKS_VIDEO_ENHANCER_KERNELS_H

#include "sim/dsp/cpu.h"

typedef struct {
    /* in + gain * detail, but never beyond what `in` reaches within `reach` samples on either side,
     * so that an edge is steepened without overshoot. It cannot work in place. */
    void (*steepen)(float *out, const float *in, const float *detail, float gain, int reach,
                    int count);
    /* in + gain * detail, with `detail` held within +-limit. */
    void (*add_limited)(float *out, const float *in, const float *detail, float limit, float gain,
                        int count);
    /* Takes `pull` of `across` away where it is less than `wedge` times `along`, and ever less up
     * to twice that: hues near the positive axis of `along` are drawn toward it. */
    void (*draw_to_axis)(float *out, const float *across, const float *along, float wedge,
                         float pull, int count);
} enhancer_kernels;

DECLARE_KERNELS(enhancer_kernels)

#endif
