#include "models/blocks/sif/sound_channel.h"

#include "sim/dsp/response.h"

#define HIGHEST_RATE_HZ 1.125e6

typedef struct {
    double delay_s, pass_hz, stop_hz;
} low_pass;

static phasor low_pass_response(const void *context, double hz)
{
    const low_pass *self = context;
    return phasor_scale(response_delay(hz, self->delay_s),
                        response_taper(hz, self->pass_hz, self->stop_hz));
}

void sound_low_pass(fir *filter, double rate_hz, double pass_hz, double stop_hz)
{
    const low_pass shape = {0.5 * FIR_MAX_REACH / rate_hz, pass_hz, stop_hz};
    const double tolerance = 2e-3 * sqrt(stop_hz / rate_hz);
    fir_design(filter, &(fir_spec){low_pass_response, &shape, rate_hz, tolerance});
    filter->delay = 0;
}

void sound_channel_init(sound_channel *channel, sample_clock clock)
{
    memset(channel, 0, sizeof *channel);
    channel->clock = clock;
    channel->fine_shift = 1;
    while (clock.hz / (1 << sound_channel_shift(channel)) >= HIGHEST_RATE_HZ) {
        channel->fine_shift++;
    }
}

/* Blackman and Harris's window, with unit area. The picture beside an intercarrier is 40 dB
 * stronger than it is, and this lets nothing of it alias. */
static double window(int tap, int taps)
{
    const double x = (tap + 0.5) / taps;
    return (0.35875 - 0.48829 * cosine(x) + 0.14128 * cosine(2 * x) - 0.01168 * cosine(3 * x)) /
           (0.35875 * taps);
}

static void design_coarse(sound_channel *channel)
{
    const int taps = SOUND_COARSE_TAPS >> channel->input_shift;
    const double turns = channel->carrier_hz / channel->clock.hz * (1 << channel->input_shift);
    channel->coarse = (sound_taps){0};
    for (int k = 0; k < taps; k++) {
        /* Doubled, because half of a real signal lies at the negative frequency. */
        const phasor tap = phasor_scale(phasor_at(-turns * k), 2 * window(k, taps));
        channel->coarse.re[k] = (float)tap.re;
        channel->coarse.im[k] = (float)tap.im;
    }
}

void sound_channel_tune(sound_channel *channel, double carrier_hz, double half_width_hz)
{
    if (carrier_hz == channel->carrier_hz && half_width_hz == channel->half_width_hz) {
        return;
    }
    channel->carrier_hz = carrier_hz;
    channel->half_width_hz = half_width_hz;
    design_coarse(channel);
    channel->step = phase_from_turns(-carrier_hz / channel->clock.hz * (1 << SOUND_COARSE_SHIFT));
    sound_low_pass(&channel->fine, channel->clock.hz / (1 << SOUND_COARSE_SHIFT),
                   0.6 * half_width_hz, 1.7 * half_width_hz);
}

void sound_channel_clear(sound_channel *channel)
{
    channel->phase = 0;
    memset(channel->input, 0, sizeof channel->input);
    memset(channel->mixed, 0, sizeof channel->mixed);
    memset(channel->envelope, 0, sizeof channel->envelope);
}

void sound_channel_set_input_shift(sound_channel *channel, int shift)
{
    channel->input_shift = shift;
    design_coarse(channel);
    sound_channel_clear(channel);
}

sound_envelope sound_channel_filter(sound_channel *channel)
{
    const filter_kernels *filters = filter_kernels_for(channel->clock.cpu);
    const int count = SOUND_BLOCK_TICKS >> sound_channel_shift(channel);
    float *mixed[2];
    float *envelope[2];
    for (int part = 0; part < 2; part++) {
        mixed[part] = sound_buffer_next(&channel->mixed[part], SOUND_COARSE_SAMPLES, FIR_MAX_REACH);
        envelope[part] = sound_buffer_next(&channel->envelope[part], count, 1);
    }
    sound_kernels_for(channel->clock.cpu)
        ->select(mixed[0], mixed[1], channel->input, &channel->coarse, channel->input_shift,
                 SOUND_COARSE_SAMPLES);
    memcpy(channel->input, channel->input + (SOUND_BLOCK_TICKS >> channel->input_shift),
           (SOUND_COARSE_TAPS >> channel->input_shift) * sizeof(float));
    sample_kernels_for(channel->clock.cpu)
        ->rotate(mixed[0], mixed[1], mixed[0], mixed[1],
                 (oscillator){channel->phase, channel->step}, 1, SOUND_COARSE_SAMPLES);
    channel->phase += channel->step * SOUND_COARSE_SAMPLES;
    for (int part = 0; part < 2; part++) {
        filters->decimate(envelope[part], mixed[part], &channel->fine, channel->fine_shift, count);
    }
    return (sound_envelope){envelope[0], envelope[1], count};
}
