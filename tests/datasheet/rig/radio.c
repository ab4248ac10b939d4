/* Modulated carriers. */
#include <stdlib.h>
#include <string.h>

#include "tests/datasheet/rig/oscillator.h"
#include "tests/datasheet/rig/video.h"

/* A drawn_video follows it in memory. */
typedef struct {
    radio signal;
    double turns[MOST_CARRIERS];
} transmitter;

static drawn_video *video_of(transmitter *state)
{
    return (drawn_video *)(state + 1);
}

typedef struct {
    float peak_v[LONGEST_STRETCH];
    uint32_t phase[LONGEST_STRETCH];
} modulated;

static void modulate_with_tone(const carrier *wave, const stretch *now, modulated *out)
{
    const uint32_t first = phase_of((double)now->tick * wave->tone_hz / now->clock_hz);
    const uint32_t step = phase_of(wave->tone_hz / now->clock_hz);
    const float depth = (float)wave->am;
    const float swing_turns = (float)(wave->fm_hz / wave->tone_hz / (2 * M_PI));
    const int count = now->count;
    for (int i = 0; i < count; i++) {
        const float tone = sine_at(first + (uint32_t)i * step);
        const float turns = swing_turns * tone;
        out->peak_v[i] *= 1 + depth * tone;
        out->phase[i] += 2 * (uint32_t)(int32_t)((turns - (float)(int32_t)turns) * 2147483648.0F);
    }
}

static void modulate_with_video(const carrier *wave, const float *volts, int count, modulated *out)
{
    const float depth = (float)wave->video_depth;
    const float at_peak_v = depth < 0 ? -0.3F : 0.7F;
    for (int i = 0; i < count; i++) {
        out->peak_v[i] *= 1 + depth * (volts[i] - at_peak_v);
    }
}

static void add_wave(const modulated *wave, uint32_t shift, int count, float *samples)
{
    for (int i = 0; i < count; i++) {
        samples[i] += wave->peak_v[i] * sine_at(wave->phase[i] + shift);
    }
}

static void play_radio(void *state, const stretch *now, float *samples, float *quadrature)
{
    static modulated out;
    static float picture[LONGEST_STRETCH];
    transmitter *sender = state;
    const int count = now->count;
    for (int i = 0; i < count; i++) {
        samples[i] = (float)sender->signal.dc_v;
    }
    if (quadrature) {
        memset(quadrature, 0, (size_t)count * sizeof *quadrature);
    }
    for (int n = 0; n < MOST_CARRIERS; n++) {
        const carrier *wave = &sender->signal.carriers[n];
        if (wave->dbuv == 0) {
            continue;
        }
        const double turns_a_tick =
            (wave->hz - (quadrature ? sender->signal.center_hz : 0)) / now->clock_hz;
        const uint32_t first = phase_of(sender->turns[n]);
        const uint32_t step = phase_of(turns_a_tick);
        const float peak_v = (float)(sqrt(2) * 1e-6 * pow(10, wave->dbuv / 20));
        sender->turns[n] = fmod(sender->turns[n] + count * turns_a_tick, 1);
        for (int i = 0; i < count; i++) {
            out.peak_v[i] = peak_v;
            out.phase[i] = first + (uint32_t)i * step;
        }
        if (wave->tone_hz > 0) {
            modulate_with_tone(wave, now, &out);
        }
        if (wave->video_depth != 0) {
            play_video(video_of(sender), now, picture, NULL);
            modulate_with_video(wave, picture, count, &out);
        }
        add_wave(&out, QUARTER_TURN, count, samples);
        if (quadrature) {
            add_wave(&out, 0, count, quadrature);
        }
    }
}

void feed_radio(rig *r, int pin, radio signal)
{
    size_t video_size = 0;
    drawn_video *drawn = draw_video(signal.video, jungle_board_clock_hz(rig_board(r)), &video_size);
    transmitter *sender = allocate(sizeof *sender + video_size);
    const transmitter *old = fed_state(r, pin, play_radio);
    if (old) {
        *sender = *old;
    }
    sender->signal = signal;
    memcpy(video_of(sender), drawn, video_size);
    feed_from(r, pin, play_radio, sender, sizeof *sender + video_size, signal.center_hz);
    free(sender);
    free(drawn);
}
