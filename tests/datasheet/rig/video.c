/* Plays a drawn line under the rig's sync generator. */
#include "tests/datasheet/rig/video.h"

#include <stdlib.h>
#include <string.h>

#include "tests/datasheet/rig/oscillator.h"

static const double SYNC_EDGE_S = 250e-9;

/* Half-lines in each of the three parts of vertical sync. */
static int vertical_part(const stretch *now)
{
    return has_525_shape(now) ? 6 : 5;
}

static bool in_vertical_sync(const stretch *now, int half)
{
    return half < 2 * vertical_part(now) || half >= now->field_halves - vertical_part(now);
}

/* In ticks, of the pulse at the start or in the middle of the line; 0 if there is none. */
static double pulse_width(const video *signal, const stretch *now, bool middle)
{
    const double width = (signal->sync_width_s > 0 ? signal->sync_width_s : 4.7e-6) * now->clock_hz;
    const int half = (now->half + middle) % now->field_halves;
    if (half < vertical_part(now)) {
        return now->line_ticks / 2 - width;
    }
    if (in_vertical_sync(now, half)) {
        return width / 2;
    }
    return middle ? 0 : width;
}

static int within(const stretch *now, double index)
{
    return (int)fmin(fmax(index, 0), now->count);
}

static void add_pulse(const stretch *now, double from_tick, double width, double volts,
                      float *samples)
{
    const double edge = SYNC_EDGE_S * now->clock_hz;
    const double from = from_tick - (double)now->tick;
    const int end = width > 0 ? within(now, from + width + edge) : 0;
    for (int i = within(now, from - edge); i < end; i++) {
        samples[i] += (float)(volts * (smooth_step((i - from) / edge) -
                                       smooth_step((i - from - width) / edge)));
    }
}

static void add_sync(const video *signal, const stretch *now, float *samples)
{
    const double volts = signal->sync_v != 0 ? -signal->sync_v : -0.3;
    add_pulse(now, now->zero_h, pulse_width(signal, now, false), volts, samples);
    add_pulse(now, now->zero_h + now->line_ticks / 2, pulse_width(signal, now, true), volts,
              samples);
    /* The next line's edge begins in this one. */
    add_pulse(now, now->zero_h + now->line_ticks, now->line_ticks, volts, samples);
}

/* Adds a row, from 0H up to `to_us` but never into the front porch of a short line. */
static void add_row(const drawn_video *drawn, drawn_row row, double gain, double to_us,
                    const stretch *now, float *samples)
{
    const int64_t played = now->tick - first_tick_from(now->zero_h);
    const double last = fmin(fmin(to_us * 1e-6 * now->clock_hz, drawn->ticks),
                             now->line_ticks - 1.2e-6 * now->clock_hz);
    const int end = within(now, last - (double)played);
    const float *from = drawn->rows + (size_t)row * (size_t)drawn->ticks;
    const float factor = (float)gain;
    for (int i = 0; i < end; i++) {
        samples[i] += factor * from[played + i];
    }
}

static double subcarrier_turns(const drawn_video *drawn, int64_t tick)
{
    return drawn->turns_at_power_on + (double)tick * drawn->subcarrier_hz / drawn->clock_hz;
}

static void add_chroma(const drawn_video *drawn, const stretch *now, bool picture, float *samples)
{
    const drawn_row first = now->line % 2 == 1 ? ROW_ODD : ROW_EVEN;
    const drawn_row second = now->line % 2 == 1 ? ROW_ODD_SECOND : ROW_EVEN_SECOND;
    if (drawn->signal.color == JUNGLE_COLOR_SECAM) {
        const bool ident = drawn->signal.secam_field_id && now->half >= 12 && now->half < 30;
        if (picture || ident) {
            add_row(drawn, picture ? first : second, now->line % 3 == 2 ? -1 : 1, DRAWN_US, now,
                    samples);
        }
    } else if (!in_vertical_sync(now, now->half)) {
        const uint32_t phase = phase_of(subcarrier_turns(drawn, first_tick_from(now->zero_h)));
        const double to_us = picture ? DRAWN_US : 9;
        add_row(drawn, first, sine_at(phase + QUARTER_TURN), to_us, now, samples);
        add_row(drawn, second, sine_at(phase), to_us, now, samples);
    }
}

