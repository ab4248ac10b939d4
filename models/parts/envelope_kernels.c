#include "models/parts/envelope_kernels.h"

#include "sim/dsp/vec.h"

enum {
    PAIRS = HALVING_TAPS / 2
};

static inline void store_amplified(const envelope_out *out, ptrdiff_t at, vec re, vec im,
                                   const envelope_amplifier *amplifier, uvec key)
{
    /* Two bytes of an integer hash sum to 255 on average, with this spread. */
    const float unit = amplifier->noise_rms * (1 / 104.5108F);
    uvec hash = uvec_scramble(key);
    hash ^= hash >> 15;
    const uvec pairs = (hash & 0x00FF00FFU) + ((hash >> 8) & 0x00FF00FFU);
    re = vec_add_scaled(vec_scale(vec_from_signed(pairs & 0xFFFFU), unit, -255 * unit), re,
                        amplifier->gains[0]);
    im = vec_add_scaled(vec_scale(vec_from_signed(pairs >> 16), unit, -255 * unit), im,
                        amplifier->gains[1]);
    vec_store(out->re + at, re);
    vec_store(out->im + at, im);
    vec_store(out->sum + at, re + im);
}

static void amplify(envelope_out out, envelope_in in, envelope_amplifier amplifier, int count)
{
    uvec key = uvec_noise_keys(amplifier.noise_index);
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES, key += NOISE_KEY_STEP * VEC_LANES) {
        store_amplified(&out, i, vec_load(in.re + i), vec_load(in.im + i), &amplifier, key);
    }
}

/* The weights of two vectors in a row, whose samples take a pair of taps in turn. */
static inline void alternate(vec weights[2], const float pair[2])
{
    weights[0] = vec_zip_low(vec_of(pair[1]), vec_of(pair[0]));
    weights[1] = VEC_LANES > 1 ? weights[0] : vec_of(pair[0]);
}

/* The odd and even samples are summed where they lie, side by side, and then added. */
static void select_and_amplify(envelope_out out, envelope_in in, const halving_taps *taps,
                               envelope_amplifier amplifier, int count)
{
    vec real[PAIRS][2];
    vec imaginary[PAIRS][2];
#pragma GCC unroll 4
    for (int k = 0; k < PAIRS; k++) {
        alternate(real[k], taps->re + 2 * k);
        alternate(imaginary[k], taps->im + 2 * k);
    }
    uvec key = uvec_noise_keys(amplifier.noise_index);
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES, key += NOISE_KEY_STEP * VEC_LANES) {
        vec re[2] = {0};
        vec im[2] = {0};
#pragma GCC unroll 8
        for (int n = 0; n < 2 * PAIRS; n++) {
            const int k = n / 2;
            const int v = n % 2;
            vec x = vec_load(in.re + 2 * (i - k) - 1 + v * VEC_LANES);
            vec y = vec_load(in.im + 2 * (i - k) - 1 + v * VEC_LANES);
            VEC_KEEP_IN_REGISTER(x);
            VEC_KEEP_IN_REGISTER(y);
            re[v] = vec_fma(-y, imaginary[k][v], vec_fma(x, real[k][v], re[v]));
            im[v] = vec_fma(y, real[k][v], vec_fma(x, imaginary[k][v], im[v]));
        }
        store_amplified(&out, i, vec_pair_sums(re[0], re[1]), vec_pair_sums(im[0], im[1]),
                        &amplifier, key);
    }
}

DEFINE_KERNELS(envelope_kernels) = {
    .amplify = amplify,
    .select_and_amplify = select_and_amplify,
};
