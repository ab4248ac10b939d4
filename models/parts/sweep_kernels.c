#include "models/parts/sweep_kernels.h"

#include "sim/dsp/vec.h"

enum {
    SUM_BITS = SWEEP_WORD_BITS + SWEEP_TAP_BITS
};

static void digitise(int16_t *out, const float *volts, float gain, float offset, int count)
{
#pragma GCC unroll 2
    for (ptrdiff_t i = 0; i < count; i += 2 * VEC_LANES) {
        vec_store_words(out + i, vec_truncate(vec_scale(vec_load(volts + i), gain, offset)),
                        vec_truncate(vec_scale(vec_load(volts + i + VEC_LANES), gain, offset)));
    }
}

static inline uvec sums_at(const int16_t *words, const sweep_filter *filter)
{
    const int16_t *taps = filter->taps;
    return vec_dot_pairs(words, taps) + vec_dot_pairs(words + 2, taps + 2) +
           vec_dot_pairs(words + 4, taps + 4) + vec_dot_pairs(words + 6, taps + 6);
}

static void halve(float *out, const int16_t *gun, const sweep_filter *filter, int count)
{
    const sweep_filter own = *filter; /* which no store can change, so it stays in registers */
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_scale(vec_from_signed(sums_at(gun + 2 * i, &own)),
                                     1.0F / (1 << SUM_BITS), SWEEP_FLOOR_CODE));
    }
}

static inline uvec codes_at(const int16_t *words, const sweep_filter *filter)
{
    const int32_t rounding = (2 * SWEEP_FLOOR_CODE + 1) * (1 << (SUM_BITS - 1));
    return uvec_shift_signed(sums_at(words, filter) + (uint32_t)rounding, SUM_BITS);
}

static void halve_to_rgb(uint8_t *out, const int16_t *const guns[3], const sweep_filter *filter,
                         int count)
{
    const sweep_filter own = *filter;
    const int16_t *red = guns[0];
    const int16_t *green = guns[1];
    const int16_t *blue = guns[2];
    uint8_t last[4 * VEC_LANES] = {0};
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        vec_store_rgb(i + VEC_LANES < count ? out + 3 * i : last, codes_at(red + 2 * i, &own),
                      codes_at(green + 2 * i, &own), codes_at(blue + 2 * i, &own));
    }
    memcpy(out + 3 * (count - VEC_LANES), last, 3 * VEC_LANES);
}

DEFINE_KERNELS(sweep_kernels) = {
    .digitise = digitise, .halve = halve, .halve_to_rgb = halve_to_rgb};
