/* Names in quotation marks are rows of the datasheet's limits. */
#include "models/chips/tb1261f/scan.h"

#include "models/blocks/sync/comparator.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"

/* The datasheet times its pulses from the middle of the AFC pulse, which comes 0.3 us after that of
 * the sync ("ph_hsync"). These are in microseconds after 0H. */
#define AFC_PULSE_US (4.7 / 2 + 0.3)
static const double FLYBACK_US = AFC_PULSE_US - 3.2;                   /* "ph_fbp" */
static const double GATE_US = AFC_PULSE_US + 3.0, GATE_WIDTH_US = 2.2; /* "ph_gp", "w_gp" */
static const double STOP_PULSE_END_US = AFC_PULSE_US + 9.0, STOP_PULSE_WIDTH_US = 15;
static const double HD_US = 0.3, HD_WIDTH_US = 4.7; /* assumed */
/* "dwwhblk50l" to "dwwhblk60r", against the flyback of the application circuit. */
static const double USUAL_FLYBACK_US = 10.4;
static const double SIDE_LEFT_LOSS = 0.08, SIDE_RIGHT_LOSS[2] = {0.11, 0.075};

static const double BLANKING_THRESHOLD_V = 1.3;
static const double SANDCASTLE_GATE_V = 7.0, SANDCASTLE_LINE_V = 4.9, SANDCASTLE_FIELD_V = 1.85;
static const double HD_GATE_V = 5, HD_V = 3, VD_V = 3, SYNC_OUT_V = 5, STOP_PULSE_V = 5;
static const double RAMP_CENTER_V = 3.3, EHT_REST_V = 6, EHT_RANGE_V = 5;
static const double H_CORRECTION_REST_V = 3.0, H_CORRECTION_OHMS = 10e3;
static const double H_CORRECTION_S_PER_V = 1.2e-6 / 2.5, H_CORRECTION_RANGE_V = 3;

enum {
    VD_HALF_LINES = 24
};

static const timebase_desc TIME_BASE = {
    .separator = {.slice_share = 0.35, .delay_s = 0.3e-6},
    .afc =
        {
            .lowest_hz = 14900,
            .highest_hz = 16400,
            .proportional = 0.3, /* these two are assumed: 420 Hz, damped by 0.9 */
            .integral = 0.028,
            .filter_pin = TB1261F_PIN_H_AFC_FILTER,
            .center_v = 7.0,
            .center_hz = 15625,
            .hz_per_v = -2900,
            .filter_ohms = 10e3, /* assumed; enough for "fhmax" and "fhmin" to reach the ends */
            .ripple_v = 0.1,     /* assumed */
        },
    .detector_s = AFC_PULSE_US * 1e-6,
    .sync_pin = TB1261F_PIN_SYNC_OUT,
};

static const line_drive_desc LINE_DRIVE = {
    .low_v = 0.15,
    .high_v = 4.6,
    .high_share = 0.405,
    .threshold_v = 3.5,
    .resting_lead_s = 5e-6, /* these two are assumed */
    .greatest_lead_s = 14e-6,
};

void tb1261f_scan_init(tb1261f_scan *scan, sample_clock clock)
{
    memset(scan, 0, sizeof *scan);
    timebase_init(&scan->base, &TIME_BASE, clock);
    line_drive_init(&scan->drive, &LINE_DRIVE, clock);
    sawtooth_init(&scan->ramp);
}

static void aim_flyback(tb1261f_scan *scan, const circuit_port *port)
{
    const tb1261f_scan_settings *settings = &scan->settings;
    double phase_s = FLYBACK_US * 1e-6 + line_phase_s(&settings->line_phase, scan->ramp.next_place);
    if (settings->h_correction) {
        const double pin_v =
            pin_loaded(port->pins, TB1261F_PIN_SIF_IN, H_CORRECTION_REST_V, H_CORRECTION_OHMS);
        phase_s += H_CORRECTION_S_PER_V *
                   clamp(pin_v - H_CORRECTION_REST_V, -H_CORRECTION_RANGE_V, H_CORRECTION_RANGE_V);
    }
    line_drive_update(&scan->drive, &scan->base.timing, phase_s, settings->line_stopped);
}

