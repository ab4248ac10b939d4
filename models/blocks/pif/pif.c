#include "models/blocks/pif/pif.h"

#include "models/blocks/pif/grid.h"
#include "models/blocks/pif/levels.h"

#define FIRST_NOISE_INDEX 0x80000000U /* far from the tuner's, whose hash is the same */
/* The cubic term that takes 1 dB off 30 % AM, for a carrier of unit amplitude. */
#define OVERLOAD_COMPRESSION 0.069
/* The back porch after 0H, as it passes the detector ahead of the video filter. */
#define PORCH_FROM_S 5.6e-6
#define PORCH_TO_S 8.2e-6

static void clear(pif *self)
{
    const double rate_hz = self->clock.hz / (1 << self->shift);
    self->output.noise_rms = (float)(self->figures->noise_v * sqrt(rate_hz / 2 / 5e6));
    trace_init(&self->detected, (int)greater(self->step_ticks, PIF_HISTORY_S * rate_hz));
    trace_init(&self->video, 2 * FIR_HALF_BAND_REACH);
    memset(self->quadrature, 0, sizeof self->quadrature);
}

void pif_init(pif *self, const pif_figures *figures, sample_clock clock)
{
    const double overload_v = peak_v_from_dbuv(figures->overload_dbuv);
    memset(self, 0, sizeof *self);
    self->figures = figures;
    self->clock = clock;
    self->group_ticks = 8 << clock.slow_shift;
    self->step_ticks = STEP_GROUPS * self->group_ticks;
    self->resting = true;
    self->compression = (float)(OVERLOAD_COMPRESSION / (overload_v * overload_v));
    peak_agc_init(&self->agc, &figures->agc, self->group_ticks / clock.hz);
    carrier_pll_init(&self->pll, clock.hz / self->step_ticks);
    fir_design_half_band(&self->half_band);
    clear(self);
}

void pif_configure(pif *self, const pif_settings *settings)
{
    if (!self->filter.count || !video_filter_same(&settings->filter, &self->settings.filter)) {
        video_filter_design(&self->filter, &settings->filter, self->clock.hz, self->shift);
    }
    self->settings = *settings;
    self->agc.speed = settings->agc_speed;
    self->pll.settings = settings->pll;
    self->vco_center_step = phase_from_turns(settings->pll.center_hz / self->clock.hz);

    /* A bow that leaves both ends in place. The picture covers 5/8 of the carrier. */
    const double swing_v = settings->crest_v - settings->no_carrier_v;
    const double bow = self->figures->differential_gain / (2 * 0.625);
    self->output = (output_stage){
        .offset = (float)settings->no_carrier_v,
        .gain = (float)(swing_v * (1 + bow)),
        .curvature = (float)(-swing_v * bow),
        .low = (float)self->figures->lowest_v,
        .high = (float)self->figures->highest_v,
        .noise_rms = self->output.noise_rms,
    };
}

void pif_gate(pif *self, int64_t tick, const line_timing *timing)
{
    if (self->settings.black_limit <= 0 || !timing->h_lock || timing->v_blanking ||
        !carrier_pll_locked(&self->pll)) {
        return;
    }
    const double zero_h = timing->zero_h_ticks - self->shift * 2 * FIR_HALF_BAND_REACH;
    const double from = zero_h + PORCH_FROM_S * self->clock.hz;
    const double to = zero_h + PORCH_TO_S * self->clock.hz;
    const int64_t first = (int64_t)ceil(from / self->group_ticks);
    const int64_t last = (int64_t)floor(to / self->group_ticks) - 1;
    const int64_t stepped = tick / self->step_ticks * STEP_GROUPS;
    if (first <= last && last < stepped && first >= stepped - AGC_MEMORY_GROUPS) {
        peak_agc_limit_black(&self->agc, first, last, self->settings.black_limit);
    }
}

oscillator envelope_center(double center_hz, double clock_hz, int64_t tick)
{
    const uint32_t step = phase_from_turns(center_hz / clock_hz);
    return (oscillator){step * (uint32_t)tick, step};
}

