/* The operations of vec.h in plain C: one lane. */
#ifndef SIM_DSP_VEC_C_H
#define SIM_DSP_VEC_C_H

#include <math.h>
#include <stdint.h>

#define VEC_LANES 1
#define DEFINE_KERNELS(type) const type type##_c

typedef float vec;
typedef uint32_t uvec;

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

static inline void uvec_store_3_bytes(uint8_t *out, uvec u)
{
    out[0] = (uint8_t)u;
    out[1] = (uint8_t)(u >> 8);
    out[2] = (uint8_t)(u >> 16);
}

#endif
