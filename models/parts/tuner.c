#include "models/parts/tuner.h"

#include "models/blocks/pif/grid.h"
#include "models/blocks/pif/levels.h"

/* All assumed, as of a good tuner on a good aerial. */
#define NOMINAL_IF_DBUV 99     /* the Nyquist slope leaves 93 of it, near a chip's normal input */
#define CARRIER_TO_NOISE_DB 58 /* of a nominal channel, in 5 MHz */
#define FULL_GAIN_V 6.0
#define GAIN_DB_PER_V 6.5
#define AGC_FILTER_S 0.1
#define LOWEST_IF_RATE_HZ 12e6
#define NOISE_SEED 0x54554E00U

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
    sampling->middle_hz = sampling->sideband * system->sound_hz / 2;
    sampling->picture_hz = system->picture_if_hz;
    sampling->coil = design_coil(sampling->middle_hz / clock_hz);

    /* For each part of the envelope, at the level of the picture carrier behind the coil. */
    const double share_of_band = clock_hz / (1 << sampling->shift) / 5e6;
    self->noise_v = (float)(peak_v_from_dbuv(NOMINAL_IF_DBUV - CARRIER_TO_NOISE_DB) *
                            sqrt(share_of_band / 2) * if_sampling_gain(sampling, 0));
    self->agc_v = self->next_agc_v = FULL_GAIN_V;
    set_gain(self);
    for (int part = 0; part < 2; part++) {
        trace_init(&self->aerial[part], HALVING_TAPS);
        trace_init(&self->output[part], FIR_MAX_REACH + HALVING_TAPS);
    }
}

static void amplify(tuner *self, const span *now, const wave channel[2], float *const out[2])
{
    span_buffer rooms[2];
    const float *re = wave_samples(channel[0], now, &rooms[0]);
    const float *im = wave_samples(channel[1], now, &rooms[1]);
    for (int done = 0; done < now->count;) {
        const int ticks = ticks_on_grid(now->tick + done, AGC_STEP_TICKS, now->count - done);
        now->samples->scale(out[0] + done, re + done, self->gain, 0, ticks);
        now->samples->scale(out[1] + done, im + done, self->gain * (float)self->sampling.sideband,
                            0, ticks);
        done += ticks;
        if (is_on_grid(now->tick + done, AGC_STEP_TICKS)) {
            const bool was_reduced = self->agc_v < FULL_GAIN_V;
            self->agc_v = approach(self->agc_v, self->next_agc_v,
                                   AGC_STEP_TICKS / (now->clock.hz * AGC_FILTER_S));
            if (was_reduced || self->agc_v < FULL_GAIN_V) {
                set_gain(self);
            }
        }
    }
}

void tuner_run(tuner *self, const span *now, const wave channel[2])
{
    const int shift = self->sampling.shift;
    const int64_t first = (now->tick + shift) >> shift;
    const int count = (int)(((now->tick + now->count + shift) >> shift) - first);
    float *const out[2] = {trace_begin(&self->output[0], count),
                           trace_begin(&self->output[1], count)};
    if (shift) {
        float *const in[2] = {trace_begin(&self->aerial[0], now->count),
                              trace_begin(&self->aerial[1], now->count)};
        const int odd = (int)(now->tick & 1);
        amplify(self, now, channel, in);
        envelope_kernels_for(now->clock.cpu)
            ->halve((envelope_out){out[0], out[1]}, (envelope_in){in[0] + odd, in[1] + odd},
                    &self->sampling.coil, count);
    } else {
        amplify(self, now, channel, out);
    }
    /* The noise is the mixer's, so it does not fall when the RF AGC turns the gain down. */
    for (uint32_t part = 0; part < 2; part++) {
        now->samples->add_noise(out[part], NOISE_SEED + part, (uint32_t)first, self->noise_v,
                                count);
    }
}

void tuner_control(tuner *self, const span *now, wave agc)
{
    const int index = (int)(-now->tick & (AGC_STEP_TICKS - 1));
    if (index < now->count) {
        self->next_agc_v = wave_at(agc, index);
    }
}
