/* The pulses that a time base hands out: a sandcastle on the pin that takes the flyback, a vertical
 * pulse, and the blanking for the RGB outputs. */
#ifndef MODELS_BLOCKS_DEFLECTION_SCAN_PULSES_H
#define MODELS_BLOCKS_DEFLECTION_SCAN_PULSES_H

#include "models/blocks/sync/pulse.h"
#include "models/blocks/sync/timebase.h"

typedef struct {
    int sandcastle_pin;
    double field_v, line_v, gate_v;
    double gate_s, gate_width_s; /* it opens this long after 0H */
    double blanking_threshold_v; /* on the flyback */
    int v_pulse_half_lines;
} scan_pulses_desc;

/* All zeros is ready for use. */
typedef struct {
    pulse_train gate, v_pulse, v_blanking;
    span_buffer blanking_room;
} scan_pulses;

/* At LINE_MIDDLE and LINE_END. */
void scan_pulses_clock(scan_pulses *pulses, const scan_pulses_desc *desc, const timebase *base,
                       sample_clock clock);
/* Turns the flyback on the pin into the sandcastle. Returns the blanking, valid until the next
 * span. */
wave scan_pulses_run(scan_pulses *pulses, const scan_pulses_desc *desc, pin_bank *pins,
                     const span *now);

/* Shows on a pin, if it is probed, the ceramic oscillator that runs at 32 times the line rate. */
void line_resonator_put(const line_timing *timing, pin_bank *pins, int pin, const span *now,
                        double bias_v, double peak_v);

#endif
