#include "models/blocks/deflection/sawtooth.h"

#include <stdlib.h>

static const double SATURATION = 1.25; /* assumed */

enum {
    STEADY_WITHIN = 4, /* half lines */
    LONGEST_COUNT = 10000
};

void sawtooth_init(sawtooth *ramp)
{
    *ramp =
        (sawtooth){.place = -1, .next_place = -1, .bottom = -1, .gain = 1, .half_line_ticks = 1};
}

/* The AGC holds while the countdown is pulling in, so that one odd field does not upset the next
 * ten. */
static void begin_field(sawtooth *ramp, double agc_share, int sweep, int swept)
{
    if (abs(ramp->count - ramp->last_length) <= STEADY_WITHIN && swept > 0) {
        ramp->gain = approach(ramp->gain, clamp((double)sweep / swept, 0.7, 1.4), agc_share);
    }
    ramp->last_length = ramp->count;
    ramp->count = 0;
    ramp->bottom = ramp->next_place;
}

void sawtooth_clock(sawtooth *ramp, const sawtooth_settings *settings, const timebase *base)
{
    const int start = settings->sweep_start[base->timing.is_60_hz];
    const int sweep = countdown_standard(&base->vertical) - start;
    if (base->since_retrace == settings->delay) {
        begin_field(ramp, settings->agc_share, sweep, ramp->count - start);
    }
    ramp->count += ramp->count < LONGEST_COUNT;
    ramp->place = ramp->next_place;
    if (ramp->count < settings->retrace) {
        ramp->next_place = ramp->bottom - (ramp->bottom + 1) * ramp->count / settings->retrace;
    } else {
        ramp->next_place =
            clamp(2 * ramp->gain * (ramp->count - start) / sweep - 1, -1, SATURATION);
    }
    ramp->clock_ticks = base->clock_ticks;
    ramp->first_tick = update_tick(base->clock_ticks);
    ramp->half_line_ticks = 0.5 * base->timing.period_ticks;
}

void sawtooth_put(const sawtooth *ramp, pin_bank *pins, int pin, const span *now, double value,
                  double next_value)
{
    if (!pin_probed(pins, pin) || value == next_value) {
        pin_put(pins, pin, wave_level(value));
        return;
    }
    const double slope = (next_value - value) / ramp->half_line_ticks;
    const double first = value + slope * ((double)ramp->first_tick - ramp->clock_ticks);
    float *out = pin_output(pins, pin);
    now->samples->ramp(out, (float)first, (float)slope, (int)(now->tick - ramp->first_tick),
                       now->count);
    now->samples->scale_clip(out, out, 1, 0, (float)lesser(value, next_value),
                             (float)greater(value, next_value), now->count);
}
