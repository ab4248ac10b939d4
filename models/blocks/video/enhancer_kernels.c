#include "models/blocks/video/enhancer_kernels.h"

#include "sim/dsp/vec.h"

static void steepen(float *out, const float *in, const float *detail, float gain, int reach,
                    int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        vec low = vec_load(in + i - reach);
        vec high = low;
        for (int k = 1 - reach; k <= reach; k++) {
            const vec near = vec_load(in + i + k);
            low = vec_min(low, near);
            high = vec_max(high, near);
        }
        const vec steep = vec_load(in + i) + vec_load(detail + i) * gain;
        vec_store(out + i, vec_min(vec_max(steep, low), high));
    }
}

static void add_limited(float *out, const float *in, const float *detail, float limit, float gain,
                        int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i,
                  vec_load(in + i) + vec_clamp(vec_load(detail + i), -limit, limit) * gain);
    }
}

static void draw_to_axis(float *out, const float *across, const float *along, float wedge,
                         float pull, int count)
{
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec off_axis = vec_load(across + i);
        const vec most = vec_max(vec_load(along + i) * (2 * wedge) - vec_abs(off_axis), vec_of(0));
        vec_store(out + i, off_axis - vec_min(vec_max(off_axis, -most), most) * pull);
    }
}

DEFINE_KERNELS(enhancer_kernels) = {
    .steepen = steepen,
    .add_limited = add_limited,
    .draw_to_axis = draw_to_axis,
};
