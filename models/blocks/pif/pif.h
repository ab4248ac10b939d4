/* A picture IF: gain-controlled amplifier, PLL, synchronous detector and video amplifier.
 *
 * Its loops are too fast to run between spans. They step inside a span, at ticks that are multiples
 * of a fixed number, so the result does not depend on how a run is cut. If its input comes at every
 * other tick it works at that rate, and doubles it at the output. */
#ifndef MODELS_BLOCKS_PIF_PIF_H
#define MODELS_BLOCKS_PIF_PIF_H

#include "models/blocks/line_timing.h"
#include "models/blocks/pif/agc.h"
#include "models/blocks/pif/carrier_pll.h"
#include "models/blocks/pif/video_filter.h"
#include "sim/pins.h"

/* No filter on the detected signal may reach further back. */
#define PIF_HISTORY_S 6e-6

enum {
    PIF_MIN_STEP_TICKS = 64,
    PIF_MAX_STEP_TICKS = 512
};

typedef struct {
    agc_range agc;
    double overload_dbuv;     /* the input stage takes 1 dB off 30 % AM on such a carrier */
    double differential_gain; /* from black to white, as a share */
    double noise_v;           /* r.m.s. on the output, in 5 MHz */
    double lowest_v, highest_v;
} pif_figures;

typedef struct {
    bool muted;
    double no_carrier_v, crest_v; /* the output; their order is the polarity */
    agc_speed agc_speed;
    double black_limit; /* the share of the crest above which the porch lowers the gain; 0 is off */
    carrier_pll_settings pll;
    video_filter_shape filter;
} pif_settings;

/* The VCO during the last span, for a sound mixer: a run of ticks at each frequency. */
typedef struct {
    int count;
    struct {
        int ticks;
        oscillator wave;
    } runs[SPAN_MAX_TICKS / PIF_MIN_STEP_TICKS + 1];
} vco_track;

typedef struct {
    const pif_figures *figures;
    pif_settings settings;
    sample_clock clock;
    int group_ticks, step_ticks;
    int shift; /* it has a sample at each multiple of 2^shift ticks */
    bool resting;
    peak_agc agc;
    carrier_pll pll;
    uint32_t vco_phase, vco_center_step;
    vco_track track;
    float compression;
    output_stage output;
    fir filter, half_band;
    trace video;    /* before its rate is doubled */
    trace detected; /* before the video filter; 1 at the carrier's crest */
    _Alignas(64) float quadrature[PIF_MAX_STEP_TICKS + KERNEL_SLACK]; /* during this step */
} pif;

/* `figures` must outlive the block. */
void pif_init(pif *self, const pif_figures *figures, sample_clock clock);
void pif_configure(pif *self, const pif_settings *settings);
/* At LINE_MIDDLE. */
void pif_gate(pif *self, int64_t tick, const line_timing *timing);
/* Returns the video, which may lie in `room`. An input that rests at a level has no carrier: the
 * block then goes to rest and costs nothing. */
wave pif_run(pif *self, const span *now, envelope_wave input, span_buffer *room);

/* In its place, once the block is `resting` and if its input still is: the VCO runs on. */
void pif_idle(pif *self, const span *now);

/* The frequency around which an envelope is taken, as an oscillator at `tick`. */
oscillator envelope_center(double center_hz, double clock_hz, int64_t tick);

/* What takes that envelope down by a VCO that starts `ticks` later. */
static inline oscillator beat_with(oscillator center, int ticks, oscillator vco)
{
    return (oscillator){center.phase + center.step * (uint32_t)ticks - vco.phase,
                        center.step - vco.step};
}

/* An envelope at the lowest rate at which it comes. */
typedef struct {
    const float *re, *im;
    int shift;
} envelope_samples;

/* An imaginary part that stays at 0 is written out in `room`. */
static inline envelope_samples envelope_sampled(envelope_wave signal, const span *now,
                                                span_buffer *room)
{
    if (signal.halved[0]) {
        return (envelope_samples){signal.halved[0], signal.halved[1], 1};
    }
    return (envelope_samples){signal.samples, wave_samples(wave_of(signal.quadrature), now, room),
                              0};
}

/* An oscillator that starts at `tick`, as it is at the samples from there on. */
static inline oscillator oscillator_sampled(oscillator each_tick, int64_t tick, int shift)
{
    const uint32_t wait = (uint32_t)-tick & ((1U << shift) - 1);
    return (oscillator){each_tick.phase + each_tick.step * wait, each_tick.step << shift};
}

#endif
