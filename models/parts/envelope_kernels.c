#include "models/parts/envelope_kernels.h"

#include "sim/dsp/vec.h"

typedef struct {
    vec re, im;
} complex_vec;

/* Every other tap, from `phase`, on the samples that end at `re` and `im`. */
static inline complex_vec phase_sum(const float *re, const float *im, const halving_taps *taps,
                                    int phase)
{
    complex_vec sum = {0};
#pragma GCC unroll 4
    for (int k = 0; k < HALVING_PHASE_TAPS; k++) {
        vec x = vec_load(re - k);
        vec y = vec_load(im - k);
        VEC_KEEP_IN_REGISTER(x);
        VEC_KEEP_IN_REGISTER(y);
        const float tap_re = taps->re[2 * k + phase];
        const float tap_im = taps->im[2 * k + phase];
        sum.re = vec_add_scaled(vec_add_scaled(sum.re, x, tap_re), -y, tap_im);
        sum.im = vec_add_scaled(vec_add_scaled(sum.im, x, tap_im), y, tap_re);
    }
    return sum;
}

static void deal(float *first, float *second, const float *in, int pairs)
{
#pragma GCC unroll 2
    for (int i = 0; i < pairs; i += VEC_LANES) {
        vec rows[2];
        vec_deal_2(rows, in + 2 * i);
        vec_store(first + i, rows[0]);
        vec_store(second + i, rows[1]);
    }
}

static void halve(envelope_out out, envelope_in even, envelope_in odd, const halving_taps *taps,
                  int count)
{
    const halving_taps own = *taps;
    for (int i = 0; i < count; i += VEC_LANES) {
        const complex_vec first = phase_sum(even.re + i, even.im + i, &own, 0);
        const complex_vec second = phase_sum(odd.re + i, odd.im + i, &own, 1);
        vec_store(out.re + i, first.re + second.re);
        vec_store(out.im + i, first.im + second.im);
    }
}

static void amplify(envelope_out out, float *both, envelope_in in, const float gains[2],
                    envelope_noise noise, int count)
{
    /* Two bytes of an integer hash sum to 255 on average, with this spread. */
    const float unit = noise.rms / 104.5108F;
    const float re_gain = gains[0];
    const float im_gain = gains[1];
    uvec key = uvec_series(noise.index * 0x9E3779B9U, 0x9E3779B9U);
    for (int i = 0; i < count; i += VEC_LANES, key += 0x9E3779B9U * VEC_LANES) {
        uvec hash = (key ^ (key >> 15)) * 0x2C1B3C6DU;
        hash = (hash ^ (hash >> 12)) * 0x297A2D39U;
        hash ^= hash >> 15;
        const uvec pairs = (hash & 0x00FF00FFU) + ((hash >> 8) & 0x00FF00FFU);
        const vec re =
            vec_add_scaled(vec_scale(vec_from_signed(pairs & 0xFFFFU), unit, -255 * unit),
                           vec_load(in.re + i), re_gain);
        const vec im = vec_add_scaled(vec_scale(vec_from_signed(pairs >> 16), unit, -255 * unit),
                                      vec_load(in.im + i), im_gain);
        vec_store(out.re + i, re);
        vec_store(out.im + i, im);
        vec_store(both + i, re + im);
    }
}

DEFINE_KERNELS(envelope_kernels) = {
    .deal = deal,
    .amplify = amplify,
    .halve = halve,
};
