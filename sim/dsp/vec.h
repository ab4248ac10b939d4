/* The vector type that kernels are written in. Only *_kernels.c files include this.
 *
 * `vec` holds VEC_LANES floats and takes + - * / like a float, which it is in the plain C form.
 * Each lane is a different sample and goes through the same IEEE operations in the same order, so
 * every form gives the same bits. `uvec` holds as many uint32_t.
 *
 * Each form supplies:
 *   vec_fma(a, b, c)               a * b + c, rounded once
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
 *   vec_store_rgb(out, r, g, b)    signed integers, held from 0 to 255 and packed; may write a
 *                                  vector
 *   vec_load_bytes(in), vec_load_shorts(in)   a lane from each 8 or 16 bits, unsigned
 *   vec_store_words(out, a, b)     the signed integers a, then b, held from 0 to INT16_MAX
 *   vec_dot_pairs(in, weights)     lane n is in[2 n] * weights[0] + in[2 n + 1] * weights[1]
 *   vec_clamp_positive(a, low, high)        for limits above 0, which may be quicker
 * and, if it has more than one lane, these for each group of four lanes:
 *   vec_load_fours(in, pitch), vec_store_fours(out, pitch, a)   group g lies at [g * pitch]
 *   vec_repeat_four(four)                   those four values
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

/* Stops a compiler from loading a vector again for each use. */
#ifndef VEC_KEEP_IN_REGISTER
#define VEC_KEEP_IN_REGISTER(value) (void)(value)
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

/* a0 b0 a1 b1 ... */
static inline void vec_store_zipped(float *to, vec a, vec b)
{
    vec_store(to, vec_zip_low(a, b));
    vec_store(to + VEC_LANES, vec_zip_high(a, b));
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

#ifndef VEC_OWN_SHUFFLES /* a form may have a quicker way to these two */
/* Each lane sums its own run of 4 of the values laid end to end. */
static inline vec vec_sums_of_4(const vec parts[4])
{
    return vec_pair_sums(vec_pair_sums(parts[0], parts[1]), vec_pair_sums(parts[2], parts[3]));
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

/* Each lane read as an int32_t, over 2^bits, rounded down. */
static inline uvec uvec_shift_signed(uvec a, int bits)
{
#if VEC_LANES == 1
    typedef int32_t signed_lanes;
#else
    typedef int32_t signed_lanes __attribute__((vector_size(sizeof(uvec))));
#endif
    return (uvec)((signed_lanes)a >> bits);
}

static inline vec vec_of(float value)
{
    /* Subtracting zero, unlike adding it, keeps the sign of -0. */
    return value - (vec){0};
}

/* sum + a * gain, rounded once. */
static inline vec vec_add_scaled(vec sum, vec a, float gain)
{
    return vec_fma(a, vec_of(gain), sum);
}

/* a * gain + offset, rounded once. */
static inline vec vec_scale(vec a, float gain, float offset)
{
    return vec_add_scaled(vec_of(offset), a, gain);
}

/* terms[0] + terms[1] x + ... + terms[degree] x^degree */
INLINED vec vec_polynomial(vec x, const float *terms, int degree)
{
    vec sum = vec_of(terms[degree]);
#pragma GCC unroll 8
    for (int k = degree - 1; k >= 0; k--) {
        sum = vec_fma(sum, x, vec_of(terms[k]));
    }
    return sum;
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

/* Noise is a function of the sample's index. Each lane's key steps by this from one to the next. */
#define NOISE_KEY_STEP 0x9E3779B9U

static inline uvec uvec_noise_keys(uint32_t first_index)
{
    return uvec_series(first_index * NOISE_KEY_STEP, NOISE_KEY_STEP);
}

/* Random in its upper bits, and nearly so in the lowest. */
static inline uvec uvec_scramble(uvec key)
{
    const uvec hash = (key ^ (key >> 15)) * 0x2C1B3C6DU;
    return (hash ^ (hash >> 12)) * 0x297A2D39U;
}

/* The sine of a phase on which 2^32 is one turn, to within 1e-6. */
static inline vec vec_sine(uvec phase)
{
    const vec turns = vec_from_signed(phase) * 0x1p-32F;
    const vec x = vec_max(vec_min(turns, 0.5F - turns), -0.5F - turns);
    static const float terms[] = {6.28316404F, -41.3371424F, 81.3407689F, -70.9934333F};
    return x * vec_polynomial(x * x, terms, 3);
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
    static const float odd[] = {4.4428679F, -7.30744342F, 3.59478808F, -0.784374025F};
    static const float even[] = {1.4142135F, -6.97885099F, 5.73946117F, -1.88356299F, 0.31069819F};
    const vec x = vec_from_signed(phase) * 0x1p-32F;
    const vec s = x * vec_polynomial(x * x, odd, 3);
    const vec c = vec_polynomial(x * x, even, 4);
    return (vec_phasor){vec_fma(c, c, vec_of(-1)), s * c};
}

/* (x + j y) times the phasor: the real part, then the imaginary. */
static inline vec_phasor vec_turn(vec x, vec y, vec_phasor by)
{
    return (vec_phasor){vec_fma(-y, by.sine, x * by.cosine), vec_fma(y, by.cosine, x * by.sine)};
}

/* The angle of (x, y) in turns, from -0.5 to 0.5, to within 3e-7. 0 at the origin. */
static inline vec vec_angle(vec y, vec x)
{
    const vec zero = vec_of(0);
    const vec across = vec_abs(x);
    const vec up = vec_abs(y);
    const vec t = vec_min(across, up) / vec_max(vec_max(across, up), vec_of(1e-30F));
    static const float radians[] = {0.999977260F,  -0.332623470F, 0.193543460F,
                                    -0.116432870F, 0.0526533200F, -0.0117212000F};
    vec turns = vec_polynomial(t * t, radians, 5) * (t * 0.159154943F);
    turns = vec_if_less(across, up, 0.25F - turns, turns);
    turns = vec_if_less(x, zero, 0.5F - turns, turns);
    return vec_if_less(y, zero, -turns, turns);
}

#endif