static void add_line_pulse(const tb1261f_scan *scan, pulse_train *train, double from_us,
                           double width_us)
{
    const double per_us = scan->base.separator.ticks_per_us;
    const double from_ticks = timebase_next_zero_h(&scan->base) + from_us * per_us;
    pulse_add(train, from_ticks, from_ticks + width_us * per_us);
}

static void add_side_blanking(tb1261f_scan *scan)
{
    const line_timing *timing = &scan->base.timing;
    const double flyback_ticks = USUAL_FLYBACK_US * scan->base.separator.ticks_per_us;
    const double half_trace = 0.5 * (timing->period_ticks - flyback_ticks);
    pulse_add(&scan->side_blanking,
              scan->drive.wanted_ticks - SIDE_RIGHT_LOSS[timing->is_60_hz] * half_trace,
              scan->drive.wanted_ticks + flyback_ticks + SIDE_LEFT_LOSS * half_trace);
}

static void shape_outputs(tb1261f_scan *scan)
{
    const tb1261f_scan_settings *settings = &scan->settings;
    vertical_shape vertical = settings->vertical;
    east_west_shape east_west = settings->east_west;
    vertical.half_swing *= 1 - settings->v_eht_per_v * scan->eht_sag_v;
    east_west.width -= settings->h_eht_a_per_v * scan->eht_sag_v;
    const double running = settings->ramp_half_swing_v > 0;
    const double places[2] = {scan->ramp.place, scan->ramp.next_place};
    for (int end = 0; end < 2; end++) {
        scan->v_out_v[end] = vertical_output(&vertical, places[end]);
        scan->east_west_a[end] = east_west_output(&east_west, running * places[end]);
    }
}

static void clock_vertical(tb1261f_scan *scan)
{
    const timebase *base = &scan->base;
    /* Holding every second field back by half a line lays it on the first. */
    const int held_back = scan->settings.non_interlaced && base->second_field;
    const int since_vd = base->since_retrace - held_back;
    const count_window blanked = scan->settings.picture_blanking[base->timing.is_60_hz];
    pulse_switch(&scan->vd, since_vd >= 0 && since_vd < VD_HALF_LINES, base->output_ticks);
    pulse_switch(&scan->v_pulse, base->timing.v_blanking, base->output_ticks);
    pulse_switch(&scan->v_blanking, countdown_within(&base->vertical, blanked), base->output_ticks);

    sawtooth_settings ramp = scan->settings.sawtooth;
    ramp.delay += held_back;
    sawtooth_clock(&scan->ramp, &ramp, base);
    shape_outputs(scan);
}

circuit_schedule tb1261f_scan_update(tb1261f_scan *scan, const circuit_port *port)
{
    const int64_t next_tick = timebase_update(&scan->base, port);
    const line_timing *timing = &scan->base.timing;
    switch (timing->event) {
    case LINE_AFTER_BURST:
        aim_flyback(scan, port);
        scan->noisy = separator_noise_vpp(&scan->base.separator, timing->zero_h_ticks, port->tick) >
                      scan->settings.noise_threshold_vpp;
        break;
    case LINE_MIDDLE:
        clock_vertical(scan);
        add_line_pulse(scan, &scan->stop_pulse, STOP_PULSE_END_US - STOP_PULSE_WIDTH_US,
                       STOP_PULSE_WIDTH_US);
        if (scan->settings.side_blanking) {
            add_side_blanking(scan);
        }
        break;
    case LINE_END:
        clock_vertical(scan);
        add_line_pulse(scan, &scan->hd, HD_US, HD_WIDTH_US);
        if (timebase_gate_due(&scan->base)) {
            add_line_pulse(scan, &scan->gate, GATE_US, GATE_WIDTH_US);
        }
        break;
    case LINE_NO_EVENT:
        break;
    }
    return (circuit_schedule){.next_tick = next_tick, .vertical_flyback = timing->v_retrace};
}

void tb1261f_scan_drive(tb1261f_scan *scan, const circuit_port *port, const span *now)
{
    pin_put(port->pins, TB1261F_PIN_H_OUT, line_drive_output(&scan->drive, now));
}

