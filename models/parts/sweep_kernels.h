/* The sweep's hot loops, for a clock of twice the pixel rate. Arrays need KERNEL_SLACK.
 *
 * They work in 16-bit words, of which a vector multiplies twice as many as of floats. */
#ifndef MODELS_PARTS_SWEEP_KERNELS_H
#define MODELS_PARTS_SWEEP_KERNELS_H

#include "sim/dsp/cpu.h"

enum {
    SWEEP_HALVING_TAPS = 8,
    /* The blanking level lies far below black, and would ring into the picture's first pixels. */
    SWEEP_FLOOR_CODE = -16,
    SWEEP_WORD_BITS = 5, /* a word counts from that floor, with these bits below the point */
    SWEEP_TAP_BITS = 14
};

/* Pixel i is the sum of taps[k] times word 2 * i + k. */
typedef struct {
    int16_t taps[SWEEP_HALVING_TAPS];
} sweep_filter;

typedef struct {
    /* volts * gain + offset, truncated, and held from 0 to INT16_MAX. */
    void (*digitise)(int16_t *out, const float *volts, float gain, float offset, int count);
    /* To codes that are neither rounded nor limited. */
    void (*halve)(float *out, const int16_t *gun, const sweep_filter *filter, int count);
    /* The same for three guns, rounded into packed bytes. `count` is a multiple of 16, and `out`
     * needs no slack. */
    void (*halve_to_rgb)(uint8_t *out, const int16_t *const guns[3], const sweep_filter *filter,
                         int count);
} sweep_kernels;

DECLARE_KERNELS(sweep_kernels)

#endif
