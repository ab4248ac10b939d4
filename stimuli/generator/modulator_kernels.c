#include "sim/dsp/vec.h"
#include "stimuli/generator/modulator.h"

enum {
    STREAMS = 4, /* sums in flight at once, to hide the latency of an addition */
    PHASE_RUN = 256
};

static void quadrature(float *out, chroma_axis u, chroma_axis v, const float *gate,
                       const float *burst, oscillator wave, int count)
{
    uvec phase = uvec_series(wave.phase, wave.step);
    for (int i = 0; i < count; i += VEC_LANES, phase += wave.step * VEC_LANES) {
        const vec open = vec_load(gate + i);
        const vec flag = vec_load(burst + i);
        const vec along = vec_load(u.picture + i) * open * u.picture_gain + flag * u.burst_gain;
        const vec across = vec_load(v.picture + i) * open * v.picture_gain + flag * v.burst_gain;
        vec_store(out + i, along * vec_sine(phase) + across * vec_cosine(phase));
    }
}

static void frequency(float *out, const float *turns, uint32_t phase, int count)
{
    uint32_t phases[PHASE_RUN];
    for (int done = 0; done < count; done += PHASE_RUN) {
        const int run = count - done < PHASE_RUN ? count - done : PHASE_RUN;
        for (int i = 0; i < run; i += VEC_LANES) {
            const uvec steps = vec_truncate(vec_load(turns + done + i) * 0x1p32F);
            memcpy(phases + i, &steps, sizeof steps);
        }
        for (int i = 0; i < run; i++) {
            const uint32_t step = phases[i];
            phases[i] = phase;
            phase += step;
        }
        for (int i = 0; i < run; i += VEC_LANES) {
            uvec now;
            memcpy(&now, phases + i, sizeof now);
            vec_store(out + done + i, vec_cosine(now));
        }
    }
}

static void halve(float *out, const float *in, float gain, float offset, int pairs)
{
    for (int i = 0; i < pairs; i += VEC_LANES) {
        const vec evens = vec_evens(vec_load(in + 2 * i), vec_load(in + 2 * i + VEC_LANES));
        vec_store(out + i, evens * gain + offset);
    }
}

static void sideband(float *re, float *im, const float *in, const sideband_filter *filter,
                     int count)
{
    for (int i = 0; i < count; i += STREAMS * VEC_LANES) {
        vec evens[STREAMS] = {0};
        vec odds[STREAMS] = {0};
        for (int k = SIDEBAND_REACH; k >= 0; k--) {
#pragma GCC unroll 4
            for (int s = 0; s < STREAMS; s++) {
                const vec before = vec_load(in + i + s * VEC_LANES - k);
                const vec after = vec_load(in + i + s * VEC_LANES + k);
                evens[s] = vec_add_scaled(evens[s], before + after, filter->even[k]);
                odds[s] = vec_add_scaled(odds[s], before - after, filter->odd[k]);
            }
        }
#pragma GCC unroll 4
        for (int s = 0; s < STREAMS; s++) {
            vec_store(re + i + s * VEC_LANES, evens[s]);
            vec_store(im + i + s * VEC_LANES, odds[s]);
        }
    }
}

static void add_carrier(float *re, float *im, const carrier_stretch *stretches, int count)
{
    for (int s = 0; s < count; s++, re += STRETCH_SAMPLES, im += STRETCH_SAMPLES) {
        const carrier_stretch stretch = stretches[s];
        for (int i = 0; i < STRETCH_SAMPLES; i += VEC_LANES) {
            const uvec index = uvec_series((uint32_t)i, 1);
            const uvec phase = index * stretch.wave.step + stretch.wave.phase;
            const vec size = vec_from_signed(index) * stretch.slope + stretch.amplitude;
            vec_store(re + i, vec_load(re + i) + size * vec_cosine(phase));
            vec_store(im + i, vec_load(im + i) + size * vec_sine(phase));
        }
    }
}

DEFINE_KERNELS(modulator_kernels) = {
    .quadrature = quadrature,
    .frequency = frequency,
    .halve = halve,
    .sideband = sideband,
    .add_carrier = add_carrier,
};
