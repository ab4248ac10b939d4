/* The inner loops of the FIR kernels. */
#ifndef SIM_DSP_CONVOLVE_H
#define SIM_DSP_CONVOLVE_H

#include "sim/dsp/fir.h"
#include "sim/dsp/vec.h"

enum {
    CONVOLVE_STRIDE = 8,
    CONVOLVE_ROWS = 5, /* as many as leave AVX2 the registers for eight sums */
    CONVOLVE_CHUNK = CONVOLVE_ROWS * CONVOLVE_STRIDE
};

/* Adds `rows` taps that lie CONVOLVE_STRIDE apart, the oldest sample first.
 *
 * Unaligned loads limit a plain filter. Taps that lie a vector apart read the same samples for
 * neighbouring sums, so each vector is loaded once for all of them. */
INLINED void convolve_column(vec *sums, int width, const float *in, const vec *weights, int rows)
{
    const int step = VEC_LANES < CONVOLVE_STRIDE ? VEC_LANES : CONVOLVE_STRIDE;
    const int last = (width - 1) * VEC_LANES;
#pragma GCC unroll 64
    for (int at = (1 - rows) * CONVOLVE_STRIDE; at <= last; at += step) {
        vec samples = vec_load(in + at);
        VEC_KEEP_IN_REGISTER(samples);
#pragma GCC unroll 8
        for (int row = 0; row < rows; row++) {
            const int to = at + row * CONVOLVE_STRIDE;
            if (to >= 0 && to <= last && to % VEC_LANES == 0) {
                sums[to / VEC_LANES] = vec_fma(samples, weights[row], sums[to / VEC_LANES]);
            }
        }
    }
}

/* A `group` of 1 gives every lane the same tap, and one of 4 each four lanes the next four, which
 * must then lie in reverse. */
INLINED vec convolve_weight(const float *taps, int group)
{
#if VEC_LANES > 1
    if (group == 4) {
        return vec_repeat_four(taps);
    }
#endif
    (void)group;
    return vec_of(*taps);
}

/* The columns that start at taps[from] and on to before taps[to]. */
INLINED void convolve_columns(vec *sums, int width, const float *in, const float *taps, int from,
                              int to, int rows, int group)
{
#pragma GCC unroll 1
    for (ptrdiff_t k = from; k < to; k += group) {
        vec weights[CONVOLVE_ROWS];
#pragma GCC unroll 8
        for (int row = 0; row < rows; row++) {
            weights[row] = convolve_weight(taps + k + row * CONVOLVE_STRIDE, group);
        }
        convolve_column(sums, width, in - k, weights, rows);
    }
}

/* How a filter's taps fall into chunks, rows and columns. That fixes the order of the sums. */
typedef struct {
    const float *taps;
    int delay;
    int whole;      /* taps in the chunks before the last */
    int rows, tall; /* the last chunk's; the columns from `tall` on have a row less */
} convolve_plan;

INLINED convolve_plan convolve_plan_of(const fir *filter, int group)
{
    const int count = (filter->count + group - 1) & -group;
    const int whole = (count - 1) / CONVOLVE_CHUNK * CONVOLVE_CHUNK;
    const int rows = (count - whole + CONVOLVE_STRIDE - 1) / CONVOLVE_STRIDE;
    return (convolve_plan){filter->taps, filter->delay + group - 1, whole, rows,
                           count - whole - (rows - 1) * CONVOLVE_STRIDE};
}

/* Adds the filter's output to `width` vectors in a row, the first of them at in[0]. `rows` is the
 * plan's, as a constant; see FOR_ROWS. */
INLINED void convolve(vec *sums, int width, const float *in, convolve_plan plan, int rows,
                      int group)
{
    in -= plan.delay;
    for (int first = 0; __builtin_expect(first < plan.whole, 0); first += CONVOLVE_CHUNK) {
        convolve_columns(sums, width, in - first, plan.taps + first, 0, CONVOLVE_STRIDE,
                         CONVOLVE_ROWS, group);
    }
    in -= plan.whole;
    const float *taps = plan.taps + plan.whole;
    if (plan.tall <= 0) {
        __builtin_unreachable();
    }
    convolve_columns(sums, width, in, taps, 0, plan.tall, rows, group);
    if (rows > 1) {
        convolve_columns(sums, width, in, taps, plan.tall, CONVOLVE_STRIDE, rows - 1, group);
    }
}

/* Calls function(..., rows) with a constant, so that it is compiled once for each number. */
#define FOR_ROWS(rows, function, ...)                                                              \
    ((rows) == 1   ? function(__VA_ARGS__, 1)                                                      \
     : (rows) == 2 ? function(__VA_ARGS__, 2)                                                      \
     : (rows) == 3 ? function(__VA_ARGS__, 3)                                                      \
     : (rows) == 4 ? function(__VA_ARGS__, 4)                                                      \
                   : function(__VA_ARGS__, CONVOLVE_ROWS))

#endif
