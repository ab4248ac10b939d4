#include "models/blocks/sif/sound_kernels.h"

#include "sim/dsp/vec.h"

enum {
    COLUMNS = 1 << SOUND_COARSE_SHIFT,
    COLUMN_VECTORS = COLUMNS / VEC_LANES,
    ROWS = SOUND_COARSE_TAPS / COLUMNS,
    BATCH = 16 /* outputs */
};

/* Each output is summed in COLUMNS columns, then by adding neighbours: the same tree of additions
 * at any vector width. The taps of a column stay in registers for the whole batch. */
static void select_batch(float *out, const float *in, const float *taps)
{
    vec sums[BATCH * COLUMN_VECTORS];
    for (int v = 0; v < COLUMN_VECTORS; v++) {
        vec weights[ROWS];
#pragma GCC unroll 8
        for (int row = 0; row < ROWS; row++) {
            weights[row] = vec_load(taps + row * COLUMNS + v * VEC_LANES);
        }
#pragma GCC unroll 16
        for (int i = 0; i < BATCH; i++) {
            const float *from = in + i * COLUMNS + v * VEC_LANES;
            vec sum = vec_load(from) * weights[0];
#pragma GCC unroll 8
            for (int row = 1; row < ROWS; row++) {
                sum += vec_load(from + row * COLUMNS) * weights[row];
            }
            sums[i * COLUMN_VECTORS + v] = sum;
        }
    }
#pragma GCC unroll 4
    for (int left = BATCH * COLUMN_VECTORS / 2; left >= COLUMN_VECTORS; left /= 2) {
#pragma GCC unroll 16
        for (int v = 0; v < left; v++) {
            sums[v] = vec_pair_sums(sums[2 * v], sums[2 * v + 1]);
        }
    }
    memcpy(out, sums, BATCH * sizeof *out);
}

static void select_carrier(float *re, float *im, const float *in, const sound_taps *taps, int count)
{
    for (int i = 0; i < count; i += BATCH) {
        select_batch(re + i, in + i * COLUMNS, taps->re);
        select_batch(im + i, in + i * COLUMNS, taps->im);
    }
}

DEFINE_KERNELS(sound_kernels) = {
    .select = select_carrier,
};
