#include "models/blocks/chroma/chroma_kernels.h"

#include "sim/dsp/vec.h"

/* Keeps a recursion out of the denormals. */
static const float BIAS = 1e-12F;

static void mix_axes(float *const out[2], const float *u, const float *v, const float gains[2][2],
                     int count)
{
    float *const to[2] = {out[0], out[1]};
    const float own[2][2] = {{gains[0][0], gains[0][1]}, {gains[1][0], gains[1][1]}};
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        const vec x = vec_load(u + i);
        const vec y = vec_load(v + i);
        vec_store(to[0] + i, vec_add_scaled(x * own[0][0], y, own[0][1]));
        vec_store(to[1] + i, vec_add_scaled(x * own[1][0], y, own[1][1]));
    }
}

/* The sum of weights[k] * in[-k * spacing], and `offset`. */
static inline vec four_taps(const float *in, ptrdiff_t spacing, const float weights[4],
                            float offset)
{
    vec sum = vec_of(offset);
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) {
        sum = vec_add_scaled(sum, vec_load(in - k * spacing), weights[k]);
    }
    return sum;
}

static void lag(float *out, float *partial, const float *in, float gain, float pole, int count)
{
    const float squared = pole * pole;
    const float fourth = squared * squared;
    const float near[4] = {gain, gain * pole, gain * squared, gain * squared * pole};
    const float far[4] = {1, fourth, fourth * fourth, fourth * fourth * fourth};
    const float feedback = far[2] * far[2];
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        vec_store(partial + i, four_taps(in + i, 1, near, 0));
    }
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_add_scaled(four_taps(partial + i, 4, far, BIAS),
                                          vec_load(out + i - LAG_HISTORY), feedback));
    }
}

static void demodulate_fm(float *out, const float *turns, const float *re, const float *im,
                          fm_output stage, int count)
{
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        const vec sum = vec_add_scaled(vec_load(turns + i) + vec_load(turns + i - 2),
                                       vec_load(turns + i - 1), 2);
        const vec volts =
            vec_clamp(vec_scale(sum, stage.gain / 4, stage.offset), -stage.limit, stage.limit);
        const vec x = vec_load(re + i);
        const vec y = vec_load(im + i);
        vec_store(out + i, volts * vec_min(vec_fma(x, x, y * y) * stage.per_power, vec_of(1)));
    }
}

DEFINE_KERNELS(chroma_kernels) = {.mix_axes = mix_axes, .lag = lag, .demodulate_fm = demodulate_fm};
