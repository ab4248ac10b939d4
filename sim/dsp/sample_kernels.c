#include "sim/dsp/kernels.h"
#include "sim/dsp/vec.h"

#include <float.h>

static void fill(float *out, float level, int count)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_of(level));
    }
}

static void copy(float *out, const float *in, int count)
{
    if (VEC_LANES == 1 || count < VEC_LANES) {
        memcpy(out, in, (size_t)count * sizeof *in);
        return;
    }
#pragma GCC unroll 4
    for (int i = 0; i < count - VEC_LANES; i += VEC_LANES) {
        vec_store(out + i, vec_load(in + i));
    }
    vec_store(out + count - VEC_LANES, vec_load(in + count - VEC_LANES));
}

static void ramp(float *out, float start, float slope, int first, int count)
{
    uvec index = uvec_series((uint32_t)first, 1);
    for (int i = 0; i < count; i += VEC_LANES, index += VEC_LANES) {
        vec_store(out + i, vec_from_signed(index) * slope + start);
    }
}

static void scale(float *out, const float *in, float gain, float offset, int count)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_load(in + i) * gain + offset);
    }
}

static void scale_clip(float *out, const float *in, float gain, float offset, float low, float high,
                       int count)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_clamp(vec_load(in + i) * gain + offset, low, high));
    }
}

static void mix(float *out, const float *a, float a_gain, const float *b, float b_gain,
                float offset, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_load(a + i) * a_gain + vec_load(b + i) * b_gain + offset);
    }
}

static void multiply(float *out, const float *a, const float *b, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_load(a + i) * vec_load(b + i));
    }
}

static void maximum(float *out, const float *a, const float *b, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_max(vec_load(a + i), vec_load(b + i)));
    }
}

static void compare(float *out, const float *in, float threshold, float below, float above,
                    int count)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i,
                  vec_if_less(vec_of(threshold), vec_load(in + i), vec_of(above), vec_of(below)));
    }
}

static inline vec admitted(vec value, float limit)
{
    return vec_if_less(vec_abs(value), vec_of(FLT_MAX), vec_clamp(value, -limit, limit), vec_of(0));
}

static void admit(float *out, const float *in, float limit, int count)
{
    int i = 0;
#pragma GCC unroll 2
    for (; i + VEC_LANES <= count; i += VEC_LANES) {
        vec_store(out + i, admitted(vec_load(in + i), limit));
    }
    if (i < count) {
        float tail[VEC_LANES] = {0};
        memcpy(tail, in + i, (size_t)(count - i) * sizeof *in);
        vec_store(out + i, admitted(vec_load(tail), limit));
    }
}

static int find(const float *in, float threshold, bool above, int count)
{
    const uint32_t flip = above ? 0 : (1U << VEC_LANES) - 1;
#pragma GCC unroll 2
    for (int i = 0; i < count; i += VEC_LANES) {
        const uint32_t hits = vec_less_bits(vec_of(threshold), vec_load(in + i)) ^ flip;
        if (hits) {
            const int first = i + __builtin_ctz(hits);
            return first < count ? first : count;
        }
    }
    return count;
}

static void tone(float *out, oscillator wave, float amplitude, float offset, int count)
{
    uvec phase = uvec_series(wave.phase, wave.step);
    for (int i = 0; i < count; i += VEC_LANES, phase += wave.step * VEC_LANES) {
        vec_store(out + i, vec_sine(phase) * amplitude + offset);
    }
}

static void rotate(float *out_re, float *out_im, const float *re, const float *im, oscillator wave,
                   float gain, int count)
{
    uvec phase = uvec_series(wave.phase, wave.step);
    for (int i = 0; i < count; i += VEC_LANES, phase += wave.step * VEC_LANES) {
        const vec_phasor turn = vec_phasor_at(phase);
        const vec x = vec_load(re + i) * gain;
        const vec y = vec_load(im + i) * gain;
        vec_store(out_re + i, x * turn.cosine - y * turn.sine);
        vec_store(out_im + i, x * turn.sine + y * turn.cosine);
    }
}

static void discriminate(float *out, const float *re, const float *im, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec x = vec_load(re + i);
        const vec y = vec_load(im + i);
        const vec x_before = vec_load(re + i - 1);
        const vec y_before = vec_load(im + i - 1);
        vec_store(out + i, vec_angle(y * x_before - x * y_before, x * x_before + y * y_before));
    }
}

static void add_noise(float *signal, uint32_t seed, uint32_t index, float rms, int count)
{
    /* The four bytes of an integer hash sum to 510 on average, with this spread. */
    const float gain = rms / 147.8006F;
    uvec key = uvec_series(index * 0x9E3779B9U, 0x9E3779B9U);
    for (int i = 0; i < count; i += VEC_LANES, key += 0x9E3779B9U * VEC_LANES) {
        uvec hash = (key ^ (key >> 16)) * 0x7FEB352DU + seed * 0x85EBCA6BU;
        hash = (hash ^ (hash >> 15)) * 0x846CA68BU;
        hash ^= hash >> 16;
        const uvec pairs = (hash & 0x00FF00FFU) + ((hash >> 8) & 0x00FF00FFU);
        const vec noise = vec_from_signed((pairs & 0xFFFFU) + (pairs >> 16) - 510U);
        vec_store(signal + i, vec_load(signal + i) + noise * gain);
    }
}

static inline uvec byte_of(const float *code)
{
    return vec_truncate(vec_clamp(vec_load(code), 0, 255) + 0.5F);
}

static void pack_rgb(uint8_t *out, const float *red, const float *green, const float *blue,
                     int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        uvec_store_3_bytes(out + 3 * i,
                           byte_of(red + i) | byte_of(green + i) << 8 | byte_of(blue + i) << 16);
    }
}

DEFINE_KERNELS(sample_kernels) = {
    .fill = fill,
    .copy = copy,
    .ramp = ramp,
    .scale = scale,
    .scale_clip = scale_clip,
    .mix = mix,
    .multiply = multiply,
    .maximum = maximum,
    .compare = compare,
    .admit = admit,
    .find = find,
    .tone = tone,
    .rotate = rotate,
    .discriminate = discriminate,
    .add_noise = add_noise,
    .pack_rgb = pack_rgb,
};
