#include "models/blocks/pif/detector_kernels.h"

#include "sim/dsp/convolve.h"

enum {
    COLUMNS = 16,
    COLUMN_VECTORS = COLUMNS / VEC_LANES,
    STREAMS = VEC_LANES > 8 ? 4 : 8 /* sums in flight; they fill KERNEL_SLACK at most */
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
        const vec gain = vec_max(amplifier.gain - (x * x + y * y) * loss, least);
        const vec_phasor turn = vec_phasor_at(phase);
        vec_store(in_phase + i, (x * turn.cosine - y * turn.sine) * gain);
        vec_store(quadrature + i, (x * turn.sine + y * turn.cosine) * gain);
    }
}

/* Sums each group into COLUMNS columns, lays the rows end to end and adds neighbours until one
 * value is left of each: the same tree of additions at any vector width. */
static void average(step_means *means, const float *in_phase, const float *quadrature,
                    int group_ticks)
{
    enum {
        KIND = STEP_GROUPS * COLUMN_VECTORS, /* vectors that hold the rows of one quantity */
        ALL = 4 * KIND                       /* the fourth is padding */
    };
    vec sums[ALL] = {0};
#pragma GCC unroll 8
    for (int v = 0; v < KIND; v++) {
        const int first = v / COLUMN_VECTORS * group_ticks + v % COLUMN_VECTORS * VEC_LANES;
        for (int i = first; i < first + group_ticks; i += COLUMNS) {
            const vec x = vec_load(in_phase + i);
            const vec y = vec_load(quadrature + i);
            sums[v] += x;
            sums[KIND + v] += y;
            sums[2 * KIND + v] += x * x + y * y;
        }
    }
#pragma GCC unroll 4
    for (int left = ALL / 2; left >= COLUMN_VECTORS; left /= 2) {
#pragma GCC unroll 16
        for (int v = 0; v < left; v++) {
            sums[v] = vec_pair_sums(sums[2 * v], sums[2 * v + 1]);
        }
    }
    for (int v = 0; v < COLUMN_VECTORS; v++) {
        sums[v] *= 1 / (float)group_ticks;
    }
    memcpy(means, sums, sizeof *means);
}

static void amplify(float *out, const float *in, const fir *filter, const output_stage *stage,
                    int count)
{
    for (int i = 0; i < count; i += STREAMS * VEC_LANES) {
        vec sums[STREAMS] = {0};
        convolve(sums, STREAMS, in + i, filter);
#pragma GCC unroll 8
        for (int s = 0; s < STREAMS; s++) {
            const vec volts = stage->offset + sums[s] * (stage->gain + sums[s] * stage->curvature);
            vec_store(out + i + s * VEC_LANES, vec_clamp(volts, stage->low, stage->high));
        }
    }
}

DEFINE_KERNELS(detector_kernels) = {
    .mix = mix,
    .average = average,
    .amplify = amplify,
};