/* Runs the VCO on at its present frequency, and returns it as it began. */
static oscillator advance_vco(pif *self, int ticks)
{
    const int32_t pull = (int32_t)(self->pll.offset_hz * (0x1p32 / self->clock.hz));
    const oscillator vco = {self->vco_phase, self->vco_center_step + (uint32_t)pull};
    self->vco_phase += vco.step * (uint32_t)ticks;
    self->track.runs[self->track.count].ticks = ticks;
    self->track.runs[self->track.count++].wave = vco;
    return vco;
}

static void rest(pif *self)
{
    self->resting = true;
    peak_agc_rest(&self->agc);
    carrier_pll_rest(&self->pll);
    clear(self);
}

static void step_loops(pif *self, const float *detected, int64_t tick)
{
    step_means means;
    detector_kernels_for(self->clock.cpu)
        ->average(&means, detected, self->quadrature, self->group_ticks >> self->shift);
    carrier_pll_step(&self->pll, &means);
    peak_agc_step(&self->agc, &means, (tick >> (3 + self->clock.slow_shift)) - STEP_GROUPS,
                  carrier_pll_locked(&self->pll));
}

static void detect(pif *self, const span *now, envelope_samples input, double center_hz)
{
    const detector_kernels *kernels = detector_kernels_for(self->clock.cpu);
    const oscillator center = envelope_center(center_hz, self->clock.hz, now->tick);
    const int shift = self->shift;
    float *detected = trace_begin(&self->detected, samples_within(now->tick, now->count, shift));
    for (int done = 0, at = 0; done < now->count;) {
        const int into_step = (int)((now->tick + done) & (self->step_ticks - 1));
        const int ticks = ticks_on_grid(into_step, self->step_ticks, now->count - done);
        const int samples = samples_within(into_step, ticks, shift);
        const oscillator beat = beat_with(center, done, advance_vco(self, ticks));
        kernels->mix(detected + at, self->quadrature + samples_before(into_step, shift),
                     input.re + at, input.im + at,
                     (if_amplifier){(float)self->agc.gain.value, self->compression},
                     oscillator_sampled(beat, into_step, shift), samples);
        done += ticks;
        at += samples;
        if (into_step + ticks == self->step_ticks) {
            step_loops(self, detected + at - (self->step_ticks >> shift), now->tick + done);
        }
    }
}

static void amplify(const pif *self, const span *now, float *video)
{
    const int count = self->detected.count;
    now->filters->filter(video, trace_now(&self->detected), &self->filter, count);
    detector_kernels_for(self->clock.cpu)
        ->amplify(video, video, &self->output,
                  FIRST_NOISE_INDEX + (uint32_t)samples_before(now->tick, self->shift), count);
}

static const float *amplify_and_double(pif *self, const span *now, span_buffer *room)
{
    /* A span that starts between samples finishes the pair that the last one began. */
    const int odd = (int)(now->tick & 1);
    const int pairs = self->detected.count + odd;
    float *video = trace_begin(&self->video, self->detected.count);
    span_buffer between;
    amplify(self, now, video);
    now->filters->filter(between.at, video - odd, &self->half_band, pairs);
    now->samples->interleave(room->at, video - odd - FIR_HALF_BAND_REACH, between.at, pairs);
    return room->at + odd;
}

void pif_idle(pif *self, const span *now)
{
    self->track.count = 0;
    advance_vco(self, now->count);
}

wave pif_run(pif *self, const span *now, envelope_wave input, span_buffer *room)
{
    self->track.count = 0;
    if (!input.samples || self->settings.muted) {
        if (!self->resting) {
            rest(self);
        }
        advance_vco(self, now->count);
        return wave_level(self->settings.no_carrier_v);
    }
    self->resting = false;
    const envelope_samples sampled = envelope_sampled(input, now, room);
    if (sampled.shift != self->shift) {
        self->shift = sampled.shift;
        video_filter_design(&self->filter, &self->settings.filter, self->clock.hz, self->shift);
        clear(self);
    }
    detect(self, now, sampled, input.center_hz);
    if (self->shift) {
        return wave_of(amplify_and_double(self, now, room));
    }
    amplify(self, now, room->at);
    return wave_of(room->at);
}
