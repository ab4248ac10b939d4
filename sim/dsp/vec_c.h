/* The operations of vec.h in plain C: one lane. */
#ifndef SIM_DSP_VEC_C_H
#define SIM_DSP_VEC_C_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#define VEC_LANES 1
#define DEFINE_KERNELS(type) const type type##_c

typedef float vec;
typedef uint32_t uvec;

/* Without the instruction, a C library's fmaf() is very slow. The product is exact as a double, and
 * rounding the sum twice can go wrong only if the first rounding lands half-way between floats. */
static inline vec vec_fma(vec a, vec b, vec c)
{
#ifndef FP_FAST_FMAF
    const double product = (double)a * b;
    const double sum = product + c;
    uint64_t bits;
    memcpy(&bits, &sum, sizeof bits);
    if ((bits & 0x0FFFFFFF) != 0 || (sum - product == c && sum - c == product)) {
        return (float)sum;
    }
#endif
    return fmaf(a, b, c);
}

static inline vec vec_min(vec a, vec b)
{
    return a < b ? a : b;
}

static inline vec vec_max(vec a, vec b)
{
    return a > b ? a : b;
}

static inline vec vec_if_less(vec a, vec b, vec x, vec y)
{
    return a < b ? x : y;
}

static inline uint32_t vec_less_bits(vec a, vec b)
{
    return a < b;
}

static inline vec vec_sqrt(vec a)
{
    return sqrtf(a);
}

static inline vec vec_from_signed(uvec u)
{
    return (float)(int32_t)u;
}

static inline uvec vec_truncate(vec a)
{
    return (uint32_t)(int32_t)a;
}

static inline vec vec_evens(vec a, vec b)
{
    (void)b;
    return a;
}

static inline vec vec_odds(vec a, vec b)
{
    (void)a;
    return b;
}

static inline vec vec_zip_low(vec a, vec b)
{
    return vec_evens(a, b);
}

static inline vec vec_zip_high(vec a, vec b)
{
    return vec_odds(a, b);
}

static inline vec vec_pair_sums(vec a, vec b)
{
    return a + b;
}

static inline vec vec_sums_of_16(const vec parts[16])
{
    vec quarter[4];
    for (int j = 0; j < 4; j++) {
        quarter[j] = (parts[j] + parts[j + 8]) + (parts[j + 4] + parts[j + 12]);
    }
    return (quarter[0] + quarter[1]) + (quarter[2] + quarter[3]);
}

static inline vec vec_clamp_positive(vec a, vec low, vec high)
{
    return vec_min(vec_max(a, low), high);
}

static inline int32_t held_to(uvec value, int32_t most)
{
    return (int32_t)value < 0 ? 0 : (int32_t)value < most ? (int32_t)value : most;
}

static inline uvec vec_load_bytes(const uint8_t *in)
{
    return in[0];
}

static inline uvec vec_load_shorts(const uint8_t *in)
{
    return in[0] | (uvec)in[1] << 8;
}

static inline void vec_store_words(int16_t *out, uvec a, uvec b)
{
    out[0] = (int16_t)held_to(a, INT16_MAX);
    out[1] = (int16_t)held_to(b, INT16_MAX);
}

static inline uvec vec_dot_pairs(const int16_t *in, const int16_t weights[2])
{
    return (uvec)(in[0] * weights[0]) + (uvec)(in[1] * weights[1]);
}

static inline void vec_store_rgb(uint8_t *out, uvec red, uvec green, uvec blue)
{
    out[0] = (uint8_t)held_to(red, UINT8_MAX);
    out[1] = (uint8_t)held_to(green, UINT8_MAX);
    out[2] = (uint8_t)held_to(blue, UINT8_MAX);
}

#endif
