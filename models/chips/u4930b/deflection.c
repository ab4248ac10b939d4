#include "models/chips/u4930b/deflection.h"

#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

enum {
    FF_60_HZ = 1,
    FF_50_HZ = 2
};

/* The datasheet's. Field lengths are in half lines. */
#define FREE_HZ (503e3 / 32)
static const double SLOW_LOOP_DB = -7.5;
static const double SHIFT_S = 1.5e-6;
static const int SHORTEST_FIELD = 466, LONGEST_FIELD = 705;
static const int FORCED_50_FIELD = 655, FORCED_60_FIELD = 571; /* 48 and 55 Hz */

/* Assumed. */
static const double OSCILLATOR_V = 4, OSCILLATOR_PEAK_V = 0.5, LOGIC_V = 4;
static const double PHI2_REST_V = 2, PHI2_V_PER_S = 0.2e6;
static const double RAMP_CENTER_V = 3.5, RAMP_HALF_SWING_V = 1.5;
static const double SLOPE_RANGE = 0.14, SIZE_RANGE = 0.2, S_RANGE = 0.12, POSITION_RANGE = 0.08;
static const double COMPRESSION = 0.75; /* 4:3 over 16:9 */
static const sawtooth_settings SAWTOOTH = {.retrace = 4, .sweep_start = {37, 29}};

static const scan_pulses_desc PULSES = {
    .sandcastle_pin = U4930B_PIN_SANDCASTLE,
    .field_v = 1.6,
    .line_v = 2.9,
    .gate_v = 4.5,
    .gate_s = U4930B_GATE_S,
    .gate_width_s = 6e-6,
    .blanking_threshold_v = 2.2, /* this and the vertical pulse are assumed */
    .v_pulse_half_lines = 20,
};

static const timebase_desc TIME_BASE = {
    .separator = {.slice_share = 0.5, .delay_s = 0.3e-6},
    .afc =
        {
            .lowest_hz = FREE_HZ - 350, /* the catching range; the rest is assumed */
            .highest_hz = FREE_HZ + 350,
            .proportional = 0.2,
            .integral = 0.012,
            .filter_pin = U4930B_PIN_PHI1,
            .center_v = 4,
            .center_hz = FREE_HZ,
            .hz_per_v = 700,
            .filter_ohms = 10e3,
            .ripple_v = 0.4,
        },
    .detector_s = 2.65e-6,
};

static const line_drive_desc LINE_DRIVE = {
    .low_v = 0.1,
    .high_v = 4.0,
    .high_share = 26.0 / 64,
    .rises_to_fire = true,
    .stops_high = true,
    .threshold_v = 3.5, /* this and the leads are assumed */
    .resting_lead_s = 8.2e-6,
    .greatest_lead_s = 16e-6,
};

void u4930b_deflection_init(u4930b_deflection *stage, sample_clock clock)
{
    timebase_init(&stage->base, &TIME_BASE, clock);
    line_drive_init(&stage->drive, &LINE_DRIVE, clock);
    sawtooth_init(&stage->ramp);
}

/* With the line loop locked, a missing vertical pulse leaves the divider at its standard count. */
static countdown_settings divider(const uint8_t *field, bool h_lock)
{
    countdown_settings settings = {
        .shortest = SHORTEST_FIELD,
        .longest = LONGEST_FIELD,
        .free_run = {LONGEST_FIELD, LONGEST_FIELD},
        .longest_60_hz = 576,
        .direct = field[U4930B_VDSM] && h_lock,
    };
    if (h_lock && !field[U4930B_VDSM]) {
        settings.free_run[0] = FIELD_50_HZ;
        settings.free_run[1] = FIELD_60_HZ;
    } else if (!h_lock && field[U4930B_FF] == FF_50_HZ) {
        settings.rate = FIELD_RATE_50;
        settings.longest = settings.free_run[0] = FORCED_50_FIELD;
    } else if (!h_lock && field[U4930B_FF] == FF_60_HZ) {
        settings.rate = FIELD_RATE_60;
        settings.longest = settings.free_run[1] = FORCED_60_FIELD;
    }
    return settings;
}

static double about_32(int code, double range)
{
    return centered_control(code, 32, 63, -range, range);
}

