/* The vector type that kernels are written in. Only *_kernels.c files include this.
 *
 * `vec` holds VEC_LANES floats and takes + - * / like a float, which it is in the plain C form.
 * Each lane is a different sample and goes through the same IEEE operations in the same order, so
 * every form gives the same bits. `uvec` holds as many uint32_t.
 *
 * Each form supplies:
 *   vec_min(a, b), vec_max(a, b)   a < b ? a : b, and a > b ? a : b
 *   vec_if_less(a, b, x, y)        a < b ? x : y
 *   vec_less_bits(a, b)            bit n set where lane n of a is below that of b
 *   vec_sqrt(a)
 *   vec_from_signed(u)             each lane read as an int32_t
 *   vec_truncate(a)                the reverse, rounding toward zero
 *   vec_evens(a, b), vec_odds(a, b)         of the sequence a, b
 *   vec_zip_low(a, b), vec_zip_high(a, b)   the halves of a0 b0 a1 b1 ...
 *   vec_pair_sums(a, b)            vec_evens(a, b) + vec_odds(a, b)
 *   vec_sums_of_16(parts)          each lane sums its own run of 16 of the values laid end to end
 *                                  in 16 vectors, by the tree that vec_c.h spells out
 *   uvec_store_3_bytes(out, u)     the low three bytes of each lane, packed; may write a vector
 * and, if it has more than one lane, these for each group of four lanes:
 *   vec_load_fours(in, pitch), vec_store_fours(out, pitch, a)   group g lies at [g * pitch]
 *   vec_transpose_fours(out, a, b, c, d)    out[n] is lane n of a, b, c and d
 */
#ifndef SIM_DSP_VEC_H
#define SIM_DSP_VEC_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* For a function whose loops are to be unrolled for the constants that each caller gives it. */
#define INLINED static inline __attribute__((always_inline))

#if defined(VEC_AVX512)
#include "sim/dsp/vec_avx512.h"
#elif defined(VEC_AVX2)
#include "sim/dsp/vec_avx2.h"
#elif defined(VEC_NEON)
#include "sim/dsp/vec_neon.h"
#else
#include "sim/dsp/vec_c.h"
#endif

static inline vec vec_load(const float *from)
{
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

static inline void vec_store(float *to, vec value)
{
    memcpy(to, &value, sizeof value);
}

/* Lane n of row r is in[n * pitch + r]. */
static inline void vec_gather_4(vec rows[4], const float *in, ptrdiff_t pitch)
{
#if VEC_LANES == 1
    (void)pitch;
    memcpy(rows, in, 4 * sizeof *in);
#else
    vec_transpose_fours(rows, vec_load_fours(in, 4 * pitch), vec_load_fours(in + pitch, 4 * pitch),
                        vec_load_fours(in + 2 * pitch, 4 * pitch),
                        vec_load_fours(in + 3 * pitch, 4 * pitch));
#endif
}

/* The reverse. */
static inline void vec_scatter_4(float *out, ptrdiff_t pitch, const vec rows[4])
{
#if VEC_LANES == 1
    (void)pitch;
    memcpy(out, rows, 4 * sizeof *out);
#else
    vec fours[4];
    vec_transpose_fours(fours, rows[0], rows[1], rows[2], rows[3]);
#pragma GCC unroll 4
    for (int n = 0; n < 4; n++) {
        vec_store_fours(out + n * pitch, 4 * pitch, fours[n]);
    }
#endif
}

#ifndef VEC_OWN_DEALING /* a form may have a quicker way to these two */
/* Lane n of row r is in[2 n + r]. */
static inline void vec_deal_2(vec rows[2], const float *in)
{
    rows[0] = vec_evens(vec_load(in), vec_load(in + VEC_LANES));
    rows[1] = vec_odds(vec_load(in), vec_load(in + VEC_LANES));
}

/* The sequence that takes one value from each row in turn. */
static inline void vec_weave_4(vec out[4], const vec rows[4])
{
    const vec evens[2] = {vec_zip_low(rows[0], rows[2]), vec_zip_high(rows[0], rows[2])};
    const vec odds[2] = {vec_zip_low(rows[1], rows[3]), vec_zip_high(rows[1], rows[3])};
    out[0] = vec_zip_low(evens[0], odds[0]);
    out[1] = vec_zip_high(evens[0], odds[0]);
    out[2] = vec_zip_low(evens[1], odds[1]);
    out[3] = vec_zip_high(evens[1], odds[1]);
}
#endif

static inline vec vec_of(float value)
{
    /* Subtracting zero, unlike adding it, keeps the sign of -0. */
    return value - (vec){0};
}

static inline vec vec_clamp(vec value, float low, float high)
{
    return vec_min(vec_max(value, vec_of(low)), vec_of(high));
}

static inline vec vec_abs(vec value)
{
    return vec_max(value, -value);
}

/* first, first + step, first + 2 * step, ... modulo 2^32. */
static inline uvec uvec_series(uint32_t first, uint32_t step)
{
    static const uint32_t lanes[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    uvec index;
    memcpy(&index, lanes, sizeof index);
    return index * step + first;
}

/* The sine of a phase on which 2^32 is one turn, to within 1e-6. */
static inline vec vec_sine(uvec phase)
{
    const vec turns = vec_from_signed(phase) * 0x1p-32F;
    const vec x = vec_max(vec_min(turns, 0.5F - turns), -0.5F - turns);
    const vec x2 = x * x;
    return x * (6.28316404F + x2 * (-41.3371424F + x2 * (81.3407689F + x2 * -70.9934333F)));
}

static inline vec vec_cosine(uvec phase)
{
    return vec_sine(phase + 0x40000000U);
}

typedef struct {
    vec cosine, sine;
} vec_phasor;

/* Both, to within 2e-6, in two thirds of the time: from those of half the angle, which needs no
 * folding. Each of these is root 2 times as large, to save the doubling. */
static inline vec_phasor vec_phasor_at(uvec phase)
{
    const vec x = vec_from_signed(phase) * 0x1p-32F;
    const vec x2 = x * x;
    const vec s = x * (4.4428679F + x2 * (-7.30744342F + x2 * (3.59478808F + x2 * -0.784374025F)));
    const vec c = 1.4142135F +
                  x2 * (-6.97885099F + x2 * (5.73946117F + x2 * (-1.88356299F + x2 * 0.31069819F)));
    return (vec_phasor){c * c - 1.0F, s * c};
}

/* The angle of (x, y) in turns, from -0.5 to 0.5, to within 3e-7. 0 at the origin. */
static inline vec vec_angle(vec y, vec x)
{
    const vec zero = vec_of(0);
    const vec across = vec_abs(x);
    const vec up = vec_abs(y);
    const vec t = vec_min(across, up) / vec_max(vec_max(across, up), vec_of(1e-30F));
    const vec t2 = t * t;
    const vec tail = -0.116432870F + t2 * (0.0526533200F + t2 * -0.0117212000F);
    const vec radians = t * (0.999977260F + t2 * (-0.332623470F + t2 * (0.193543460F + t2 * tail)));
    vec turns = radians * 0.159154943F;
    turns = vec_if_less(across, up, 0.25F - turns, turns);
    turns = vec_if_less(x, zero, 0.5F - turns, turns);
    return vec_if_less(y, zero, -turns, turns);
}

#endif
