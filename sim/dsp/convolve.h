/* The inner loop of a FIR filter, for kernels that do more with its sums than store them. */
#ifndef SIM_DSP_CONVOLVE_H
#define SIM_DSP_CONVOLVE_H

#include "sim/dsp/fir.h"
#include "sim/dsp/vec.h"

enum {
    CONVOLVE_STRIDE = 8,
    CONVOLVE_ROWS = 3 /* as many as leave AVX2 the registers for eight sums */
};

/* Adds `rows` taps that lie CONVOLVE_STRIDE apart. */
INLINED void convolve_column(vec *sums, int width, const float *in, const float *taps, int rows)
{
#pragma GCC unroll 8
    for (int s = 0; s < width; s++) {
#pragma GCC unroll 4
        for (int row = rows - 1; row >= 0; row--) {
            const int k = row * CONVOLVE_STRIDE;
            sums[s] += vec_load(in + s * VEC_LANES - k) * taps[k];
        }
    }
}

/* Adds the filter's output to `width` vectors in a row, the first of them at in[0].
 *
 * Unaligned loads limit a plain filter. Taps that lie a vector apart read the same samples for
 * neighbouring sums, so they are taken together, and a compiler loads those samples once. */
INLINED void convolve(vec *sums, int width, const float *in, const fir *filter)
{
    in -= filter->delay;
    for (int first = 0; first < filter->count; first += CONVOLVE_ROWS * CONVOLVE_STRIDE) {
        int k = first;
#pragma GCC unroll 4
        for (int rows = CONVOLVE_ROWS; rows > 0; rows--) {
            const int limit = filter->count - (rows - 1) * CONVOLVE_STRIDE;
            const int end = limit < first + CONVOLVE_STRIDE ? limit : first + CONVOLVE_STRIDE;
#pragma GCC unroll 1
            for (; k < end; k++) {
                convolve_column(sums, width, in - k, filter->taps + k, rows);
            }
        }
    }
}

#endif