static void put_sandcastle(const tb1261f_scan *scan, pin_bank *pins, const span *now, wave flyback)
{
    span_buffer *room = &pins->room[TB1261F_PIN_FBP_IN];
    wave castle = wave_level(0);
    if (scan->settings.show_stop_pulse) {
        castle = pulse_overlay(castle, &scan->stop_pulse, STOP_PULSE_V, now, room);
    } else {
        castle =
            wave_greater(wave_capped(flyback, SANDCASTLE_LINE_V, now, room), castle, now, room);
        castle = pulse_overlay(castle, &scan->v_pulse, SANDCASTLE_FIELD_V, now, room);
        castle = pulse_overlay(castle, &scan->gate, SANDCASTLE_GATE_V, now, room);
    }
    pin_put(pins, TB1261F_PIN_FBP_IN, castle);
}

static void put_pulses(const tb1261f_scan *scan, pin_bank *pins, const span *now)
{
    pin_put(pins, TB1261F_PIN_VD_OUT,
            pulse_wave(&scan->vd, now, 0, VD_V, &pins->room[TB1261F_PIN_VD_OUT]));
    if (pin_probed(pins, TB1261F_PIN_HD_OUT)) {
        span_buffer *room = &pins->room[TB1261F_PIN_HD_OUT];
        const wave hd = pulse_wave(&scan->hd, now, 0, HD_V, room);
        pin_put(pins, TB1261F_PIN_HD_OUT, pulse_overlay(hd, &scan->gate, HD_GATE_V, now, room));
    }
    if (pin_probed(pins, TB1261F_PIN_SYNC_OUT)) {
        float *out = pin_output(pins, TB1261F_PIN_SYNC_OUT);
        separator_output(&scan->base.separator, now, out);
        now->samples->scale(out, out, (float)SYNC_OUT_V, 0, now->count);
    }
}

static void put_ramps(const tb1261f_scan *scan, pin_bank *pins, const span *now)
{
    const sawtooth *ramp = &scan->ramp;
    const double swing_v = scan->settings.ramp_half_swing_v;
    sawtooth_put(ramp, pins, TB1261F_PIN_V_RAMP, now, RAMP_CENTER_V + swing_v * ramp->place,
                 RAMP_CENTER_V + swing_v * ramp->next_place);
    sawtooth_put(ramp, pins, TB1261F_PIN_V_OUT, now, scan->v_out_v[0], scan->v_out_v[1]);
    sawtooth_put(ramp, pins, TB1261F_PIN_EW_OUT, now, scan->east_west_a[0], scan->east_west_a[1]);
}

wave tb1261f_scan_run(tb1261f_scan *scan, const circuit_port *port, const span *now, wave video)
{
    pin_bank *pins = port->pins;
    timebase_run(&scan->base, port, now, video);
    const double eht_v = wave_at(pin_read(pins, TB1261F_PIN_EHT_IN), now->count - 1);
    scan->eht_sag_v = clamp(EHT_REST_V - eht_v, 0, EHT_RANGE_V);

    const wave flyback = pin_read(pins, TB1261F_PIN_FBP_IN);
    line_drive_sense(&scan->drive, now, flyback);
    wave blanking = wave_above(flyback, BLANKING_THRESHOLD_V, now, &scan->blanking_room);
    blanking = pulse_overlay(blanking, &scan->side_blanking, 1, now, &scan->blanking_room);
    blanking = pulse_overlay(blanking, &scan->v_blanking, 1, now, &scan->blanking_room);

    if (pin_probed(pins, TB1261F_PIN_FBP_IN)) {
        put_sandcastle(scan, pins, now, flyback);
    }
    put_pulses(scan, pins, now);
    put_ramps(scan, pins, now);
    return blanking;
}

int tb1261f_scan_status(const tb1261f_scan *scan, int index)
{
    switch (index) {
    case TB1261F_STATUS_H_LOCK:
        return scan->base.timing.h_lock;
    case TB1261F_STATUS_V_FREQ:
        return scan->base.timing.is_60_hz;
    case TB1261F_STATUS_V_STD:
        return scan->base.vertical.standard;
    case TB1261F_STATUS_NOISE:
        return scan->noisy;
    default:
        return 0;
    }
}
