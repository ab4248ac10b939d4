/* The kernels of the video path. Arrays need KERNEL_SLACK; `out` may be an input unless said. */
#ifndef MODELS_BLOCKS_VIDEO_VIDEO_KERNELS_H
#define MODELS_BLOCKS_VIDEO_VIDEO_KERNELS_H

#include "sim/dsp/cpu.h"

/* A transfer curve of three straight pieces, with unity slope between its knees. */
typedef struct {
    float input_offset;
    float low_knee, low_extra_slope;
    float high_knee, high_extra_slope;
    float output_offset;
} knee_curve;

static inline bool knee_curve_is_straight(const knee_curve *curve)
{
    return curve->input_offset == 0 && curve->low_extra_slope == 0 &&
           curve->high_extra_slope == 0 && curve->output_offset == 0;
}

/* One output of a matrix, held between `low` and `high`. */
typedef struct {
    float gains[3];
    float offset, low, high;
} matrix_row;

typedef struct {
    void (*bend)(float *out, const float *in, const knee_curve *curve, int count);
    /* in + gain * detail, once `core` has been taken off the size of `detail`. */
    void (*add_cored)(float *out, const float *in, const float *detail, float core, float gain,
                      int count);
    /* in[i], in[i - delay] and in[i - delay - 1], weighted. It cannot work in place. */
    void (*comb)(float *out, const float *in, int delay, const float weights[3], int count);
    /* Exactly `a` where `share` is 0 and exactly `b` where it is 1. */
    void (*crossfade)(float *out, const float *a, const float *b, const float *share, int count);
    void (*fade_to_level)(float *out, const float *in, float level, const float *share, int count);
    /* The same in place, for three signals, and quick wherever `share` is 0. */
    void (*blank)(float *const rgb[3], float level, const float *share, int count);
    void (*matrix)(float *const out[3], const float *const in[3], const matrix_row rows[3],
                   int count);
} video_kernels;

DECLARE_KERNELS(video_kernels)

#endif
