/* The tube's hot loops. Light is in squared codes, so 65025 is white. Arrays need KERNEL_SLACK. */
#ifndef MODELS_PARTS_TUBE_KERNELS_H
#define MODELS_PARTS_TUBE_KERNELS_H

#include "models/parts/sweep.h"

enum {
    TUBE_WIDTH = 1024,
    STRETCH_BITS = 20
};

/* What one sweep has left glowing, across the face: red, green and blue. */
typedef struct {
    _Alignas(64) float gun[3][TUBE_WIDTH];
} lit_line;

typedef struct {
    /* Stretches a row along a cubic, and turns drive into light: none below cut-off, and a square
     * law above. light[gun][i] is the row at position + i * step, with STRETCH_BITS fractional
     * bits. The position is at least one pixel, and the step at most. */
    void (*emit)(float *const light[3], const pixel_row *row, uint32_t position, uint32_t step,
                 int count);
    /* One gun of a lit_line: the new light through the beam's spot, or what remains of the old if
     * that is more. Reads light[-1] and light[TUBE_WIDTH]. */
    void (*excite)(float *glow, const float *light, float afterglow);
    /* One row of the face as packed RGB: the weighted sum of some lines, turned back into codes. */
    void (*expose)(uint8_t *out, const lit_line *const *lines, const float *weights, int count);
} tube_kernels;

DECLARE_KERNELS(tube_kernels)

#endif
