#include "models/blocks/pif/detector_kernels.h"

#include "sim/dsp/vec.h"

enum {
    COLUMNS = 16,
    COLUMN_VECTORS = COLUMNS / VEC_LANES
};

static void mix(float *in_phase, float *quadrature, const float *re, const float *im,
                if_amplifier amplifier, oscillator wave, int count)
{
    const float loss = amplifier.gain * amplifier.compression;
    const vec least = vec_of(0.8F * amplifier.gain);
    uvec phase = uvec_series(wave.phase, wave.step);
    for (int i = 0; i < count; i += VEC_LANES, phase += wave.step * VEC_LANES) {
        const vec x = vec_load(re + i);
        const vec y = vec_load(im + i);
        const vec power = vec_fma(x, x, y * y);
        const vec gain = vec_max(vec_scale(power, -loss, amplifier.gain), least);
        const vec_phasor turned = vec_turn(x * gain, y * gain, vec_phasor_at(phase));
        vec_store(in_phase + i, turned.cosine);
        vec_store(quadrature + i, turned.sine);
    }
}

/* Sums each group into COLUMNS columns, and then those by the tree of vec_sums_of_16(). */
INLINED void average_groups(step_means *means, const float *in_phase, const float *quadrature,
                            int group_samples)
{
    enum {
        KIND = STEP_GROUPS * COLUMN_VECTORS, /* vectors that hold the rows of one quantity */
        ALL = 4 * KIND                       /* the fourth is padding */
    };
    vec sums[ALL] = {0};
#pragma GCC unroll 8
    for (int v = 0; v < KIND; v++) {
        const int first = v / COLUMN_VECTORS * group_samples + v % COLUMN_VECTORS * VEC_LANES;
        vec x = vec_load(in_phase + first);
        vec y = vec_load(quadrature + first);
        sums[v] = x;
        sums[KIND + v] = y;
        sums[2 * KIND + v] = vec_fma(x, x, y * y);
        for (int i = COLUMNS; i < group_samples; i += COLUMNS) {
            x = vec_load(in_phase + first + i);
            y = vec_load(quadrature + first + i);
            sums[v] += x;
            sums[KIND + v] += y;
            sums[2 * KIND + v] += vec_fma(x, x, y * y);
        }
    }
    _Alignas(64) float totals[COLUMNS];
#pragma GCC unroll 2
    for (int v = 0; v < COLUMN_VECTORS; v++) {
        vec_store(totals + v * VEC_LANES,
                  vec_sums_of_16(sums + v * COLUMNS) * (1 / (float)group_samples));
    }
    memcpy(means, totals, sizeof *means);
}

static void average(step_means *means, const float *in_phase, const float *quadrature,
                    int group_samples)
{
    if (group_samples == COLUMNS) {
        average_groups(means, in_phase, quadrature, COLUMNS);
    } else {
        average_groups(means, in_phase, quadrature, group_samples);
    }
}

static void amplify(float *out, const float *in, const output_stage *stage, uint32_t noise_index,
                    int count)
{
    const output_stage own = *stage;
    /* The difference of the two halves of an integer hash has this spread. */
    const float unit = own.noise_rms / 26754.96F;
    uvec key = uvec_noise_keys(noise_index);
#pragma GCC unroll 2
    for (int i = 0; i < count; i += VEC_LANES, key += NOISE_KEY_STEP * VEC_LANES) {
        const vec x = vec_load(in + i);
        const vec volts = vec_fma(x, vec_scale(x, own.curvature, own.gain), vec_of(own.offset));
        const uvec hash = uvec_scramble(key);
        vec_store(out + i, vec_add_scaled(vec_clamp(volts, own.low, own.high),
                                          vec_from_signed((hash >> 16) - (hash & 0xFFFFU)), unit));
    }
}

DEFINE_KERNELS(detector_kernels) = {
    .mix = mix,
    .average = average,
    .amplify = amplify,
};
