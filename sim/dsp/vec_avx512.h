/* The operations of vec.h in AVX-512. */
#ifndef SIM_DSP_VEC_AVX512_H
#define SIM_DSP_VEC_AVX512_H

#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define VEC_LANES 16
#define DEFINE_KERNELS(type) const type type##_avx512

typedef __m512 vec;
typedef uint32_t uvec __attribute__((vector_size(64)));

static inline vec vec_fma(vec a, vec b, vec c)
{
    return _mm512_fmadd_ps(a, b, c);
}

static inline vec vec_min(vec a, vec b)
{
    return _mm512_min_ps(a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return _mm512_max_ps(a, b);
}

static inline vec vec_if_less(vec a, vec b, vec x, vec y)
{
    return _mm512_mask_blend_ps(_mm512_cmp_ps_mask(a, b, _CMP_LT_OQ), y, x);
}

static inline uint32_t vec_less_bits(vec a, vec b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

static inline vec vec_sqrt(vec a)
{
    return _mm512_sqrt_ps(a);
}

static inline vec vec_from_signed(uvec u)
{
    return _mm512_cvtepi32_ps((__m512i)u);
}

static inline uvec vec_truncate(vec a)
{
    return (uvec)_mm512_cvttps_epi32(a);
}

static inline vec vec_evens(vec a, vec b)
{
    const __m512i lanes =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    return _mm512_permutex2var_ps(a, lanes, b);
}

static inline vec vec_odds(vec a, vec b)
{
    const __m512i lanes =
        _mm512_setr_epi32(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
    return _mm512_permutex2var_ps(a, lanes, b);
}

static inline vec vec_zip_low(vec a, vec b)
{
    const __m512i lanes = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    return _mm512_permutex2var_ps(a, lanes, b);
}

static inline vec vec_zip_high(vec a, vec b)
{
    const __m512i lanes =
        _mm512_setr_epi32(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    return _mm512_permutex2var_ps(a, lanes, b);
}

static inline vec vec_pair_sums(vec a, vec b)
{
    return vec_evens(a, b) + vec_odds(a, b);
}

static inline vec fold_halves(vec a, vec b)
{
    return _mm512_shuffle_f32x4(a, b, 0x44) + _mm512_shuffle_f32x4(a, b, 0xEE);
}

static inline vec sums_within_quarters(vec a, vec b)
{
    return _mm512_shuffle_ps(a, b, 0x88) + _mm512_shuffle_ps(a, b, 0xDD);
}

static inline vec vec_sums_of_16(const vec parts[16])
{
    vec quarters[4]; /* of the sums m, m + 4, m + 8 and m + 12 */
#pragma GCC unroll 4
    for (int m = 0; m < 4; m++) {
        const vec a = fold_halves(parts[m], parts[m + 4]);
        const vec b = fold_halves(parts[m + 8], parts[m + 12]);
        quarters[m] = _mm512_shuffle_f32x4(a, b, 0x88) + _mm512_shuffle_f32x4(a, b, 0xDD);
    }
    return sums_within_quarters(sums_within_quarters(quarters[0], quarters[1]),
                                sums_within_quarters(quarters[2], quarters[3]));
}

static inline vec vec_load_fours(const float *in, ptrdiff_t pitch)
{
    vec a = _mm512_castps128_ps512(_mm_loadu_ps(in));
    a = _mm512_insertf32x4(a, _mm_loadu_ps(in + pitch), 1);
    a = _mm512_insertf32x4(a, _mm_loadu_ps(in + 2 * pitch), 2);
    return _mm512_insertf32x4(a, _mm_loadu_ps(in + 3 * pitch), 3);
}

static inline vec vec_repeat_four(const float four[4])
{
    return _mm512_broadcast_f32x4(_mm_loadu_ps(four));
}

static inline void vec_store_fours(float *out, ptrdiff_t pitch, vec a)
{
    _mm_storeu_ps(out, _mm512_castps512_ps128(a));
    _mm_storeu_ps(out + pitch, _mm512_extractf32x4_ps(a, 1));
    _mm_storeu_ps(out + 2 * pitch, _mm512_extractf32x4_ps(a, 2));
    _mm_storeu_ps(out + 3 * pitch, _mm512_extractf32x4_ps(a, 3));
}

static inline void vec_transpose_fours(vec out[4], vec a, vec b, vec c, vec d)
{
    const vec ab_low = _mm512_shuffle_ps(a, b, 0x44);
    const vec ab_high = _mm512_shuffle_ps(a, b, 0xEE);
    const vec cd_low = _mm512_shuffle_ps(c, d, 0x44);
    const vec cd_high = _mm512_shuffle_ps(c, d, 0xEE);
    out[0] = _mm512_shuffle_ps(ab_low, cd_low, 0x88);
    out[1] = _mm512_shuffle_ps(ab_low, cd_low, 0xDD);
    out[2] = _mm512_shuffle_ps(ab_high, cd_high, 0x88);
    out[3] = _mm512_shuffle_ps(ab_high, cd_high, 0xDD);
}

static inline vec vec_clamp_positive(vec a, vec low, vec high)
{
    return vec_min(vec_max(a, low), high);
}

static inline uvec vec_load_bytes(const uint8_t *in)
{
    return (uvec)_mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)in));
}

static inline uvec vec_load_shorts(const uint8_t *in)
{
    return (uvec)_mm512_cvtepu16_epi32(_mm256_loadu_si256((const void *)in));
}

static inline void vec_store_words(int16_t *out, uvec a, uvec b)
{
    const __m512i words =
        _mm512_max_epi16(_mm512_packs_epi32((__m512i)a, (__m512i)b), _mm512_setzero_si512());
    _mm512_storeu_si512((void *)out,
                        _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), words));
}

static inline uvec vec_dot_pairs(const int16_t *in, const int16_t weights[2])
{
    int32_t pair;
    memcpy(&pair, weights, sizeof pair);
    return (uvec)_mm512_madd_epi16(_mm512_loadu_si512((const void *)in), _mm512_set1_epi32(pair));
}

static inline void vec_store_rgb(uint8_t *out, uvec red, uvec green, uvec blue)
{
    const __m512i blues = (__m512i)blue;
    const __m512i bytes = _mm512_packus_epi16(_mm512_packs_epi32((__m512i)red, (__m512i)green),
                                              _mm512_packs_epi32(blues, blues));
    const __m128i weave = _mm_setr_epi8(0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0);
    const __m512i quarters = _mm512_shuffle_epi8(bytes, _mm512_broadcast_i32x4(weave));
    const __m512i words = _mm512_setr_epi32(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
    _mm512_storeu_si512(out, _mm512_permutexvar_epi32(words, quarters));
}

#endif
