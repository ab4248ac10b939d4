#include "models/blocks/sif/sif.h"

#include "models/blocks/pif/grid.h"

static void rest(sif *self)
{
    self->resting = true;
    sound_channel_clear(&self->channel);
    sound_detector_rest(&self->detector);
    for (int i = 0; i <= SOUND_MAX_AUDIO; i++) {
        self->audio_v[i] = (float)self->figures.bias_v;
    }
}

void sif_init(sif *self, const sif_figures *figures, sample_clock clock)
{
    self->figures = *figures;
    sound_channel_init(&self->channel, clock);
    sound_detector_init(&self->detector, clock.cpu,
                        clock.hz / (1 << sound_channel_shift(&self->channel)));
    rest(self);
}

void sif_configure(sif *self, const sif_settings *settings)
{
    sound_channel_tune(&self->channel, settings->carrier_hz, settings->half_width_hz);
    sound_detector_configure(&self->detector, &settings->detector);
}

static int audio_shift(const sif *self)
{
    return sound_channel_shift(&self->channel) + SOUND_AUDIO_SHIFT;
}

static void end_block(sif *self)
{
    const int count = SOUND_BLOCK_TICKS >> audio_shift(self);
    const double swing_v = self->figures.swing_v;
    self->audio_v[0] = self->audio_v[count];
    sound_detector_run(&self->detector, sound_channel_filter(&self->channel), self->audio_v + 1);
    for (int i = 1; i <= count; i++) {
        self->audio_v[i] =
            (float)(self->figures.bias_v + clamp(self->audio_v[i], -swing_v, swing_v));
    }
}

/* Joins the last block's audio samples with straight lines. */
static void play(const sif *self, const span *now, float *out, int into_block, int count)
{
    const int shift = audio_shift(self);
    const int period = 1 << shift;
    for (int done = 0; done < count;) {
        const float *from = self->audio_v + ((into_block + done) >> shift);
        const int ticks = ticks_on_grid(into_block + done, period, count - done);
        now->samples->ramp(out + done, from[0], (from[1] - from[0]) / (float)period,
                           (into_block + done) & (period - 1), ticks);
        done += ticks;
    }
}

wave sif_run(sif *self, const span *now, second_if input, span_buffer *room)
{
    if (!input.samples) {
        if (!self->resting) {
            rest(self);
        }
        return wave_level(self->figures.bias_v);
    }
    self->resting = false;
    if (input.shift != self->channel.input_shift) {
        sound_channel_set_input_shift(&self->channel, input.shift);
    }
    for (int done = 0; done < now->count;) {
        const int into_block = (int)((now->tick + done) & (SOUND_BLOCK_TICKS - 1));
        const int ticks = ticks_on_grid(into_block, SOUND_BLOCK_TICKS, now->count - done);
        now->samples->scale(sound_channel_input(&self->channel) +
                                samples_before(into_block, input.shift),
                            input.samples + samples_within(now->tick, done, input.shift),
                            (float)input.volts, 0, samples_within(into_block, ticks, input.shift));
        play(self, now, room->at + done, into_block, ticks);
        done += ticks;
        if (into_block + ticks == SOUND_BLOCK_TICKS) {
            end_block(self);
        }
    }
    return wave_of(room->at);
}
