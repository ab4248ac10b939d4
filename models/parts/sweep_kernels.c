#include "models/parts/sweep_kernels.h"

#include "sim/dsp/vec.h"

static void deal(float *first, float *second, const float *in, float least, int count)
{
#pragma GCC unroll 2
    for (int i = 0; 2 * i < count; i += VEC_LANES) {
        vec rows[2];
        vec_deal_2(rows, in + 2 * i);
        vec_store(first + i, vec_max(rows[0], vec_of(least)));
        vec_store(second + i, vec_max(rows[1], vec_of(least)));
    }
}

static inline vec pixels_at(const float *evens, const sweep_filter *filter)
{
    const float *odds = evens + SWEEP_ODDS;
    vec sum = vec_of(filter->offset);
#pragma GCC unroll 4
    for (int k = 0; k < SWEEP_HALVING_TAPS / 2; k++) {
        sum = vec_add_scaled(sum, vec_load(evens + k), filter->taps[2 * k]);
        sum = vec_add_scaled(sum, vec_load(odds + k), filter->taps[2 * k + 1]);
    }
    return sum;
}

static void halve(float *out, const float *gun, const sweep_filter *filter, int count)
{
    const sweep_filter own = *filter; /* which no store can change, so it stays in registers */
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, pixels_at(gun + i, &own));
    }
}

static void halve_to_rgb(uint8_t *out, const float *const guns[3], const sweep_filter *filter,
                         int count)
{
    sweep_filter rounding = *filter;
    rounding.offset += 0.5F;
    const float *red = guns[0];
    const float *green = guns[1];
    const float *blue = guns[2];
    uint8_t last[4 * VEC_LANES] = {0};
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store_rgb(i + VEC_LANES < count ? out + 3 * i : last, pixels_at(red + i, &rounding),
                      pixels_at(green + i, &rounding), pixels_at(blue + i, &rounding));
    }
    memcpy(out + 3 * (count - VEC_LANES), last, 3 * VEC_LANES);
}

DEFINE_KERNELS(sweep_kernels) = {.deal = deal, .halve = halve, .halve_to_rgb = halve_to_rgb};
