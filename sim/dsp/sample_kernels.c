#include "sim/dsp/kernels.h"
#include "sim/dsp/vec.h"

#include <float.h>

/* Pulses are filled from any tick, and a store across two cache lines counts double. */
static void fill(float *out, float level, int count)
{
    if (count <= 0) {
        return;
    }
    vec_store(out, vec_of(level));
    const ptrdiff_t skew = (ptrdiff_t)((uintptr_t)out / sizeof *out % VEC_LANES);
#pragma GCC unroll 4
    for (ptrdiff_t i = VEC_LANES - skew; i < count; i += VEC_LANES) {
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
        vec_store(out + i, vec_scale(vec_from_signed(index), slope, start));
    }
}

static void scale(float *out, const float *in, float gain, float offset, int count)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_scale(vec_load(in + i), gain, offset));
    }
}

static void scale_clip(float *out, const float *in, float gain, float offset, float low, float high,
                       int count)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_clamp(vec_scale(vec_load(in + i), gain, offset), low, high));
    }
}

static void mix(float *out, const float *a, float a_gain, const float *b, float b_gain,
                float offset, int count)
{
#pragma GCC unroll 2
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_add_scaled(vec_scale(vec_load(a + i), a_gain, offset),
                                          vec_load(b + i), b_gain));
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

static bool within(const float *in, float limit, int count)
{
    /* Read as integers, the sizes of floats are in order, and those that are not finite come last.
     * So the sign of a difference tells. */
    uint32_t most;
    memcpy(&most, &limit, sizeof most);
    uvec room = {0};
#pragma GCC unroll 4
    for (int i = 0; i < count; i += VEC_LANES) {
        uvec bits;
        memcpy(&bits, in + i, sizeof bits);
        room |= most - (bits & INT32_MAX);
    }
    return !vec_less_bits(vec_from_signed(room), vec_of(0));
}

static void interleave(float *out, const float *evens, const float *odds, int pairs)
{
#pragma GCC unroll 2
    for (int i = 0; i < pairs; i += VEC_LANES) {
        vec_store_zipped(out + 2 * i, vec_load(evens + i), vec_load(odds + i));
    }
}

static int find(const float *in, float threshold, bool above, int count)
{
    const uint32_t flip = above ? 0 : (1U << VEC_LANES) - 1;
    int i = 0;
    /* Most searches are long, so they stride. */
    for (; VEC_LANES > 1 && i + 4 * VEC_LANES <= count; i += 4 * VEC_LANES) {
        const vec a = vec_load(in + i);
        const vec b = vec_load(in + i + VEC_LANES);
        const vec c = vec_load(in + i + 2 * VEC_LANES);
        const vec d = vec_load(in + i + 3 * VEC_LANES);
        const vec extreme =
            above ? vec_max(vec_max(a, b), vec_max(c, d)) : vec_min(vec_min(a, b), vec_min(c, d));
        if (vec_less_bits(vec_of(threshold), extreme) != flip) {
            break;
        }
    }
    for (; i < count; i += VEC_LANES) {
        const uint32_t hits = vec_less_bits(vec_of(threshold), vec_load(in + i)) ^ flip;
        if (hits) {
            const int first = i + __builtin_ctz(hits);
            return first < count ? first : count;
        }
    }
    return count;
}

static float weigh(const float *in, float base, int count)
{
    enum {
        COLUMNS = 16
    };
    vec sums[COLUMNS / VEC_LANES] = {0};
    vec rising = vec_from_signed(uvec_series(1, 1));
    for (ptrdiff_t i = 0; i < count; i += COLUMNS) {
#pragma GCC unroll 16
        for (int v = 0; v < COLUMNS / VEC_LANES; v++, rising += VEC_LANES) {
            const vec weight = vec_min(rising, (float)(count + 1) - rising);
            const vec value =
                vec_if_less(vec_of(0), weight, vec_load(in + i + v * VEC_LANES) - base, vec_of(0));
            sums[v] = vec_fma(value, weight, sums[v]);
        }
    }
    float columns[COLUMNS];
    memcpy(columns, sums, sizeof columns);
    float four[4];
    for (int c = 0; c < 4; c++) {
        four[c] = (columns[c] + columns[c + 8]) + (columns[c + 4] + columns[c + 12]);
    }
    return (four[0] + four[2]) + (four[1] + four[3]);
}

static void tone(float *out, oscillator wave, float amplitude, float offset, int count)
{
    uvec phase = uvec_series(wave.phase, wave.step);
    for (int i = 0; i < count; i += VEC_LANES, phase += wave.step * VEC_LANES) {
        vec_store(out + i, vec_scale(vec_sine(phase), amplitude, offset));
    }
}

static void rotate(float *out_re, float *out_im, const float *re, const float *im, oscillator wave,
                   float gain, int count)
{
    uvec phase = uvec_series(wave.phase, wave.step);
    for (int i = 0; i < count; i += VEC_LANES, phase += wave.step * VEC_LANES) {
        const vec_phasor turned =
            vec_turn(vec_load(re + i) * gain, vec_load(im + i) * gain, vec_phasor_at(phase));
        vec_store(out_re + i, turned.cosine);
        vec_store(out_im + i, turned.sine);
    }
}

static void modulate(float *re, float *im, oscillator carrier, oscillator second, float amplitude,
                     int count)
{
    uvec phase = uvec_series(carrier.phase, carrier.step);
    uvec other = uvec_series(second.phase, second.step);
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec envelope = vec_load(re + i);
        const vec_phasor first = vec_phasor_at(phase);
        const vec_phasor added = vec_phasor_at(other);
        vec_store(re + i, vec_fma(envelope, first.cosine, added.cosine * amplitude));
        vec_store(im + i, vec_fma(envelope, first.sine, added.sine * amplitude));
        phase += carrier.step * VEC_LANES;
        other += second.step * VEC_LANES;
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
    uvec key = uvec_noise_keys(index);
    for (int i = 0; i < count; i += VEC_LANES, key += NOISE_KEY_STEP * VEC_LANES) {
        uvec hash = (key ^ (key >> 16)) * 0x7FEB352DU + seed * 0x85EBCA6BU;
        hash = (hash ^ (hash >> 15)) * 0x846CA68BU;
        hash ^= hash >> 16;
        const uvec pairs = (hash & 0x00FF00FFU) + ((hash >> 8) & 0x00FF00FFU);
        const vec noise = vec_from_signed((pairs & 0xFFFFU) + (pairs >> 16) - 510U);
        vec_store(signal + i, vec_add_scaled(vec_load(signal + i), noise, gain));
    }
}

static void pack_rgb(uint8_t *out, const float *red, const float *green, const float *blue,
                     int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store_rgb(out + 3 * i, vec_truncate(vec_load(red + i) + 0.5F),
                      vec_truncate(vec_load(green + i) + 0.5F),
                      vec_truncate(vec_load(blue + i) + 0.5F));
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
    .within = within,
    .interleave = interleave,
    .find = find,
    .weigh = weigh,
    .tone = tone,
    .rotate = rotate,
    .modulate = modulate,
    .discriminate = discriminate,
    .add_noise = add_noise,
    .pack_rgb = pack_rgb,
};
