#include "models/chips/m52778sp/deflection.h"

#include "models/chips/m52778sp/fields.h"
#include "models/chips/m52778sp/pins.h"

/* The datasheet's. Field lengths are in half lines. */
enum {
    FREE_FIELD = 697 /* 45 Hz */
};
static const double HIGH_AFC_GAIN = 900.0 / 500;
static const double RESONATOR_V = 2.45, AFC2_REST_V = 4.5, RAMP_AGC_V = 3.4;

/* The rest is assumed, but for AFC-1's slope and the 8 us by which the test circuit's flyback
 * follows the drive. */
static const double FREE_HZ[2] = {4.5e6 / 286, 15625}; /* by h_fo_adj */
static const double RESONATOR_PEAK_V = 0.5;
static const double PHASE_STEP_S = 0.2e-6;
static const double AFC2_V_PER_S = 0.2e6, AFC2_OHMS = 100e3;
static const double SIZE_STEP = 0.008, POSITION_STEP_A = 0.75e-6;
static const double SUB_POSITION_A[] = {0, 10e-6, -10e-6, 0};
static const double RAMP_AGC_OHMS = 100e3, PULSE_MODE_V = 5.5, PULSE_A = 700e-6;
static const sawtooth_settings SAWTOOTH = {.retrace = 4, .sweep_start = {37, 29}, .agc_share = 0.3};

static const timebase_desc TIME_BASE = {
    .separator = {.slice_share = 0.5, .delay_s = 0.3e-6},
    .afc = {.lowest_hz = 15125,
            .highest_hz = 16235,
            .proportional = 0.2,
            .integral = 0.012,
            .filter_pin = M52778SP_PIN_AFC1,
            .center_v = 4,
            .center_hz = 15680,
            .hz_per_v = 1200,
            .filter_ohms = 10e3,
            .ripple_v = 0.25},
    .detector_s = 2.65e-6,
};

static const line_drive_desc LINE_DRIVE = {
    .high_v = 4,
    .high_share = 25.0 / 64,
    .rises_to_fire = true,
    .stops_high = true,
    .threshold_v = 3.5,
    .resting_lead_s = 8e-6,
    .greatest_lead_s = 16e-6,
};

static const scan_pulses_desc PULSES = {
    .sandcastle_pin = M52778SP_PIN_SANDCASTLE,
    .field_v = 1.6,
    .line_v = 2.9,
    .gate_v = 4.5,
    .gate_s = M52778SP_GATE_S,
    .gate_width_s = 3.6e-6,
    .blanking_threshold_v = 2.2,
    .v_pulse_half_lines = 17,
};

void m52778sp_deflection_init(m52778sp_deflection *stage, sample_clock clock)
{
    timebase_init(&stage->base, &TIME_BASE, clock);
    line_drive_init(&stage->drive, &LINE_DRIVE, clock);
    sawtooth_init(&stage->ramp);
    stage->ramp_a[0] = stage->ramp_a[1] = M52778SP_RAMP_BIAS_A;
    stage->ramp_agc_v = RAMP_AGC_V;
}

void m52778sp_deflection_configure(m52778sp_deflection *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const double free_hz = FREE_HZ[field[M52778SP_H_FO_ADJ]];
    const double gain = field[M52778SP_AFC_GAIN] ? HIGH_AFC_GAIN : 1;
    stage->base.settings = (timebase_settings){
        .free_hz = {free_hz, free_hz},
        .afc_gain = gain,
        .afc_gain_in_v_blanking = gain,
        .vertical = {.shortest = 470,
                     .longest = FREE_FIELD,
                     .free_run = {FREE_FIELD, FREE_FIELD},
                     .longest_60_hz = 576},
        .afc_idle = {{10, 12}, {10, 12}},
        .v_blanking = {{2, 40}, {6, 28}},
    };
    /* An earlier flyback puts the picture further right. */
    stage->phase_s = M52778SP_FLYBACK_S - PHASE_STEP_S * (field[M52778SP_AFC2_H_PHASE] - 8);
    const double size = 1 + SIZE_STEP * (field[M52778SP_V_SIZE] - M52778SP_TRUE_V_SIZE);
    stage->vertical = (vertical_shape){
        .center = M52778SP_RAMP_BIAS_A + SUB_POSITION_A[field[M52778SP_SUB_POSITION]] +
                  POSITION_STEP_A * (field[M52778SP_V_POSITION] - M52778SP_TRUE_V_POSITION),
        .half_swing = field[M52778SP_SERVICE_SW] ? 0 : -M52778SP_RAMP_HALF_SWING_A * size,
    };
}

