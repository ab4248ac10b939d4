#include "models/chips/tb1254n/deflection.h"

#include "models/blocks/sync/comparator.h"
#include "models/chips/tb1254n/pins.h"

static const timebase_desc OSCILLATOR = {
    .separator = {.slice_share = 0.35, .delay_s = 0.3e-6},
    .afc = {.filter_pin = TB1254N_PIN_H_AFC_FILTER,
            .filter_ohms = 10e3,
            .center_v = 7.0,
            .ripple_v = 0.1,
            .center_hz = 15625,
            .hz_per_v = -2900,
            .lowest_hz = 14900,
            .highest_hz = 16400,
            .proportional = 0.3,
            .integral = 0.028},
    .detector_s = 2.65e-6,
};

static const timebase_settings COUNTERS = {
    .free_hz = {15625, 15734},
    .afc_gain = 1,
    .afc_gain_in_v_blanking = 1,
    .vertical = {.shortest = 449,
                 .longest = 689,
                 .free_run = {FIELD_50_HZ, FIELD_60_HZ},
                 .longest_60_hz = 576},
    .afc_idle = {{10, 12}, {10, 12}},
    .gate_masked = {{12, 12}, {12, 12}},
    .v_blanking = {{2, 42}, {6, 30}},
};

static const line_drive_desc DRIVE = {.low_v = 0.15,
                                      .high_v = 4.6,
                                      .high_share = 0.405,
                                      .threshold_v = 3.5,
                                      .resting_lead_s = 5e-6,
                                      .greatest_lead_s = 14e-6};
static const sawtooth_settings RAMP = {.retrace = 4, .sweep_start = {37, 29}, .agc_share = 0.2};
static const double BLANKING_THRESHOLD_V = 1.3;

void tb1254n_deflection_init(tb1254n_deflection *stage, sample_clock clock)
{
    sawtooth_init(&stage->ramp);
    line_drive_init(&stage->drive, &DRIVE, clock);
    timebase_init(&stage->base, &OSCILLATOR, clock);
    stage->base.settings = COUNTERS;
}

circuit_schedule tb1254n_deflection_update(tb1254n_deflection *stage, const circuit_port *port)
{
    timebase *base = &stage->base;
    const int64_t next_tick = timebase_update(base, port);
    if (base->timing.event == LINE_AFTER_BURST) {
        line_drive_update(&stage->drive, &base->timing, TB1254N_FLYBACK_S, false);
    } else if (base->timing.event != LINE_NO_EVENT) {
        sawtooth_clock(&stage->ramp, &RAMP, base);
        pulse_switch(&stage->retrace, base->since_retrace < RAMP.retrace, base->output_ticks);
        pulse_switch(&stage->v_blanking, base->timing.v_blanking, base->output_ticks);
    }
    return (circuit_schedule){next_tick, base->timing.v_retrace};
}

void tb1254n_deflection_drive(tb1254n_deflection *stage, const circuit_port *port, const span *now)
{
    pin_put(port->pins, TB1254N_PIN_H_OUT, line_drive_output(&stage->drive, now));
}

wave tb1254n_deflection_run(tb1254n_deflection *stage, const circuit_port *port, const span *now)
{
    const wave flyback = pin_read(port->pins, TB1254N_PIN_FBP_IN);
    timebase_run(&stage->base, port, now, pin_read(port->pins, TB1254N_PIN_SYNC_IN));
    line_drive_sense(&stage->drive, now, flyback);
    sawtooth_put(&stage->ramp, port->pins, TB1254N_PIN_V_OUT, now,
                 TB1254N_V_CENTER_V + TB1254N_V_HALF_SWING_V * stage->ramp.place,
                 TB1254N_V_CENTER_V + TB1254N_V_HALF_SWING_V * stage->ramp.next_place);
    return pulse_overlay(wave_above(flyback, BLANKING_THRESHOLD_V, now, &stage->room),
                         &stage->v_blanking, 1, now, &stage->room);
}
