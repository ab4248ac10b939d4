/* Line sync and deflection, and double scan: notes D1 to D8. */
#include "tests/datasheet/ta1298an/setups.h"

static double line_hz(rig *r)
{
    run_lines(r, 150);
    return jungle_measure_frequency(record(r, H_OUT, 2e-3));
}

METHOD(oscillator, "t23 fh* beta_h v[hl]23")
{
    rig *r = settled(ta1298an_no_sync);
    const jungle_trace drive = record(r, H_OUT, 1e-3);
    const jungle_pulses pulses = jungle_measure_pulses(drive, 1.575);
    report(pulses.width_s / pulses.period_s, "t23");
    report(jungle_measure_level(drive).high, "vh23");
    report(jungle_measure_level(drive).low, "vl23");
    report(line_hz(r), "fh050");
    set(r, "vertical_frequency=2");
    report(line_hz(r), "fh060");
    const double centre_v = dc(r, AFC);
    hold(r, AFC, centre_v - 0.05);
    const double lower_hz = line_hz(r);
    hold(r, AFC, centre_v + 0.05);
    report((line_hz(r) - lower_hz) / 0.1, "beta_h");
    hold(r, AFC, 5);
    report(line_hz(r), "fhmin");
    hold(r, AFC, 9);
    report(line_hz(r), "fhmax");
}

/* From the middle of one line to the middle of the next, so that it holds all the pulses. */
static traces around_sync(rig *r, int first_pin, int second_pin)
{
    run_to_picture(r, 80);
    run_lines(r, 60);
    run(r, line_s(r) / 2);
    return RECORD(r, line_s(r), first_pin, second_pin);
}

static double rise_s(jungle_trace trace, double level_v)
{
    return jungle_measure_edge(trace, level_v, JUNGLE_EDGE_RISING, 0);
}

static double width_s(jungle_trace trace, double level_v)
{
    return jungle_measure_edge(trace, level_v, JUNGLE_EDGE_FALLING, rise_s(trace, level_v)) -
           rise_s(trace, level_v);
}

/* The mark on pin 20 is taken to be where the detector's current reverses. */
static double reversal_s(jungle_trace afc)
{
    const double rest_v = mean(afc, 5, 15);
    return jungle_measure_edge(afc, rest_v, JUNGLE_EDGE_FALLING, rise_s(afc, rest_v + 0.1));
}

static double drive_lead_s(rig *r)
{
    const traces seen = around_sync(r, HD_OUT, H_OUT);
    return rise_s(seen.of[0], 2.4) - rise_s(seen.of[1], 1.575);
}

METHOD(phases, "sph? delta_h24 delta_hsft")
{
    for (int i = 0; i < 2; i++) {
        const traces seen =
            around_sync(settled(i ? ta1298an_black_525 : ta1298an_black), Y1_IN, AFC);
        const double centre_s = (jungle_measure_edge(seen.of[0], -0.15, JUNGLE_EDGE_FALLING, 0) +
                                 rise_s(seen.of[0], -0.15)) /
                                2;
        report(reversal_s(seen.of[1]) - centre_s, "sph%d", i + 2);
    }
    rig *r = settled(ta1298an_black);
    report(drive_lead_s(r), "sph1");
    set(r, "horizontal_position=0");
    const double earliest_s = drive_lead_s(r);
    set(r, "horizontal_position=31");
    report(earliest_s - drive_lead_s(r), "delta_hsft");
    hold(r, CURVE, 1.5);
    const double low_s = drive_lead_s(r);
    hold(r, CURVE, 3.5);
    report(low_s - drive_lead_s(r), "delta_h24");
}

METHOD(pulses, "cp[sw] gp[sw] hps hpw* hd[sw] vhd sc[hml]")
{
    rig *r = settled(ta1298an_black);
    traces seen = around_sync(r, HD_OUT, AFC);
    report(rise_s(seen.of[0], 2.4) - reversal_s(seen.of[1]), "hds");
    report(width_s(seen.of[0], 2.4), "hdw");
    report(jungle_measure_level(seen.of[0]).peak_to_peak, "vhd");

    seen = around_sync(r, HD_OUT, R_IN);
    const jungle_level open = jungle_measure_level(seen.of[1]);
    report(rise_s(seen.of[1], (open.low + open.high) / 2) - rise_s(seen.of[0], 2.4), "cps");
    report(width_s(seen.of[1], (open.low + open.high) / 2), "cpw");

    seen = around_sync(r, HD_OUT, SANDCASTLE);
    report(rise_s(seen.of[1], 6) - rise_s(seen.of[0], 2.4), "gps");
    report(width_s(seen.of[1], 6), "gpw");
    report(rise_s(seen.of[0], 2.4) - rise_s(seen.of[1], 2.1), "hps");
    report(width_s(seen.of[1], 2.1), "hpw50");
    report(width_s(around_sync(settled(ta1298an_black_525), HD_OUT, SANDCASTLE).of[1], 2.1),
           "hpw60");
    report(mean(look(r, SANDCASTLE), 6.3, 7.4), "sch");
    report(mean(look(r, SANDCASTLE), 1, 4), "scm");
    run_to_line(r, 10);
    report(mean(record(r, SANDCASTLE, line_s(r)), 20, 50), "scl");
}

