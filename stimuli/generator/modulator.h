/* The generator's own kernels. Arrays need KERNEL_SLACK; see sim/dsp/cpu.h. */
#ifndef STIMULI_GENERATOR_MODULATOR_H
#define STIMULI_GENERATOR_MODULATOR_H

#include "sim/dsp/kernels.h"

enum {
    SIDEBAND_REACH = 28,
    STRETCH_SAMPLES = 32
};

/* A filter with a real response that differs between the two sidebands: even[k] weighs the sum of
 * the samples k before and after, and odd[k] their difference. */
typedef struct {
    float even[SIDEBAND_REACH + 1], odd[SIDEBAND_REACH + 1];
} sideband_filter;

/* STRETCH_SAMPLES of a carrier, over which its frequency is steady. */
typedef struct {
    oscillator wave;
    float amplitude, slope;
} carrier_stretch;

/* One axis of a quadrature modulator: picture * gate * picture_gain + burst * burst_gain. */
typedef struct {
    const float *picture;
    float picture_gain, burst_gain;
} chroma_axis;

typedef struct {
    /* u * sin(phase) + v * cos(phase) */
    void (*quadrature)(float *out, chroma_axis u, chroma_axis v, const float *gate,
                       const float *burst, oscillator wave, int count);
    /* cos(phase), where the phase starts at `phase` and gains `turns[i]` after each sample. */
    void (*frequency)(float *out, const float *turns, uint32_t phase, int count);
    /* in[0], in[2], ..., times `gain`, plus `offset`. */
    void (*halve)(float *out, const float *in, float gain, float offset, int pairs);
    /* Reads SIDEBAND_REACH samples beyond both ends of `in`. */
    void (*sideband)(float *re, float *im, const float *in, const sideband_filter *filter,
                     int count);
    void (*add_carrier)(float *re, float *im, const carrier_stretch *stretches, int count);
} modulator_kernels;

DECLARE_KERNELS(modulator_kernels)

/* The three families, in one form. */
typedef struct {
    const sample_kernels *sample;
    const filter_kernels *filter;
    const modulator_kernels *modulator;
} gen_kernels;

/* The phase after `samples` of a frequency in turns per sample. */
static inline oscillator gen_oscillator_at(double turns_per_sample, double samples, double turns)
{
    return (oscillator){phase_from_turns(turns_per_sample * samples + turns),
                        phase_from_turns(turns_per_sample)};
}

/* Well-mixed bits from a counter: the output stage of SplitMix64. */
static inline uint64_t gen_scramble(uint32_t seed, int64_t index)
{
    uint64_t bits = ((uint64_t)index + ((uint64_t)seed << 40) + seed) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* Division that rounds down, since time runs before 0 too. */
static inline int64_t gen_floor_divide(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

#endif
