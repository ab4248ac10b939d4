#include "models/parts/tube_kernels.h"

#include "sim/dsp/vec.h"

static void emit(float *codes, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec drive = vec_max(vec_load(codes + i), vec_of(0));
        /* Far too dark to see, and its square might be a denormal. */
        vec_store(codes + i, vec_if_less(drive, vec_of(0.01F), vec_of(0), drive * drive));
    }
}

static void excite(float *glow, const float *light, float afterglow)
{
    for (int i = 0; i < TUBE_WIDTH; i += VEC_LANES) {
        /* The subtraction ends the decay at zero, short of the denormals. */
        const vec remains = vec_max(vec_load(glow + i) * afterglow - 0.01F, vec_of(0));
        vec_store(glow + i, vec_max(vec_load(light + i), remains));
    }
}

static inline uvec code_of(vec light)
{
    return vec_truncate(vec_sqrt(vec_min(light, vec_of(255 * 255))) + 0.5F);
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
        uvec_store_3_bytes(out + 3 * i, code_of(red) | code_of(green) << 8 | code_of(blue) << 16);
    }
}

DEFINE_KERNELS(tube_kernels) = {.emit = emit, .excite = excite, .expose = expose};
