#include "models/blocks/sif/sound_kernels.h"

#include "sim/dsp/vec.h"

enum {
    COLUMNS = 16,
    COLUMN_VECTORS = COLUMNS / VEC_LANES,
    MOST_ROWS = SOUND_COARSE_TAPS / COLUMNS
};

/* Each output is summed in COLUMNS columns, and then by the tree of vec_sums_of_16(). The taps stay
 * in registers throughout. */
INLINED void select_part(float *out, const float *in, const float *taps, int rows, int pitch,
                         int count)
{
    vec weights[MOST_ROWS * COLUMN_VECTORS];
#pragma GCC unroll 16
    for (int v = 0; v < rows * COLUMN_VECTORS; v++) {
        weights[v] = vec_load(taps + v * VEC_LANES);
    }
    for (int i = 0; i < count; i += VEC_LANES) {
        vec sums[COLUMNS];
#pragma GCC unroll 16
        for (int s = 0; s < COLUMNS; s++) {
            const int v = s % COLUMN_VECTORS;
            const float *from = in + (i + s / COLUMN_VECTORS) * pitch + v * VEC_LANES;
            sums[s] = vec_load(from) * weights[v];
#pragma GCC unroll 8
            for (int row = 1; row < rows; row++) {
                sums[s] = vec_fma(vec_load(from + row * COLUMNS), weights[row * COLUMN_VECTORS + v],
                                  sums[s]);
            }
        }
        vec_store(out + i, vec_sums_of_16(sums));
    }
}

static void select_carrier(float *re, float *im, const float *in, const sound_taps *taps, int shift,
                           int count)
{
    for (int part = 0; part < 2; part++) {
        float *out = part ? im : re;
        const float *own = part ? taps->im : taps->re;
        if (shift) {
            select_part(out, in, own, SOUND_HALVED_TAPS / COLUMNS, 1 << (SOUND_COARSE_SHIFT - 1),
                        count);
        } else {
            select_part(out, in, own, MOST_ROWS, 1 << SOUND_COARSE_SHIFT, count);
        }
    }
}

DEFINE_KERNELS(sound_kernels) = {
    .select = select_carrier,
};