static double afc2_v(const line_drive *drive)
{
    return AFC2_REST_V +
           AFC2_V_PER_S * (drive->lead_ticks / drive->clock_hz - LINE_DRIVE.resting_lead_s);
}

/* A current into the filter is balanced by a standing error of the flyback, and so shifts it. */
static double forced_shift_s(const line_drive *drive, const pin_bank *pins)
{
    const double own_v = afc2_v(drive);
    const double pull_v = pin_loaded(pins, M52778SP_PIN_AFC2, own_v, AFC2_OHMS) - own_v;
    return -clamp(pull_v, -0.5, 0.5) / AFC2_V_PER_S;
}

static void clock_ramp(m52778sp_deflection *stage, const pin_bank *pins)
{
    sawtooth *ramp = &stage->ramp;
    sawtooth_clock(ramp, &SAWTOOTH, &stage->base);
    const double own_v = RAMP_AGC_V * ramp->gain;
    stage->ramp_agc_v = pin_loaded(pins, M52778SP_PIN_RAMP_AGC, own_v, RAMP_AGC_OHMS);
    stage->gives_pulse = stage->ramp_agc_v > PULSE_MODE_V;
    /* The capacitor's voltage sets the slope, and the ramp always starts from the top. */
    const double slope = stage->gives_pulse ? 0 : greater(stage->ramp_agc_v / own_v, 0);
    stage->ramp_a[0] = vertical_output(&stage->vertical, (ramp->place + 1) * slope - 1);
    stage->ramp_a[1] = vertical_output(&stage->vertical, (ramp->next_place + 1) * slope - 1);
}

circuit_schedule m52778sp_deflection_update(m52778sp_deflection *stage, const circuit_port *port)
{
    const int64_t next_tick = timebase_update(&stage->base, port);
    const line_timing *timing = &stage->base.timing;
    if (timing->event == LINE_AFTER_BURST) {
        line_drive_update(&stage->drive, timing,
                          stage->phase_s + forced_shift_s(&stage->drive, port->pins),
                          port->field[M52778SP_H_STOP]);
    } else if (timing->event != LINE_NO_EVENT) {
        scan_pulses_clock(&stage->pulses, &PULSES, &stage->base, port->clock);
        clock_ramp(stage, port->pins);
    }
    return (circuit_schedule){.next_tick = next_tick, .vertical_flyback = timing->v_retrace};
}

void m52778sp_deflection_drive(m52778sp_deflection *stage, pin_bank *pins, const span *now)
{
    pin_put(pins, M52778SP_PIN_H_OUT, line_drive_output(&stage->drive, now));
}

static void put_ramps(const m52778sp_deflection *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    const double *ramp_a = stage->ramp_a;
    if (stage->gives_pulse && !port->field[M52778SP_SERVICE_SW]) {
        span_buffer *room = &pins->room[M52778SP_PIN_RAMP_PLUS];
        pin_put(pins, M52778SP_PIN_RAMP_PLUS,
                pulse_wave(&stage->pulses.v_pulse, now, PULSE_A, 0, room));
    } else {
        sawtooth_put(&stage->ramp, pins, M52778SP_PIN_RAMP_PLUS, now, ramp_a[0], ramp_a[1]);
    }
    sawtooth_put(&stage->ramp, pins, M52778SP_PIN_RAMP_MINUS, now,
                 2 * M52778SP_RAMP_BIAS_A - ramp_a[0], 2 * M52778SP_RAMP_BIAS_A - ramp_a[1]);
    pin_put(pins, M52778SP_PIN_RAMP_AGC, wave_level(stage->ramp_agc_v));
}

wave m52778sp_deflection_run(m52778sp_deflection *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    timebase_run(&stage->base, port, now, pin_read(pins, M52778SP_PIN_SYNC_IN));
    line_drive_sense(&stage->drive, now, pin_read(pins, M52778SP_PIN_SANDCASTLE));
    pin_feed(pins, M52778SP_PIN_AFC2, wave_level(afc2_v(&stage->drive)));
    line_resonator_put(&stage->base.timing, pins, M52778SP_PIN_H_OSC, now, RESONATOR_V,
                       RESONATOR_PEAK_V);
    put_ramps(stage, port, now);
    return scan_pulses_run(&stage->pulses, &PULSES, pins, now);
}
