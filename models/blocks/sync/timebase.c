#include "models/blocks/sync/timebase.h"

#include "models/blocks/sync/pulse.h"

/* As shares of a line. An update falls up to 16 ticks after its time, so outputs that it schedules
 * must lie a microsecond ahead. */
static const double MIDDLE = 28.0 / 64, END = 60.0 / 64;
static const double OUTPUT_LAG = 1.0 / 64;
static const double AFTER_BURST_US =
    8.8; /* a time, because the burst does not move with the rate */

enum {
    LONGEST_COUNT = 10000
};

static void schedule(timebase *base, line_event event, double at_ticks)
{
    base->next_event = event;
    base->next_tick = update_tick(at_ticks);
}

void timebase_init(timebase *base, const timebase_desc *desc, sample_clock clock)
{
    memset(base, 0, sizeof *base);
    separator_init(&base->separator, &desc->separator, clock);
    line_afc_init(&base->afc, &desc->afc, clock);
    countdown_init(&base->vertical);
    base->sync_pin = desc->sync_pin;
    base->detector_ticks = desc->detector_s * clock.hz;
    base->timing.period_ticks = base->afc.period_ticks;
    base->timing.zero_h_ticks = -base->afc.period_ticks;
    base->timing.frame_line = 1;
    schedule(base, LINE_AFTER_BURST, AFTER_BURST_US * base->separator.ticks_per_us);
}

static void number_line(timebase *base)
{
    line_timing *timing = &base->timing;
    timing->field_began = base->reset_unseen;
    base->reset_unseen = false;
    timing->field_line = timing->field_began ? 0 : timing->field_line + 1;
    const int lines = countdown_standard(&base->vertical);
    const int first = (timing->is_60_hz ? 5 : 2) + (base->second_field ? lines / 2 : 0);
    timing->frame_line = (first + timing->field_line - 1) % lines + 1;
}

static void after_burst(timebase *base, const circuit_port *port)
{
    line_timing *timing = &base->timing;
    const line_afc_settings afc = {
        .free_hz = base->settings.free_hz[timing->is_60_hz],
        .gain = base->detector_gain,
        .gated = base->settings.gated,
        .fixed_hz = base->settings.fixed_hz,
    };
    const sync_pulse taken = separator_take_pulse(&base->separator);
    line_afc_update(&base->afc, &afc, taken, port->pins);
    separator_follow(&base->separator, taken, base->afc.on_time);

    timing->zero_h_ticks = timebase_next_zero_h(base);
    timing->period_ticks = base->afc.period_ticks;
    timing->h_lock = base->afc.locked;
    number_line(base);
}

static void clock_counter(timebase *base, double share)
{
    line_timing *timing = &base->timing;
    countdown *vertical = &base->vertical;
    base->clock_ticks = timing->zero_h_ticks + share * timing->period_ticks;
    base->output_ticks = base->clock_ticks + OUTPUT_LAG * timing->period_ticks;

    countdown_clock(vertical, &base->settings.vertical, separator_take_broad(&base->separator));
    if (vertical->was_reset) {
        base->reset_unseen = true;
        base->second_field = timing->event == LINE_END;
    }
    base->since_retrace += base->since_retrace < LONGEST_COUNT;
    base->since_retrace = vertical->new_field ? 0 : base->since_retrace;
    timing->v_retrace = vertical->new_field;
    timing->is_60_hz = vertical->is_60_hz;
    timing->v_blanking = countdown_within(vertical, base->settings.v_blanking[vertical->is_60_hz]);
}

static void arm_detector(timebase *base)
{
    const timebase_settings *settings = &base->settings;
    base->reversal_ticks = timebase_next_zero_h(base) + base->detector_ticks;
    base->detector_gain =
        base->timing.v_blanking ? settings->afc_gain_in_v_blanking : settings->afc_gain;
    if (countdown_within(&base->vertical, settings->afc_idle[base->timing.is_60_hz])) {
        base->detector_gain = 0;
    }
}

int64_t timebase_update(timebase *base, const circuit_port *port)
{
    line_timing *timing = &base->timing;
    timing->field_began = false;
    timing->v_retrace = false;
    if (port->tick < base->next_tick) {
        timing->event = LINE_NO_EVENT;
        return base->next_tick;
    }
    timing->event = base->next_event;
    separator_slice(&base->separator, timebase_next_zero_h(base), timing->period_ticks);
    if (timing->event == LINE_AFTER_BURST) {
        after_burst(base, port);
        schedule(base, LINE_MIDDLE, timing->zero_h_ticks + MIDDLE * timing->period_ticks);
    } else if (timing->event == LINE_MIDDLE) {
        clock_counter(base, MIDDLE);
        schedule(base, LINE_END, timing->zero_h_ticks + END * timing->period_ticks);
    } else {
        clock_counter(base, END);
        arm_detector(base);
        schedule(base, LINE_AFTER_BURST,
                 timebase_next_zero_h(base) + AFTER_BURST_US * base->separator.ticks_per_us);
    }
    return base->next_tick;
}

/* The detector charges the filter during sync until the oscillator's edge, and then discharges it.
 */
static void put_ripple(const timebase *base, const span *now, float *out)
{
    const double ripple_v = base->afc.desc.ripple_v * base->detector_gain;
    const double half_line = 0.5 * base->timing.period_ticks;
    const pulse_train charging = {
        .latest = {base->reversal_ticks - half_line, base->reversal_ticks},
    };
    span_buffer room;
    const wave direction = pulse_wave(&charging, now, -ripple_v, ripple_v, &room);
    separator_output(&base->separator, now, out);
    now->samples->multiply(out, out, wave_samples(direction, now, &room), now->count);
    now->samples->scale(out, out, 1, (float)base->afc.control_v, now->count);
}

void timebase_run(timebase *base, const circuit_port *port, const span *now, wave video)
{
    const int pin = base->afc.desc.filter_pin;
    separator_run(&base->separator, now, video,
                  base->next_event == LINE_AFTER_BURST || pin_probed(port->pins, pin) ||
                      pin_probed(port->pins, base->sync_pin));
    if (pin_probed(port->pins, pin) && !port->pins->pin[pin].forced) {
        put_ripple(base, now, pin_output(port->pins, pin));
    } else {
        pin_put(port->pins, pin, wave_level(base->afc.control_v));
    }
}
