#include "models/blocks/video/video_kernels.h"

#include "sim/dsp/vec.h"

static void bend(float *out, const float *in, const knee_curve *curve, int count)
{
    const knee_curve shape = *curve;
    if (shape.low_extra_slope == 0 && shape.high_extra_slope == 0) {
#pragma GCC unroll 4
        for (int i = 0; i < count; i += VEC_LANES) {
            vec_store(out + i, vec_load(in + i) + (shape.input_offset + shape.output_offset));
        }
        return;
    }
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec level = vec_load(in + i) + shape.input_offset;
        const vec below = vec_min(level - shape.low_knee, vec_of(0));
        const vec above = vec_max(level - shape.high_knee, vec_of(0));
        vec_store(out + i, level + below * shape.low_extra_slope + above * shape.high_extra_slope +
                               shape.output_offset);
    }
}

static void add_cored(float *out, const float *in, const float *detail, float core, float gain,
                      int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec whole = vec_load(detail + i);
        vec_store(out + i, vec_load(in + i) + (whole - vec_clamp(whole, -core, core)) * gain);
    }
}

static void comb(float *out, const float *in, int delay, const float weights[3], int count)
{
    const float direct = weights[0];
    const float near = weights[1];
    const float far = weights[2];
#pragma GCC unroll 2
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec two = vec_add_scaled(vec_load(in + i) * direct, vec_load(in + i - delay), near);
        vec_store(out + i, vec_add_scaled(two, vec_load(in + i - delay - 1), far));
    }
}

static void crossfade(float *out, const float *a, const float *b, const float *share, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec part = vec_load(share + i);
        vec_store(out + i, vec_load(a + i) * (1.0F - part) + vec_load(b + i) * part);
    }
}

static void fade_to_level(float *out, const float *in, float level, const float *share, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec part = vec_load(share + i);
        vec_store(out + i, vec_load(in + i) * (1.0F - part) + part * level);
    }
}

static void blank(float *const rgb[3], float level, const float *share, int count)
{
    float *const guns[3] = {rgb[0], rgb[1], rgb[2]};
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec part = vec_load(share + i);
        if (!vec_less_bits(vec_of(0), part)) {
            continue;
        }
#pragma GCC unroll 3
        for (int gun = 0; gun < 3; gun++) {
            const vec in = vec_load(guns[gun] + i);
            vec_store(guns[gun] + i,
                      vec_if_less(vec_of(0), part, in * (1.0F - part) + part * level, in));
        }
    }
}

INLINED vec apply_row(const matrix_row *row, vec a, vec b, vec c, bool positive)
{
    const vec two = vec_add_scaled(vec_scale(a, row->gains[0], row->offset), b, row->gains[1]);
    const vec sum = vec_add_scaled(two, c, row->gains[2]);
    return positive ? vec_clamp_positive(sum, vec_of(row->low), vec_of(row->high))
                    : vec_clamp(sum, row->low, row->high);
}

INLINED void apply_rows(float *const out[3], const float *const in[3], const matrix_row rows[3],
                        int count, bool positive)
{
    /* Copies, so that the compiler need not reload them after each store. */
    const matrix_row row[3] = {rows[0], rows[1], rows[2]};
    float *const to[3] = {out[0], out[1], out[2]};
    const float *const from[3] = {in[0], in[1], in[2]};
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec a = vec_load(from[0] + i);
        const vec b = vec_load(from[1] + i);
        const vec c = vec_load(from[2] + i);
        vec_store(to[0] + i, apply_row(&row[0], a, b, c, positive));
        vec_store(to[1] + i, apply_row(&row[1], a, b, c, positive));
        vec_store(to[2] + i, apply_row(&row[2], a, b, c, positive));
    }
}

static bool is_positive(const matrix_row *row)
{
    return row->low > 0 && row->high > 0;
}

static void matrix(float *const out[3], const float *const in[3], const matrix_row rows[3],
                   int count)
{
    if (is_positive(&rows[0]) && is_positive(&rows[1]) && is_positive(&rows[2])) {
        apply_rows(out, in, rows, count, true);
    } else {
        apply_rows(out, in, rows, count, false);
    }
}

DEFINE_KERNELS(video_kernels) = {
    .bend = bend,
    .add_cored = add_cored,
    .comb = comb,
    .crossfade = crossfade,
    .fade_to_level = fade_to_level,
    .blank = blank,
    .matrix = matrix,
};