void u4930b_deflection_configure(u4930b_deflection *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    stage->base.settings = (timebase_settings){
        .free_hz = {FREE_HZ, FREE_HZ},
        .afc_gain = field[U4930B_PH1T] ? from_db(SLOW_LOOP_DB) : 1,
        .afc_gain_in_v_blanking = 1,
        .vertical = divider(field, stage->base.timing.h_lock),
        .afc_idle = {{10, 12}, {10, 12}}, /* these windows are assumed */
        .v_blanking = {{2, 40}, {6, 28}},
    };
    stage->phase_s = U4930B_FLYBACK_S + about_32(field[U4930B_H_SHIFT], SHIFT_S);
    stage->slope = 1 + about_32(field[U4930B_V_SLOPE], SLOPE_RANGE);
    const double size =
        (1 + about_32(field[U4930B_V_SIZE], SIZE_RANGE)) * (field[U4930B_COMP] ? COMPRESSION : 1);
    stage->vertical = (vertical_shape){
        .center = U4930B_V_CENTER_V +
                  2 * U4930B_V_HALF_SWING_V * about_32(field[U4930B_V_SHIFT], POSITION_RANGE),
        .half_swing = field[U4930B_SERV] || field[U4930B_VPE] ? 0 : U4930B_V_HALF_SWING_V * size,
        .s_correction = about_32(field[U4930B_S_CORRECTION], S_RANGE),
    };
}

/* The ramp always starts from the same level, so its slope moves the bottom alone. */
static double sloped(const u4930b_deflection *stage, double place)
{
    return (place + 1) * stage->slope - 1;
}

static void clock_vertical(u4930b_deflection *stage)
{
    sawtooth_clock(&stage->ramp, &SAWTOOTH, &stage->base);
    stage->v_out_v[0] = vertical_output(&stage->vertical, sloped(stage, stage->ramp.place));
    stage->v_out_v[1] = vertical_output(&stage->vertical, sloped(stage, stage->ramp.next_place));
}

circuit_schedule u4930b_deflection_update(u4930b_deflection *stage, const circuit_port *port)
{
    const int64_t next_tick = timebase_update(&stage->base, port);
    const line_timing *timing = &stage->base.timing;
    if (timing->event == LINE_AFTER_BURST) {
        stage->base.settings.vertical = divider(port->field, timing->h_lock);
        line_drive_update(&stage->drive, timing, stage->phase_s, port->field[U4930B_HPD]);
    } else if (timing->event != LINE_NO_EVENT) {
        scan_pulses_clock(&stage->pulses, &PULSES, &stage->base, port->clock);
        clock_vertical(stage);
    }
    return (circuit_schedule){.next_tick = next_tick, .vertical_flyback = timing->v_retrace};
}

void u4930b_deflection_drive(u4930b_deflection *stage, const circuit_port *port, const span *now)
{
    pin_put(port->pins, U4930B_PIN_H_OUT, line_drive_output(&stage->drive, now));
}

static void put_vertical(const u4930b_deflection *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    const sawtooth *ramp = &stage->ramp;
    sawtooth_put(ramp, pins, U4930B_PIN_SAWTOOTH, now,
                 RAMP_CENTER_V + RAMP_HALF_SWING_V * sloped(stage, ramp->place),
                 RAMP_CENTER_V + RAMP_HALF_SWING_V * sloped(stage, ramp->next_place));
    sawtooth_put(ramp, pins, U4930B_PIN_V_PLUS, now, stage->v_out_v[0], stage->v_out_v[1]);
    if (port->field[U4930B_VPE]) {
        pin_put(
            pins, U4930B_PIN_V_MINUS,
            pulse_wave(&stage->pulses.v_pulse, now, 0, LOGIC_V, &pins->room[U4930B_PIN_V_MINUS]));
    } else {
        sawtooth_put(ramp, pins, U4930B_PIN_V_MINUS, now, 2 * U4930B_V_CENTER_V - stage->v_out_v[0],
                     2 * U4930B_V_CENTER_V - stage->v_out_v[1]);
    }
}

static void put_loops(const u4930b_deflection *stage, pin_bank *pins, const span *now)
{
    const line_timing *timing = &stage->base.timing;
    pin_put(pins, U4930B_PIN_MUTE, wave_level(timing->h_lock ? 0 : LOGIC_V));
    pin_put(pins, U4930B_PIN_PHI2,
            wave_level(PHI2_REST_V + PHI2_V_PER_S * stage->drive.lead_ticks / now->clock.hz));
    line_resonator_put(timing, pins, U4930B_PIN_H_OSC, now, OSCILLATOR_V, OSCILLATOR_PEAK_V);
}

wave u4930b_deflection_run(u4930b_deflection *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    timebase_run(&stage->base, port, now, pin_read(pins, U4930B_PIN_SYNC_IN));
    line_drive_sense(&stage->drive, now, pin_read(pins, U4930B_PIN_SANDCASTLE));
    put_vertical(stage, port, now);
    put_loops(stage, pins, now);
    return scan_pulses_run(&stage->pulses, &PULSES, pins, now);
}
