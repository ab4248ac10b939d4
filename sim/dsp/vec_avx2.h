/* The operations of vec.h in AVX2. */
#ifndef SIM_DSP_VEC_AVX2_H
#define SIM_DSP_VEC_AVX2_H

#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define VEC_LANES 8
#define VEC_OWN_SHUFFLES
#define VEC_KEEP_IN_REGISTER(value) __asm__("" : "+x"(value))
#define DEFINE_KERNELS(type) const type type##_avx2

typedef __m256 vec;
typedef uint32_t uvec __attribute__((vector_size(32)));

/* AVX2 shuffles within each half; this puts the resulting pairs back in sequence. */
static inline vec join_halves(vec a)
{
    return _mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(a), 0xD8));
}

static inline vec vec_fma(vec a, vec b, vec c)
{
    return _mm256_fmadd_ps(a, b, c);
}

static inline vec vec_min(vec a, vec b)
{
    return _mm256_min_ps(a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return _mm256_max_ps(a, b);
}

static inline vec vec_if_less(vec a, vec b, vec x, vec y)
{
    return _mm256_blendv_ps(y, x, _mm256_cmp_ps(a, b, _CMP_LT_OQ));
}

static inline uint32_t vec_less_bits(vec a, vec b)
{
    return (uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
}

static inline vec vec_sqrt(vec a)
{
    return _mm256_sqrt_ps(a);
}

static inline vec vec_from_signed(uvec u)
{
    return _mm256_cvtepi32_ps((__m256i)u);
}

static inline uvec vec_truncate(vec a)
{
    return (uvec)_mm256_cvttps_epi32(a);
}

static inline vec vec_evens(vec a, vec b)
{
    return join_halves(_mm256_shuffle_ps(a, b, 0x88));
}

static inline vec vec_odds(vec a, vec b)
{
    return join_halves(_mm256_shuffle_ps(a, b, 0xDD));
}

static inline vec vec_zip_low(vec a, vec b)
{
    return _mm256_permute2f128_ps(_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b), 0x20);
}

static inline vec vec_zip_high(vec a, vec b)
{
    return _mm256_permute2f128_ps(_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b), 0x31);
}

static inline vec sums_within_halves(vec a, vec b)
{
    return _mm256_shuffle_ps(a, b, 0x88) + _mm256_shuffle_ps(a, b, 0xDD);
}

static inline vec vec_pair_sums(vec a, vec b)
{
    return join_halves(sums_within_halves(a, b));
}

static inline vec vec_sums_of_4(const vec parts[4])
{
    const vec sums = sums_within_halves(sums_within_halves(parts[0], parts[1]),
                                        sums_within_halves(parts[2], parts[3]));
    return _mm256_permutevar8x32_ps(sums, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

static inline vec vec_sums_of_16(const vec parts[16])
{
    vec quarters[4]; /* of the sums m and m + 4 */
#pragma GCC unroll 4
    for (int m = 0; m < 4; m++) {
        const vec a = parts[2 * m] + parts[2 * m + 1];
        const vec b = parts[2 * m + 8] + parts[2 * m + 9];
        quarters[m] = _mm256_blend_ps(a, b, 0xF0) + _mm256_permute2f128_ps(a, b, 0x21);
    }
    return sums_within_halves(sums_within_halves(quarters[0], quarters[1]),
                              sums_within_halves(quarters[2], quarters[3]));
}

static inline vec vec_load_fours(const float *in, ptrdiff_t pitch)
{
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(in)), _mm_loadu_ps(in + pitch),
                                1);
}

static inline vec vec_repeat_four(const float four[4])
{
    return _mm256_broadcast_ps((const void *)four);
}

static inline void vec_store_fours(float *out, ptrdiff_t pitch, vec a)
{
    _mm_storeu_ps(out, _mm256_castps256_ps128(a));
    _mm_storeu_ps(out + pitch, _mm256_extractf128_ps(a, 1));
}

/* Loading the halves apart is cheaper than any shuffle between them. */
static inline void vec_transpose_fours(vec out[4], vec a, vec b, vec c, vec d)
{
    const vec ab_low = _mm256_shuffle_ps(a, b, 0x44);
    const vec ab_high = _mm256_shuffle_ps(a, b, 0xEE);
    const vec cd_low = _mm256_shuffle_ps(c, d, 0x44);
    const vec cd_high = _mm256_shuffle_ps(c, d, 0xEE);
    out[0] = _mm256_shuffle_ps(ab_low, cd_low, 0x88);
    out[1] = _mm256_shuffle_ps(ab_low, cd_low, 0xDD);
    out[2] = _mm256_shuffle_ps(ab_high, cd_high, 0x88);
    out[3] = _mm256_shuffle_ps(ab_high, cd_high, 0xDD);
}

static inline void vec_weave_4(vec out[4], const vec rows[4])
{
    vec groups[4]; /* n and n + 4 */
    vec_transpose_fours(groups, rows[0], rows[1], rows[2], rows[3]);
    out[0] = _mm256_permute2f128_ps(groups[0], groups[1], 0x20);
    out[1] = _mm256_permute2f128_ps(groups[2], groups[3], 0x20);
    out[2] = _mm256_permute2f128_ps(groups[0], groups[1], 0x31);
    out[3] = _mm256_permute2f128_ps(groups[2], groups[3], 0x31);
}

/* Such floats are in the order of their bits, and more of a core's ports compare integers. */
static inline vec vec_clamp_positive(vec a, vec low, vec high)
{
    return (vec)_mm256_min_epi32(_mm256_max_epi32((__m256i)a, (__m256i)low), (__m256i)high);
}

static inline uvec vec_load_bytes(const uint8_t *in)
{
    return (uvec)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)in));
}

static inline uvec vec_load_shorts(const uint8_t *in)
{
    return (uvec)_mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)in));
}

static inline void vec_store_words(int16_t *out, uvec a, uvec b)
{
    const __m256i words =
        _mm256_max_epi16(_mm256_packs_epi32((__m256i)a, (__m256i)b), _mm256_setzero_si256());
    _mm256_storeu_si256((void *)out, _mm256_permute4x64_epi64(words, 0xD8));
}

static inline uvec vec_dot_pairs(const int16_t *in, const int16_t weights[2])
{
    int32_t pair;
    memcpy(&pair, weights, sizeof pair);
    return (uvec)_mm256_madd_epi16(_mm256_loadu_si256((const void *)in), _mm256_set1_epi32(pair));
}

static inline void vec_store_rgb(uint8_t *out, uvec red, uvec green, uvec blue)
{
    const __m256i blues = (__m256i)blue;
    const __m256i bytes = _mm256_packus_epi16(_mm256_packs_epi32((__m256i)red, (__m256i)green),
                                              _mm256_packs_epi32(blues, blues));
    const __m128i weave = _mm_setr_epi8(0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0);
    const __m256i halves = _mm256_shuffle_epi8(bytes, _mm256_broadcastsi128_si256(weave));
    _mm_storeu_si128((__m128i *)out, _mm256_castsi256_si128(halves));
    _mm_storeu_si128((__m128i *)(out + 12), _mm256_extracti128_si256(halves, 1));
}

#endif
