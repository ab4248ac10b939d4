#include "models/parts/tube_kernels.h"

#include "sim/dsp/vec.h"

static const float SPOT_SIDE = 0.2F; /* of a pixel's light, that falls on each neighbour */

/* Each lane takes from[its index], which is below VEC_LANES. */
static inline vec vec_pick(const float *from, uvec index)
{
#if defined(VEC_AVX512)
    return _mm512_permutexvar_ps((__m512i)index, vec_load(from));
#elif defined(VEC_AVX2)
    return _mm256_permutevar8x32_ps(vec_load(from), (__m256i)index);
#elif defined(VEC_NEON)
    const uint8x16_t bytes = vreinterpretq_u8_u32(index * 0x04040404U + 0x03020100U);
    return vreinterpretq_f32_u8(vqtbl1q_u8(vreinterpretq_u8_f32(vec_load(from)), bytes));
#else
    return from[index];
#endif
}

static void emit(float *const light[3], const pixel_row *row, uint32_t position, uint32_t step,
                 int count)
{
    uvec at = uvec_series(position, step);
    for (int i = 0; i < count; i += VEC_LANES) {
        const uint32_t base = position >> STRETCH_BITS;
        const uvec index = (at >> STRETCH_BITS) - base;
        const vec t =
            vec_from_signed(at & ((1U << STRETCH_BITS) - 1)) * (1.0F / (1 << STRETCH_BITS));
        /* Catmull and Rom's weights. */
        const vec rest = 1 - t;
        const vec lobe = t * rest * -0.5F;
        const vec before = lobe * rest;
        const vec beyond = lobe * t;
        const vec near = rest - 2 * before + beyond;
        const vec far = t - 2 * beyond + before;
#pragma GCC unroll 3
        for (int gun = 0; gun < 3; gun++) {
            const float *from = row->gun[gun] + base;
            const vec drive =
                (vec_pick(from - 1, index) * before + vec_pick(from, index) * near) +
                (vec_pick(from + 1, index) * far + vec_pick(from + 2, index) * beyond);
            /* This floor is far too dark to see, and keeps the square from being a denormal. */
            const vec lit = vec_max(drive, vec_of(0.001F));
            vec_store(light[gun] + i, lit * lit);
        }
        at += step * VEC_LANES;
        position += step * VEC_LANES;
    }
}

static void excite(float *glow, const float *light, float afterglow)
{
    for (int i = 0; i < TUBE_WIDTH; i += VEC_LANES) {
        const vec spot = (vec_load(light + i - 1) + vec_load(light + i + 1)) * SPOT_SIDE +
                         vec_load(light + i) * (1 - 2 * SPOT_SIDE);
        /* The subtraction ends the decay short of the denormals. */
        vec_store(glow + i, vec_max(vec_load(glow + i) * afterglow - 0.01F, spot));
    }
}

static inline uvec code_of(vec light)
{
    return vec_truncate(vec_sqrt(light) + 0.5F);
}

static void expose(uint8_t *out, const lit_line *const *lines, const float *weights, int count)
{
    for (int i = 0; i < TUBE_WIDTH; i += VEC_LANES) {
        vec red = vec_of(0);
        vec green = vec_of(0);
        vec blue = vec_of(0);
        for (int k = 0; k < count; k++) {
            red += vec_load(lines[k]->gun[0] + i) * weights[k];
            green += vec_load(lines[k]->gun[1] + i) * weights[k];
            blue += vec_load(lines[k]->gun[2] + i) * weights[k];
        }
        vec_store_rgb(out + 3 * i, code_of(red), code_of(green), code_of(blue));
    }
}

DEFINE_KERNELS(tube_kernels) = {.emit = emit, .excite = excite, .expose = expose};
