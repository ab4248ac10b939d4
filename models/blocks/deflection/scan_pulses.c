#include "models/blocks/deflection/scan_pulses.h"

#include "models/blocks/sync/comparator.h"

static const double RESONATOR_PER_LINE = 32;

void scan_pulses_clock(scan_pulses *pulses, const scan_pulses_desc *desc, const timebase *base,
                       sample_clock clock)
{
    pulse_switch(&pulses->v_pulse, base->since_retrace < desc->v_pulse_half_lines,
                 base->output_ticks);
    pulse_switch(&pulses->v_blanking, base->timing.v_blanking, base->output_ticks);
    if (base->timing.event == LINE_END) {
        const double from = timebase_next_zero_h(base) + desc->gate_s * clock.hz;
        pulse_add(&pulses->gate, from, from + desc->gate_width_s * clock.hz);
    }
}

wave scan_pulses_run(scan_pulses *pulses, const scan_pulses_desc *desc, pin_bank *pins,
                     const span *now)
{
    const wave flyback = pin_read(pins, desc->sandcastle_pin);
    wave blanking = wave_above(flyback, desc->blanking_threshold_v, now, &pulses->blanking_room);
    blanking = pulse_overlay(blanking, &pulses->v_blanking, 1, now, &pulses->blanking_room);

    span_buffer *room = &pins->room[desc->sandcastle_pin];
    wave castle = wave_capped(flyback, desc->line_v, now, room);
    castle = pulse_overlay(castle, &pulses->v_blanking, desc->field_v, now, room);
    pin_put(pins, desc->sandcastle_pin,
            pulse_overlay(castle, &pulses->gate, desc->gate_v, now, room));
    return blanking;
}

void line_resonator_put(const line_timing *timing, pin_bank *pins, int pin, const span *now,
                        double bias_v, double peak_v)
{
    if (!pin_probed(pins, pin)) {
        return;
    }
    const double turns_per_tick = RESONATOR_PER_LINE / timing->period_ticks;
    const double whole_tick = floor(timing->zero_h_ticks);
    const uint32_t step = phase_from_turns(turns_per_tick);
    const uint32_t phase = phase_from_turns((whole_tick - timing->zero_h_ticks) * turns_per_tick) +
                           step * (uint32_t)(now->tick - (int64_t)whole_tick);
    now->samples->tone(pin_output(pins, pin), (oscillator){phase, step}, (float)peak_v,
                       (float)bias_v, now->count);
}
