/* The tube's hot loops. Light is in squared codes, so 65025 is white. Arrays need KERNEL_SLACK. */
#ifndef MODELS_PARTS_TUBE_KERNELS_H
#define MODELS_PARTS_TUBE_KERNELS_H

#include "sim/dsp/cpu.h"

enum {
    TUBE_WIDTH = 1024
};

/* What one sweep has left glowing, across the face: red, green and blue. */
typedef struct {
    _Alignas(64) float gun[3][TUBE_WIDTH];
} lit_line;

typedef struct {
    /* From drive to light, in place: nothing below cut-off, and a square law above. */
    void (*emit)(float *codes, int count);
    /* One gun of a lit_line: the new light, or what remains of the old if that is more. */
    void (*excite)(float *glow, const float *light, float afterglow);
    /* One row of the face as packed RGB: the weighted sum of some lines, turned back into codes. */
    void (*expose)(uint8_t *out, const lit_line *const *lines, const float *weights, int count);
} tube_kernels;

DECLARE_KERNELS(tube_kernels)

#endif
