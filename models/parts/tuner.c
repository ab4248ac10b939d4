#include "models/parts/tuner.h"

#include "models/blocks/pif/grid.h"
#include "models/blocks/pif/levels.h"

/* All assumed, as of a good tuner on a good aerial. */
#define NOMINAL_IF_DBUV 101    /* the Nyquist slope leaves 95 of it, near a chip's normal input */
#define CARRIER_TO_NOISE_DB 60 /* of a nominal channel, in 5 MHz */
#define FULL_GAIN_V 6.0
#define GAIN_DB_PER_V 6.5
#define AGC_FILTER_S 0.1
#define LOWEST_IF_RATE_HZ 13.5e6 /* at which a detector still keeps 6.5 MHz from its image */

enum {
    AGC_STEP_TICKS = 2 * SPAN_MAX_TICKS /* so a span never both samples the line and uses it */
};

/* A binomial filter, moved to the middle of the channel. */
static halving_taps design_coil(double middle_turns)
{
    static const double binomial[HALVING_TAPS] = {1, 5, 10, 10, 5, 1};
    halving_taps coil;
    for (int k = 0; k < HALVING_TAPS; k++) {
        const double turns = middle_turns * (k - (HALVING_TAPS - 1) / 2.0);
        coil.re[k] = (float)(binomial[k] / 32 * cosine(turns));
        coil.im[k] = (float)(binomial[k] / 32 * sine(turns));
    }
    return coil;
}

double if_sampling_gain(const if_sampling *sampling, double hz)
{
    const double root = cosine((hz - sampling->middle_hz) / sampling->clock_hz / 2);
    return sampling->shift ? root * root * root * root * root : 1;
}

static void set_gain(tuner *self)
{
    const double reduction_db = GAIN_DB_PER_V * clamp(FULL_GAIN_V - self->agc_v, 0, FULL_GAIN_V);
    self->gain = (float)(peak_v_from_dbuv(NOMINAL_IF_DBUV - reduction_db) / JUNGLE_CHANNEL_PEAK_V);
}

void tuner_init(tuner *self, const broadcast *system, double clock_hz)
{
    if_sampling *sampling = &self->sampling;
    sampling->clock_hz = clock_hz;
    sampling->shift = clock_hz / 2 >= LOWEST_IF_RATE_HZ;
    sampling->sideband = system->sound_above_if ? 1 : -1;
    sampling->middle_hz = system->sound_hz / 2;
    sampling->coil = design_coil(sampling->middle_hz / clock_hz);

    /* For each part of the envelope, at the level of the picture carrier behind the coil. */
    const double share_of_band = clock_hz / (1 << sampling->shift) / 5e6;
    self->noise_v = (float)(peak_v_from_dbuv(NOMINAL_IF_DBUV - CARRIER_TO_NOISE_DB) *
                            sqrt(share_of_band / 2) * if_sampling_gain(sampling, 0));
    self->agc_v = self->next_agc_v = FULL_GAIN_V;
    set_gain(self);
    for (int part = 0; part < 2; part++) {
        trace_init(&self->ends[part], HALVING_TAPS);
    }
    tuner_keep_history(self, 1);
}

void tuner_keep_history(tuner *self, int samples)
{
    for (int part = 0; part < 3 && samples > self->output[part].history; part++) {
        trace_init(&self->output[part], samples);
    }
}

static void step_agc(tuner *self)
{
    const bool was_reduced = self->agc_v < FULL_GAIN_V;
    self->agc_v = approach(self->agc_v, self->next_agc_v,
                           AGC_STEP_TICKS / (self->sampling.clock_hz * AGC_FILTER_S));
    if (was_reduced || self->agc_v < FULL_GAIN_V) {
        set_gain(self);
    }
}

/* Makes the span's IF samples from `from` to before `to`. `in` lies at the first of the span. */
static void convert(tuner *self, const span *now, envelope_out out, envelope_in in, int from,
                    int to)
{
    const envelope_kernels *kernels = envelope_kernels_for(now->clock.cpu);
    const int shift = self->sampling.shift;
    const int64_t first = samples_before(now->tick, shift);
    while (from < to) {
        const int count = ticks_on_grid(first + from, AGC_STEP_TICKS >> shift, to - from);
        const envelope_out part_out = {out.re + from, out.im + from, out.sum + from};
        const envelope_in part_in = {in.re + (from << shift), in.im + (from << shift)};
        /* The noise is the mixer's, so it does not fall when the RF AGC turns the gain down. */
        const envelope_amplifier amplifier = {
            {self->gain, self->gain * (float)self->sampling.sideband},
            self->noise_v,
            (uint32_t)(first + from)};
        if (shift) {
            kernels->select_and_amplify(part_out, part_in, &self->sampling.coil, amplifier, count);
        } else {
            kernels->amplify(part_out, part_in, amplifier, count);
        }
        from += count;
        if (is_on_grid(first + from, AGC_STEP_TICKS >> shift)) {
            step_agc(self);
        }
    }
}

void tuner_run(tuner *self, const span *now, const wave channel[2])
{
    const int shift = self->sampling.shift;
    const int count = samples_within(now->tick, now->count, shift);
    const envelope_out out = {trace_begin(&self->output[0], count),
                              trace_begin(&self->output[1], count),
                              trace_begin(&self->output[2], count)};
    span_buffer rooms[2];
    const envelope_in in = {wave_samples(channel[0], now, &rooms[0]),
                            wave_samples(channel[1], now, &rooms[1])};
    const envelope_in ends = {span_keep_ends(now, in.re, &self->ends[0]),
                              span_keep_ends(now, in.im, &self->ends[1])};
    const int odd = (int)(now->tick & shift);
    const int head = count < SPAN_END_TICKS >> shift ? count : SPAN_END_TICKS >> shift;
    convert(self, now, out, (envelope_in){ends.re + odd, ends.im + odd}, 0, head);
    convert(self, now, out, (envelope_in){in.re + odd, in.im + odd}, head, count);
}

void tuner_control(tuner *self, const span *now, wave agc)
{
    const int index = (int)(-now->tick & (AGC_STEP_TICKS - 1));
    if (index < now->count) {
        self->next_agc_v = wave_at(agc, index);
    }
}
