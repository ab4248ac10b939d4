/* Sync and deflection. */
#include "tests/datasheet/u4930b/setups.h"

static double frequency_hz(rig *r, int pin, double seconds)
{
    return jungle_measure_frequency(record(r, pin, seconds));
}

METHOD(free_running, "h_oscillator_frequency *free_running*")
{
    static const char *const modes[] = {"search", "forced_60", "forced_50"};
    rig *r = settled(u4930b_no_sync);
    report(frequency_hz(r, H_OSC, 1e-3), "h_oscillator_frequency");
    report(frequency_hz(r, H_OUT, 2e-3), "h_free_running_frequency");
    for (int code = 0; code < COUNT(modes); code++) {
        set(r, "ff=%d vpe=1", code);
        run(r, 25e-3);
        report(frequency_hz(r, V_MINUS, 75e-3), "v_free_running_%s", modes[code]);
    }
}

static bool catches(rig *r, double line_hz)
{
    scan(r, line_hz, 312.5);
    FEED(r, CVBS1, .luma_v = 0);
    run_fields(r, 3);
    return !status(r, "mute") && fabs(frequency_hz(r, H_OUT, 10e-3) - line_hz) < 2;
}

/* The narrower side. */
METHOD(catching_range, "h_catching_range")
{
    const rig *r = settled(u4930b_no_sync);
    const double free_hz = measured("h_free_running_frequency");
    report(fmin(tipping_point(r, catches, free_hz + 640, free_hz, 5) - free_hz,
                free_hz - tipping_point(r, catches, free_hz - 640, free_hz, 5)),
           "h_catching_range");
}

/* The detector's current shows across the filter's resistor. */
METHOD(loop_speed, "phi1_time_constant_change")
{
    rig *r = settled(u4930b_black);
    const double fast_vpp = jungle_measure_level(look(r, PHI1)).peak_to_peak;
    set(r, "ph1t=1");
    report(db(fast_vpp / jungle_measure_level(look(r, PHI1)).peak_to_peak),
           "phi1_time_constant_change");
}

METHOD(sandcastle, "sandcastle_* burst_gate_*")
{
    rig *r = settled(u4930b_black);
    const jungle_trace line = look(r, SANDCASTLE);
    const double from_s = jungle_measure_edge(line, 3.7, JUNGLE_EDGE_RISING, 0);
    report(mean(line, 0.5, 2), "sandcastle_h_blanking_level");
    report(mean(line, 4, 7), "sandcastle_burst_gate_level");
    report(4.7e-6 - from_s, "burst_gate_position");
    report(jungle_measure_edge(line, 3.7, JUNGLE_EDGE_FALLING, from_s) - from_s,
           "burst_gate_width");
    run_to_line(r, 10);
    report(mean(record(r, SANDCASTLE, line_s(r)), 20, 50), "sandcastle_v_blanking_level");
}

static double drive_lead_s(rig *r)
{
    run_to_picture(r, 60);
    run_lines(r, 50);
    const traces line = RECORD(r, 2 * line_s(r), H_OUT, SYNC_IN);
    const double sync_s = jungle_measure_edge(line.of[1], 2.2, JUNGLE_EDGE_FALLING, 32e-6);
    return sync_s - jungle_measure_edge(line.of[0], 2, JUNGLE_EDGE_RISING, 32e-6);
}

METHOD(line_drive, "h_out_* h_stop_level h_shift_range")
{
    rig *r = settled(u4930b_black);
    const jungle_trace drive = record(r, H_OUT, 5 * line_s(r));
    report(jungle_measure_level(drive).high, "h_out_level");
    report(jungle_measure_pulses(drive, 2).width_s, "h_out_width");
    report(drive_lead_s(r), "h_out_position");
    set(r, "h_shift=0");
    const double earliest_s = drive_lead_s(r);
    set(r, "h_shift=63");
    report((earliest_s - drive_lead_s(r)) / 2, "h_shift_range");
    set(r, "hpd=1");
    report(jungle_measure_level(look(r, H_OUT)).low, "h_stop_level");
}

static bool divider_locks(double lines)
{
    rig *r = settled(u4930b_black);
    scan(r, LINE_625_HZ, lines);
    set(r, "vpe=1");
    run_fields(r, 14);
    return fabs(LINE_625_HZ / frequency_hz(r, V_MINUS, 4.2 * field_s(r)) - lines) < 0.1;
}

METHOD(locking_range, "v_locking_range")
{
    report_works(233, divider_locks(233) && divider_locks(352.5), "v_locking_range");
}

/* The span of a control's effect on the sweep, against the nominal sweep. */
static double sweep_change(const char *field)
{
    double vpp[3];
    for (int i = 0; i < 3; i++) {
        rig *r = settled(u4930b_black);
        set(r, "%s=%d", field, MIN_CEN_MAX(i, 63));
        vpp[i] = jungle_measure_level(record(r, V_PLUS, 1.1 * field_s(r))).peak_to_peak;
    }
    return fabs(vpp[2] - vpp[0]) / vpp[1];
}

METHOD(vertical_controls, "v_slope_range v_size_range s_correction_range")
{
    report(sweep_change("v_slope"), "v_slope_range");
    report(sweep_change("v_size"), "v_size_range");
    report(sweep_change("s_correction"), "s_correction_range");
}

CHECK(compression_leaves_three_quarters_of_the_height)
{
    rig *r = settled(u4930b_black);
    const double full_vpp = jungle_measure_level(record(r, V_PLUS, field_s(r))).peak_to_peak;
    set(r, "comp=1");
    run_lines(r, 2);
    expect(jungle_measure_level(record(r, V_PLUS, field_s(r))).peak_to_peak / full_vpp, 0.74, 0.76,
           "compressed height");
}
