#include "models/parts/sweep_kernels.h"

#include "sim/dsp/vec.h"

static inline vec code_at(const float *in, code_scale scale)
{
    return vec_clamp(vec_load(in) * scale.gain + scale.offset, scale.low, scale.high);
}

static void deal(float *first, float *second, const float *in, code_scale scale, int count)
{
    for (int i = 0; 2 * i < count; i += VEC_LANES) {
        const vec a = code_at(in + 2 * i, scale);
        const vec b = code_at(in + 2 * i + VEC_LANES, scale);
        vec_store(first + i, vec_evens(a, b));
        vec_store(second + i, vec_odds(a, b));
    }
}

static void halve(float *out, const float *evens, const float *odds, const float *taps, int count)
{
    vec weights[SWEEP_HALVING_TAPS];
    for (int k = 0; k < SWEEP_HALVING_TAPS; k++) {
        weights[k] = vec_of(taps[k]);
    }
    for (int i = 0; i < count; i += VEC_LANES) {
        vec even_sum = vec_load(evens + i) * weights[0];
        vec odd_sum = vec_load(odds + i) * weights[1];
#pragma GCC unroll 8
        for (int k = 1; k < SWEEP_HALVING_TAPS / 2; k++) {
            even_sum += vec_load(evens + i + k) * weights[2 * k];
            odd_sum += vec_load(odds + i + k) * weights[2 * k + 1];
        }
        vec_store(out + i, even_sum + odd_sum);
    }
}

DEFINE_KERNELS(sweep_kernels) = {.deal = deal, .halve = halve};
