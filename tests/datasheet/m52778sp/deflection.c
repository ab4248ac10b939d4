/* Sync and deflection. */
#include "tests/datasheet/m52778sp/setups.h"

static const double LOAD_OHMS = 6.8e3;

static double rate_hz(rig *r, int pin, double seconds)
{
    return jungle_measure_frequency(record(r, pin, seconds));
}

static void ask_for_pulses(rig *r)
{
    hold_through(r, RAMP_AGC, 8, 47e3);
    run_lines(r, 2);
}

static double low_pulse_s(jungle_trace signal, double threshold)
{
    const double from_s = jungle_measure_edge(signal, threshold, JUNGLE_EDGE_FALLING, 0);
    return jungle_measure_edge(signal, threshold, JUNGLE_EDGE_RISING, from_s) - from_s;
}

METHOD(free_running, "?_free_running_frequency v_pulse_width")
{
    rig *r = settled(m52778sp_idle);
    report(rate_hz(r, H_OUT, 3e-3), "h_free_running_frequency");
    report(rate_hz(r, RAMP_PLUS, 0.1), "v_free_running_frequency");
    ask_for_pulses(r);
    report(low_pulse_s(record(r, RAMP_PLUS, 25e-3), 350e-6), "v_pulse_width");
}

static bool line_pulls_in(rig *r, double offset_hz)
{
    scan(r, LINE_625_HZ + offset_hz, 312.5);
    FEED(r, TV_IN, .luma_v = 0);
    run_fields(r, 2);
    return status(r, "coincidence") && fabs(rate_hz(r, H_OUT, 5e-3) * line_s(r) - 1) < 2e-4;
}

METHOD(line_pull_in, "h_pull_in_?")
{
    const rig *r = settled(m52778sp_idle);
    report(tipping_point(r, line_pulls_in, 1024, 0, 8), "h_pull_in_1");
    report(tipping_point(r, line_pulls_in, -1024, 0, 8), "h_pull_in_2");
}

METHOD(afc_gain, "afc_gain_change")
{
    rig *r = settled(m52778sp_black);
    const double normal_vpp = jungle_measure_level(look(r, AFC1)).peak_to_peak;
    set(r, "afc_gain=1");
    report(db(jungle_measure_level(look(r, AFC1)).peak_to_peak / normal_vpp), "afc_gain_change");
}

/* The gate is timed from 0H. */
METHOD(sandcastle, "burst_gate_* sandcastle_levels v_blanking_width")
{
    rig *r = settled(m52778sp_black);
    const jungle_trace line = look(r, SANDCASTLE);
    const double opens_s = jungle_measure_edge(line, 3.7, JUNGLE_EDGE_RISING, 0);
    report(opens_s, "burst_gate_timing_pal");
    report(jungle_measure_edge(line, 3.7, JUNGLE_EDGE_FALLING, 0) - opens_s, "burst_gate_width");
    report(jungle_measure_level(line).high, "sandcastle_levels");
    report(
        jungle_measure_edge(look(settled(m52778sp_ntsc), SANDCASTLE), 3.7, JUNGLE_EDGE_RISING, 0),
        "burst_gate_timing_ntsc");
    int blanked_lines = 0;
    run_to_line(r, 610);
    for (int i = 0; i < 60; i++) {
        blanked_lines += mean(record(r, G_OUT, line_s(r)), 40, 50) < 1;
    }
    report(blanked_lines * line_s(r), "v_blanking_width");
}

/* How long before 0H the drive rises. */
static double lead_s(rig *r)
{
    run_to_picture(r, 50);
    run_lines(r, 40);
    return line_s(r) -
           jungle_measure_edge(record(r, H_OUT, line_s(r)), 2, JUNGLE_EDGE_RISING, 32e-6);
}

METHOD(line_drive, "h_pulse_* h_stop_level")
{
    rig *r = settled(m52778sp_black);
    const double centre_s = lead_s(r);
    const jungle_trace drive = record(r, H_OUT, 4 * line_s(r));
    report(centre_s, "h_pulse_timing_1");
    report(jungle_measure_pulses(drive, 2).width_s, "h_pulse_width");
    report(jungle_measure_level(drive).peak_to_peak, "h_pulse_amplitude");
    for (int end = 0; end < 2; end++) {
        set(r, "afc2_h_phase=%d", 15 * end);
        report(lead_s(r) - centre_s, "h_pulse_timing_%d", 2 + end);
    }
    set(r, "h_stop=1");
    report(jungle_measure_level(look(r, H_OUT)).low, "h_stop_level");
}

static jungle_level ramp_with(const char *settings, int pin)
{
    rig *r = settled(m52778sp_black);
    set(r, "%s", settings);
    run_lines(r, 2);
    return jungle_measure_level(record(r, pin, 1.05 * field_s(r)));
}

static double centre_a(jungle_level ramp)
{
    return (ramp.high + ramp.low) / 2;
}

METHOD(ramp, "v_ramp_size* v_ramp_position_range v_ramp_*current* service_level v_position_centre")
{
    const jungle_level normal = ramp_with("v_size=41", RAMP_PLUS);
    report(centre_a(normal), "v_ramp_bias_current");
    report(normal.peak_to_peak, "v_ramp_current_amplitude");
    report(normal.peak_to_peak * LOAD_OHMS, "v_ramp_size");
    report((ramp_with("v_size=63", RAMP_PLUS).peak_to_peak -
            ramp_with("v_size=0", RAMP_PLUS).peak_to_peak) /
               normal.peak_to_peak,
           "v_ramp_size_range");
    const jungle_level lowest = ramp_with("v_position=0", RAMP_PLUS);
    const double span_a = ramp_with("v_position=31", RAMP_PLUS).high - lowest.high;
    const double imbalance_a = centre_a(ramp_with("v_position=0", RAMP_MINUS)) - centre_a(lowest);
    report(span_a * LOAD_OHMS, "v_ramp_position_range");
    report(round(31 * imbalance_a / (2 * span_a)), "v_position_centre");
    report(ramp_with("service_sw=1", RAMP_PLUS).mean * LOAD_OHMS, "service_level");
}

CHECK(the_countdown_follows_45_to_66_hz_and_tells_50_from_60)
{
    static const double field_lines[] = {345, 312.5, 290, 286, 262.5, 236};
    for (int i = 0; i < COUNT(field_lines); i++) {
        rig *r = settled(m52778sp_idle);
        ask_for_pulses(r);
        scan(r, LINE_625_HZ, field_lines[i]);
        FEED(r, TV_IN, .luma_v = 0);
        run_fields(r, 6);
        const double lines = LINE_625_HZ / rate_hz(r, RAMP_PLUS, 3.2 * field_s(r));
        const bool is_60_hz = field_lines[i] < 288;
        expect(lines, field_lines[i] - 0.1, field_lines[i] + 0.1, "lines in a field");
        expect(status(r, "field_frequency"), is_60_hz, is_60_hz, "rate with %g lines", lines);
    }
}

CHECK(a_current_into_pin_28_shifts_the_line)
{
    rig *r = settled(m52778sp_black);
    const double free_s = lead_s(r);
    hold_through(r, AFC2, 8, 2.2e6);
    expect(lead_s(r) - free_s, 0.5e-6, 1e-6, "added lead");
}
