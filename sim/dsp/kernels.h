/* The kernels of general use. Arrays need KERNEL_SLACK; see cpu.h. */
#ifndef SIM_DSP_KERNELS_H
#define SIM_DSP_KERNELS_H

#include "sim/dsp/cpu.h"
#include "sim/dsp/fir.h"
#include "sim/dsp/polyphase.h"

enum {
    DECIMATE_MAX_SHIFT = 4,
    DECIMATE_EXTRA_HISTORY = 3
};

/* A numerically controlled oscillator at its first sample. 2^32 is one turn. */
typedef struct {
    uint32_t phase, step;
} oscillator;

/* Sample by sample; `out` may be an input. */
typedef struct {
    void (*fill)(float *out, float level, int count);
    /* Exactly `count` values, so neither array needs slack; they may not overlap. At the length of
     * a span, a C library's memcpy turns to instructions that are slow to start. */
    void (*copy)(float *out, const float *in, int count);
    /* start + slope * (first + i): `first` keeps the bits the same wherever a ramp is cut. */
    void (*ramp)(float *out, float start, float slope, int first, int count);
    /* in * gain + offset */
    void (*scale)(float *out, const float *in, float gain, float offset, int count);
    /* The same, held between `low` and `high`. */
    void (*scale_clip)(float *out, const float *in, float gain, float offset, float low, float high,
                       int count);
    /* a * a_gain + b * b_gain + offset */
    void (*mix)(float *out, const float *a, float a_gain, const float *b, float b_gain,
                float offset, int count);
    void (*multiply)(float *out, const float *a, const float *b, int count);
    void (*maximum)(float *out, const float *a, const float *b, int count);
    /* `above` where in > threshold, otherwise `below`. */
    void (*compare)(float *out, const float *in, float threshold, float below, float above,
                    int count);
    /* Copies exactly `count` values, so `in` needs no slack. Those that are not finite become 0,
     * and the rest are held within +-limit. */
    void (*admit)(float *out, const float *in, float limit, int count);
    /* Whether `admit` would change nothing. Values in the slack may make it false. */
    bool (*within)(const float *in, float limit, int count);
    /* evens[0], odds[0], evens[1], ... It cannot work in place. */
    void (*interleave)(float *out, const float *evens, const float *odds, int pairs);
    /* The index of the first value above (or not above) the threshold; `count` if there is none. */
    int (*find)(const float *in, float threshold, bool above, int count);
    /* The sum of in[i] - base under a triangle whose weights run 1, 2, ... 2, 1. */
    float (*weigh)(const float *in, float base, int count);
    /* amplitude * sin(phase) + offset */
    void (*tone)(float *out, oscillator wave, float amplitude, float offset, int count);
    /* (re + j im) * gain * exp(j phase) */
    void (*rotate)(float *out_re, float *out_im, const float *re, const float *im, oscillator wave,
                   float gain, int count);
    /* In place: a real envelope on one carrier, plus a second of constant `amplitude`. */
    void (*modulate)(float *re, float *im, oscillator carrier, oscillator second, float amplitude,
                     int count);
    /* The turns by which a complex signal advanced since the sample before. Reads re[-1] and
     * im[-1], so it cannot work in place. */
    void (*discriminate)(float *out, const float *re, const float *im, int count);
    /* Adds noise of near-Gaussian spread, a function of `seed` and `index + i` alone. */
    void (*add_noise)(float *signal, uint32_t seed, uint32_t index, float rms, int count);
    /* Rounds codes from 0 to 255 into packed bytes. `out` needs KERNEL_SLACK bytes. */
    void (*pack_rgb)(uint8_t *out, const float *red, const float *green, const float *blue,
                     int count);
} sample_kernels;

DECLARE_KERNELS(sample_kernels)

/* These read the history before in[0], and `out` may not be an input. */
typedef struct {
    void (*filter)(float *out, const float *in, const fir *filter, int count);
    /* The same, times `gain` and plus `offset`. */
    void (*filter_scaled)(float *out, const float *in, const fir *filter, float gain, float offset,
                          int count);
    /* The filter, added to `base`, which may be `out`. */
    void (*filter_onto)(float *out, const float *base, const float *in, const fir *filter,
                        int count);
    /* out[i] is the filter at in[i << shift]. It takes the taps in fours, so it reads up to
     * DECIMATE_EXTRA_HISTORY further back, and above a shift of 2 it reads on to a multiple of 16
     * outputs. */
    void (*decimate)(float *out, const float *in, const fir *filter, int shift, int count);
    /* Turns each of `count` samples into 2^shift along a quadratic B-spline, which delays the
     * signal by 1.5 input samples. Reads in[-2]; `out` needs KERNEL_SLACK. */
    void (*interpolate)(float *out, const float *in, int shift, int count);
    /* out[i] comes from the `taps` samples that start at position + i * step, both in samples with
     * 32 fractional bits. It reads no further, so `in` needs no slack. */
    void (*resample)(float *out, const float *in, const float *table, polyphase_shape shape,
                     uint64_t position, uint64_t step, int count);
    /* The same, but faster, for POLYPHASE_RUNS runs that each repeat the phases of the first.
     * The table is from polyphase_design_run(), and `in` needs slack that is finite. */
    void (*resample_runs)(float *out, const float *in, const float *table, polyphase_run run,
                          uint64_t position, uint64_t step);
} filter_kernels;

DECLARE_KERNELS(filter_kernels)

#endif
