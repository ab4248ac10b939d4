#include "models/parts/receiver.h"

#include "models/blocks/pif/video_filter.h"

/* Assumed. The SAW filter's shelf has already taken 20 dB off the sound. */
static void fit_trap(receiver *self, double sound_hz, double clock_hz)
{
    const video_filter_shape shape = {.bandwidth_hz = 9e6, .traps = {{sound_hz, 5, 0.03}}};
    video_filter_design(&self->trap, &shape, clock_hz, 0);
    trace_init(&self->detected, fir_reach(&self->trap));
}

void receiver_init(receiver *self, const receiver_wiring *wiring,
                   const jungle_board_options *options, sample_clock clock)
{
    broadcast system = broadcast_of(options->system);
    if (wiring->picture_if_hz > 0) {
        system.picture_if_hz = wiring->picture_if_hz;
    }
    self->wiring = *wiring;
    tuner_init(&self->tuner, &system, clock.hz);
    saw_init(&self->picture_filter, SAW_PICTURE, &system, &self->tuner);
    saw_init(&self->sound_filter, SAW_SOUND, &system, &self->tuner);
    if (wiring->ceramic_trap) {
        fit_trap(self, system.sound_hz, clock.hz);
    }
    audio_output_init(&self->audio, clock.hz, options->run_in_ticks, wiring->audio_bias_v,
                      wiring->audio_full_v);
}

static void feed_filtered(receiver *self, saw *filter, pin_bank *pins, int pin, const span *now)
{
    /* A chip with no trap sends the sound out with the video, for which it needs the whole band. */
    const bool wide = self->wiring.ceramic_trap;
    envelope_wave filtered = saw_run(filter, now, &self->tuner, wide || pin_probed(pins, pin));
    if (wide) {
        filtered.halved[0] = filtered.halved[1] = NULL;
    }
    pin_feed_envelope(pins, pin, filtered);
}

void receiver_feed(receiver *self, const circuit_port *port, const span *now, const wave signal[2],
                   bool reads_sound_if)
{
    const int sound_if = self->wiring.sound_if;
    tuner_run(&self->tuner, now, signal);
    feed_filtered(self, &self->picture_filter, port->pins, self->wiring.picture_if, now);
    if (sound_if && (reads_sound_if || pin_probed(port->pins, sound_if))) {
        feed_filtered(self, &self->sound_filter, port->pins, sound_if, now);
    } else if (sound_if) {
        pin_feed_envelope(port->pins, sound_if, (envelope_wave){0});
    }
}

/* To 1 Vpp. The chip clamps its input, so the level of the whole does not matter. */
static wave divided_video(receiver *self, const span *now, wave detected, float *room)
{
    const float gain = (float)(1 / self->wiring.detector_vpp);
    if (self->wiring.ceramic_trap) {
        float *divided = trace_begin(&self->detected, now->count);
        now->samples->scale(divided, wave_samples(detected, now, &self->video), gain, 0,
                            now->count);
        now->filters->filter(room, divided, &self->trap, now->count);
        return wave_of(room);
    }
    if (!detected.samples) {
        return wave_level(detected.level * gain);
    }
    now->samples->scale(room, detected.samples, gain, 0, now->count);
    return wave_of(room);
}

void receiver_take(receiver *self, const pin_bank *pins, const span *now, float *room, wave out[2])
{
    const receiver_wiring *wiring = &self->wiring;
    tuner_control(&self->tuner, now, pin_read(pins, wiring->rf_agc));
    out[0] = wiring->video ? divided_video(self, now, pin_read(pins, wiring->detector), room)
                           : wave_level(0);
    out[1] = pin_read(pins, wiring->audio);
}

void receiver_deliver(receiver *self, const circuit_port *port, const span *now,
                      const wave taken[2])
{
    if (self->wiring.video) {
        pin_feed(port->pins, self->wiring.video, taken[0]);
    }
    audio_output_run(&self->audio, port, now, taken[1]);
}

void receiver_collect(receiver *self, const circuit_port *port, const span *now)
{
    wave taken[2];
    receiver_take(self, port->pins, now, self->video.at, taken);
    receiver_deliver(self, port, now, taken);
}
