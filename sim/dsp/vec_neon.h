/* The operations of vec.h in NEON. */
#ifndef SIM_DSP_VEC_NEON_H
#define SIM_DSP_VEC_NEON_H

#include <arm_neon.h>
#include <stddef.h>
#include <stdint.h>

#define VEC_LANES 4
#define DEFINE_KERNELS(type) const type type##_neon

typedef float32x4_t vec;
typedef uint32x4_t uvec;

static inline vec vec_fma(vec a, vec b, vec c)
{
    return vfmaq_f32(c, a, b);
}

static inline vec vec_min(vec a, vec b)
{
    /* vminq_f32 treats NaN and -0 differently from the other forms. */
    return vbslq_f32(vcltq_f32(a, b), a, b);
}

static inline vec vec_max(vec a, vec b)
{
    return vbslq_f32(vcgtq_f32(a, b), a, b);
}

static inline vec vec_if_less(vec a, vec b, vec x, vec y)
{
    return vbslq_f32(vcltq_f32(a, b), x, y);
}

static inline uint32_t vec_less_bits(vec a, vec b)
{
    const uvec weights = {1, 2, 4, 8};
    return vaddvq_u32(vcltq_f32(a, b) & weights);
}

static inline vec vec_sqrt(vec a)
{
    return vsqrtq_f32(a);
}

static inline vec vec_from_signed(uvec u)
{
    return vcvtq_f32_s32(vreinterpretq_s32_u32(u));
}

static inline uvec vec_truncate(vec a)
{
    return vreinterpretq_u32_s32(vcvtq_s32_f32(a));
}

static inline vec vec_evens(vec a, vec b)
{
    return vuzp1q_f32(a, b);
}

static inline vec vec_odds(vec a, vec b)
{
    return vuzp2q_f32(a, b);
}

static inline vec vec_zip_low(vec a, vec b)
{
    return vzip1q_f32(a, b);
}

static inline vec vec_zip_high(vec a, vec b)
{
    return vzip2q_f32(a, b);
}

static inline vec vec_pair_sums(vec a, vec b)
{
    return vpaddq_f32(a, b);
}

static inline vec vec_sums_of_16(const vec parts[16])
{
    vec quarters[4];
    for (int m = 0; m < 4; m++) {
        quarters[m] = (parts[4 * m] + parts[4 * m + 2]) + (parts[4 * m + 1] + parts[4 * m + 3]);
    }
    return vpaddq_f32(vpaddq_f32(quarters[0], quarters[1]), vpaddq_f32(quarters[2], quarters[3]));
}

static inline vec vec_load_fours(const float *in, ptrdiff_t pitch)
{
    (void)pitch;
    return vld1q_f32(in);
}

static inline vec vec_repeat_four(const float four[4])
{
    return vld1q_f32(four);
}

static inline void vec_store_fours(float *out, ptrdiff_t pitch, vec a)
{
    (void)pitch;
    vst1q_f32(out, a);
}

static inline void vec_transpose_fours(vec out[4], vec a, vec b, vec c, vec d)
{
    out[0] = vzip1q_f32(vzip1q_f32(a, c), vzip1q_f32(b, d));
    out[1] = vzip2q_f32(vzip1q_f32(a, c), vzip1q_f32(b, d));
    out[2] = vzip1q_f32(vzip2q_f32(a, c), vzip2q_f32(b, d));
    out[3] = vzip2q_f32(vzip2q_f32(a, c), vzip2q_f32(b, d));
}

static inline vec vec_clamp_positive(vec a, vec low, vec high)
{
    return vec_min(vec_max(a, low), high);
}

static inline uvec vec_load_bytes(const uint8_t *in)
{
    return (uvec){in[0], in[1], in[2], in[3]};
}

static inline uvec vec_load_shorts(const uint8_t *in)
{
    return vmovl_u16(vreinterpret_u16_u8(vld1_u8(in)));
}

static inline void vec_store_words(int16_t *out, uvec a, uvec b)
{
    const int16x8_t words =
        vcombine_s16(vqmovn_s32(vreinterpretq_s32_u32(a)), vqmovn_s32(vreinterpretq_s32_u32(b)));
    vst1q_s16(out, vmaxq_s16(words, vdupq_n_s16(0)));
}

static inline uvec vec_dot_pairs(const int16_t *in, const int16_t weights[2])
{
    const int16x4x2_t pairs = vld2_s16(in);
    return vreinterpretq_u32_s32(
        vmlal_n_s16(vmull_n_s16(pairs.val[0], weights[0]), pairs.val[1], weights[1]));
}

static inline uvec byte_of(uvec code)
{
    const int32x4_t raised = vmaxq_s32(vreinterpretq_s32_u32(code), vdupq_n_s32(0));
    return vminq_u32(vreinterpretq_u32_s32(raised), vdupq_n_u32(UINT8_MAX));
}

static inline void vec_store_rgb(uint8_t *out, uvec red, uvec green, uvec blue)
{
    const uvec pixels = byte_of(red) | byte_of(green) << 8 | byte_of(blue) << 16;
    const uint8x16_t squeeze = {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0};
    vst1q_u8(out, vqtbl1q_u8(vreinterpretq_u8_u32(pixels), squeeze));
}

#endif