/* The level on `pin` that closes the clamp in the middle of the line, as the open pin 35 shows. */
static double clamping_v(rig *r, int pin, double from_v, double to_v)
{
    hold(r, pin, from_v);
    const double open_v = dc(r, R_IN);
    search s = threshold(from_v, to_v, 2e-3);
    while (trying(&s)) {
        hold(r, pin, s.at);
        s.reading = dc(r, R_IN) > open_v + 0.02;
    }
    return s.at;
}

METHOD(external_clamp, "cpv30 cpmv23")
{
    report(clamping_v(settled(ta1298an_double_scan), CURVE, 0, 7), "cpv30");
    rig *r = settled(ta1298an_black);
    hold(r, CURVE, 5);
    report(clamping_v(r, H_OUT, 5, 9), "cpmv23");
}

/* Grey makes pin 50 fall, unless the detector is stopped. */
static double stopping_v(rig *base, int pin)
{
    hold(base, Y2_IN, 6);
    run_to_picture(base, 150);
    run_lines(base, 40);
    const double high_v = dc(base, BLACK_PEAK);
    search s = threshold(0, 3, 5e-3);
    while (trying(&s)) {
        rig *r = rig_copy(base);
        hold(r, pin, s.at);
        hold(r, Y2_IN, 6.6);
        run_lines(r, 40);
        s.reading = dc(r, BLACK_PEAK) > high_v - 0.02;
        rig_close(r);
    }
    return s.at;
}

METHOD(black_detector_stop, "bpv*")
{
    report(stopping_v(settled(ta1298an_black), HD_OUT), "bpv17");
    report(stopping_v(settled(ta1298an_double_scan), CURVE), "bpv24");
}

/* Pulses that never answer the drive send the second loop to its end stop, once it sees them. */
static bool moves_the_drive(rig *r, double volts)
{
    FEED(r, FLYBACK, .sync_v = -volts);
    return fabs(drive_lead_s(r) - measured("sph1")) > 1e-6;
}

/* In double scan, the line timing is what the cut-off references are counted by. */
static bool counts_lines(rig *r, double volts)
{
    FEED(r, FLYBACK, .sync_v = -volts);
    run_to_line(r, 1);
    return jungle_measure_level(record(r, HD_OUT, 5 * line_s(r))).high > 2;
}

METHOD(flyback_thresholds, "vhblk?")
{
    report(tipping_point(settled(ta1298an_black), moves_the_drive, 2, 6, 0.01), "vhblk1");
    rig *r = settled(ta1298an_double_scan);
    set(r, "acb_sw=1 hd_out=1");
    report(tipping_point(r, counts_lines, 2, 6, 0.02), "vhblk2");
    report(ta1298an_switching_v(settled(ta1298an_black), FLYBACK, R_OUT, 1.65), "vhblk3");
}

CHECK(double_scan_sweeps_each_line_twice_with_the_cutoff_loop_closed)
{
    rig *r = settled(ta1298an_double_scan);
    FEED(r, SOCKET, WINDOW, 0.7);
    set(r, "r_cut_off=170 acb_sw=1 r_cut_off=128");
    run_fields(r, 12);
    run_to_picture(r, 12);
    const traces seen = RECORD(r, 10 * line_s(r), R_OUT, H_OUT);
    const jungle_pulses windows = jungle_measure_pulses(seen.of[0], 3.7);
    expect(windows.period_s, 31.99e-6, 32.01e-6, "period");
    expect(windows.width_s, 9.9e-6, 10.1e-6, "width of a window of 20 us");
    expect(jungle_measure_level(seen.of[1]).peak_to_peak, 0, 0, "the chip's own line drive");
    expect(mean(seen.of[0], 9, 12), 2.49, 2.51, "black");
    expect(status(r, "ik_in"), 1, 1, "cathode current");
    expect(status(r, "h_out"), 0, 0, "self-check of pin 23");
}