static void add_unbroken_sine(const video *signal, const stretch *now, float *samples)
{
    const uint32_t first = phase_of((double)now->tick * signal->sine_hz / now->clock_hz);
    const uint32_t step = phase_of(signal->sine_hz / now->clock_hz);
    const float peak_v = (float)(signal->sine_vpp / 2);
    const int count = now->count;
    for (int i = 0; i < count; i++) {
        samples[i] += peak_v * sine_at(first + (uint32_t)i * step);
    }
}

void play_video(void *state, const stretch *now, float *samples, float *quadrature)
{
    const drawn_video *drawn = state;
    const video *signal = &drawn->signal;
    const bool picture = now->half >= (has_525_shape(now) ? 36 : 45) &&
                         now->half + 2 + vertical_part(now) <= now->field_halves;
    const float dc_v = (float)signal->dc_v;
    const int count = now->count;
    for (int i = 0; i < count; i++) {
        samples[i] = dc_v;
    }
    if (quadrature) {
        memset(quadrature, 0, (size_t)count * sizeof *quadrature);
    }
    if (!signal->no_sync) {
        add_sync(signal, now, samples);
    }
    if (picture) {
        add_row(drawn, ROW_LUMA, 1, DRAWN_US, now, samples);
    }
    if (signal->color != JUNGLE_COLOR_NONE) {
        add_chroma(drawn, now, picture, samples);
    }
    if (signal->sine_throughout) {
        add_unbroken_sine(signal, now, samples);
    }
}

void feed(rig *r, int pin, video signal)
{
    size_t size = 0;
    drawn_video *drawn = draw_video(signal, jungle_board_clock_hz(rig_board(r)), &size);
    const drawn_video *old = fed_state(r, pin, play_video);
    if (old) {
        const int64_t tick = jungle_board_tick(rig_board(r));
        drawn->turns_at_power_on = subcarrier_turns(old, tick) - subcarrier_turns(drawn, tick);
    }
    feed_from(r, pin, play_video, drawn, size, 0);
    free(drawn);
}

video fed(rig *r, int pin)
{
    const drawn_video *drawn = fed_state(r, pin, play_video);
    if (!drawn) {
        fatal("there is no video on pin %d; feed() it first", pin);
    }
    return drawn->signal;
}

static void feed_rainbow_part(rig *r, int pin, double vpp, double axis_deg)
{
    size_t size = 0;
    const double clock_hz = jungle_board_clock_hz(rig_board(r));
    drawn_video *drawn = draw_video((video){.no_sync = true}, clock_hz, &size);
    for (int i = 0; i < drawn->ticks; i++) {
        double volts = 0;
        for (int hue = 0; hue < 12; hue++) {
            const double us = i * 1e6 / clock_hz - BARS_FROM_US - hue * RAINBOW_BAR_US;
            volts += sine_at(phase_of((30 * hue - axis_deg + 90) / 360)) * vpp / 2 *
                     (smooth_step(us / 0.4) - smooth_step((us - RAINBOW_BAR_US) / 0.4));
        }
        drawn->rows[ROW_LUMA * drawn->ticks + i] = (float)volts;
    }
    feed_from(r, pin, play_video, drawn, size, 0);
    free(drawn);
}

void feed_rainbow_uv(rig *r, int u_pin, double u_vpp, int v_pin, double v_vpp)
{
    feed_rainbow_part(r, u_pin, u_vpp, 0);
    feed_rainbow_part(r, v_pin, v_vpp, 90);
}
