/* The line oscillator, its two loops and its pulses: notes D3 to D16, D25, D40 and D41. */
#include "tests/datasheet/tb1261f/scan_rigs.h"

static double line_hz(rig *r)
{
    return jungle_measure_frequency(record(r, H_OUT, 2.5e-3));
}

/* Traces from 50 us into a line of the picture, so with the next 0H about 14 us in. */
static traces around_sync(rig *r)
{
    run_to_picture(r, 24);
    run_lines(r, 20);
    run(r, 50e-6);
    return RECORD(r, 90e-6, VIDEO_IN, H_AFC, FBP, HD_OUT, H_OUT, B_OUT);
}

enum {
    SYNC_TRACE,
    AFC_TRACE,
    FBP_TRACE,
    HD_TRACE,
    H_OUT_TRACE,
    B_TRACE
};

METHOD(line_drive, "whout vhouth vhoutl")
{
    const jungle_trace drive = record(scan_locked(0), H_OUT, 1e-3);
    const jungle_pulses pulses = jungle_measure_pulses(drive, H_OUT_MIDDLE_V);
    report(pulses.width_s / pulses.period_s, "whout");
    report(jungle_measure_level(drive).high, "vhouth");
    report(jungle_measure_level(drive).low, "vhoutl");
}

METHOD(line_free_run, "fhafcoff fh50fr fh60fr")
{
    rig *r = scan_locked(0);
    set(r, "afc_gain=3");
    run_lines(r, 2);
    report(line_hz(r), "fhafcoff");
    for (int i = 0; i < 2; i++) {
        r = settled(scan_silent);
        set(r, "v_freq=%d", i + 1);
        run_lines(r, 250);
        report(line_hz(r), "fh%dfr", scan_rates[i]);
    }
}

static double line_hz_with_filter_at(rig *r, double volts, double ohms)
{
    hold_through(r, H_AFC, volts, ohms);
    run_lines(r, 3);
    return line_hz(r);
}

METHOD(line_control, "fhmax fhmin beta_hafc")
{
    rig *r = settled(scan_silent);
    report(line_hz_with_filter_at(r, 0, 68e3), "fhmax");
    report(line_hz_with_filter_at(r, 9, 10e3), "fhmin");
    search s = threshold(6, 8, 0.002);
    while (trying(&s)) {
        s.reading = line_hz_with_filter_at(r, s.at, 0) < 15734;
    }
    report((line_hz_with_filter_at(r, s.at - 0.05, 0) - line_hz_with_filter_at(r, s.at + 0.05, 0)) /
               0.1,
           "beta_hafc");
}

static double pull_in_hz(double from_hz, double step_hz)
{
    rig *r = settled(scan_silent);
    FEED(r, VIDEO_IN, .pattern = FLAT);
    for (int step = 0; step < 40; step++) {
        const double hz = from_hz + step * step_hz;
        scan(r, hz, 312.5);
        run_lines(r, 200);
        if (status(r, "h_lock") && fabs(line_hz(r) - hz) < 5) {
            return hz;
        }
    }
    return NAN;
}

METHOD(line_pull_in, "fhph fhpl")
{
    report(pull_in_hz(17000, -40) - 15734, "fhph");
    report(15625 - pull_in_hz(14000, 40), "fhpl");
}

/* The detector's current goes one way and then the other. */
static double afc_pulse_middle(jungle_trace afc)
{
    const jungle_level level = jungle_measure_level(gate(afc, 0, 30));
    const double start = rises(afc, level.low + 0.75 * level.peak_to_peak, 0);
    return 0.5 * (start + rises(afc, level.low + 0.25 * level.peak_to_peak, start));
}

METHOD(line_phases, "ph_fbp ph_hsync ph_gp w_gp ph_bpdet w_bpdet")
{
    rig *r = scan_locked(1);
    traces seen = around_sync(r);
    const jungle_level video_level = jungle_measure_level(seen.of[SYNC_TRACE]);
    const double half_v = 0.5 * (video_level.low + video_level.high);
    const double sync_s = falls(seen.of[SYNC_TRACE], half_v, 0);
    const double middle_s = afc_pulse_middle(seen.of[AFC_TRACE]);
    const double gate_s = rises(seen.of[FBP_TRACE], 6, 0);
    report(middle_s - 0.5 * (sync_s + rises(seen.of[SYNC_TRACE], half_v, sync_s)), "ph_hsync");
    report(middle_s - rises(seen.of[FBP_TRACE], 3.5, 0), "ph_fbp");
    report(gate_s - middle_s, "ph_gp");
    report(falls(seen.of[FBP_TRACE], 6, gate_s) - gate_s, "w_gp");

    set(r, "test=8 black_stretch=1");
    seen = around_sync(r);
    const double stop_s = rises(seen.of[FBP_TRACE], 2.5, 0);
    const double end_s = falls(seen.of[FBP_TRACE], 2.5, stop_s);
    report(end_s - afc_pulse_middle(seen.of[AFC_TRACE]), "ph_bpdet");
    report(end_s - stop_s, "w_bpdet");
}

static double flyback_s(rig *r)
{
    return rises(around_sync(r).of[FBP_TRACE], 3.5, 0);
}

METHOD(line_position, "dph_hpos dph_hcor_pos dph_hcor_neg")
{
    rig *r = scan_locked(0);
    const double open_s = flyback_s(r);
    hold(r, H_CORRECTION, 5.5);
    report(flyback_s(r) - open_s, "dph_hcor_pos");
    hold(r, H_CORRECTION, 0.5);
    report(flyback_s(r) - open_s, "dph_hcor_neg");
    release(r, H_CORRECTION);
    set(r, "h_phase=0");
    const double earliest_s = flyback_s(r);
    set(r, "h_phase=31");
    report(flyback_s(r) - earliest_s, "dph_hpos");
}

/* In place of the board's flyback: a pulse of a chosen height, from 2 to 12 us after 0H. */
static void make_flyback(void *state, const stretch *now, float *samples, float *quadrature)
{
    (void)quadrature;
    for (int i = 0; i < now->count; i++) {
        const double us = ((double)(now->tick + i) - now->zero_h) / now->clock_hz * 1e6;
        samples[i] = us > 2 && us < 12 ? *(const float *)state : 0;
    }
}

static traces with_flyback_of(rig *r, double volts)
{
    const float height = (float)volts;
    feed_from(r, FBP, make_flyback, &height, sizeof height, 0);
    run_lines(r, 40);
    return around_sync(r);
}

METHOD(flyback_thresholds, "vafc2 vhblk_th")
{
    rig *r = scan_locked(0);
    const double timed_s = falls(with_flyback_of(r, 6).of[H_OUT_TRACE], H_OUT_MIDDLE_V, 10e-6);
    search s = threshold(2, 6, 0.01);
    while (trying(&s)) {
        const double edge_s =
            falls(with_flyback_of(r, s.at).of[H_OUT_TRACE], H_OUT_MIDDLE_V, 10e-6);
        s.reading = fabs(edge_s - timed_s) < 0.5e-6;
    }
    report(s.at, "vafc2");
    s = threshold(0, 3, 0.01);
    while (trying(&s)) {
        s.reading = mean(with_flyback_of(r, s.at).of[B_TRACE], 23.5, 25.5) < BLANKED_BELOW_V;
    }
    report(s.at, "vhblk_th");
}

METHOD(side_blanking, "dwwhblk*")
{
    for (int i = 0; i < 2; i++) {
        rig *r = scan_locked(i);
        double left_s[2];
        double right_s[2];
        for (int on = 0; on < 2; on++) {
            set(r, "h_side_blk=%d", on);
            const jungle_trace blue = around_sync(r).of[B_TRACE];
            left_s[on] = rises(blue, BLANKED_BELOW_V, 20e-6);
            right_s[on] = falls(blue, BLANKED_BELOW_V, left_s[on]);
        }
        const double half_s = 0.5 * (right_s[0] - left_s[0]);
        report(1 - (left_s[1] - left_s[0]) / half_s, "dwwhblk%dl", scan_rates[i]);
        report(1 - (right_s[0] - right_s[1]) / half_s, "dwwhblk%dr", scan_rates[i]);
    }
}

METHOD(pulse_levels, "vscph vscpm vscpl hd_level_*")
{
    rig *r = scan_locked(0);
    run_to_line(r, 15);
    const traces line = RECORD(r, line_s(r), FBP, HD_OUT);
    report(mean(line.of[0], 6.2, 7.2), "vscph");
    report(mean(line.of[0], 1, 4), "vscpm");
    report(mean(line.of[0], 20, 50), "vscpl");
    report(mean(line.of[1], 6.2, 7.2), "hd_level_gp");
    report(mean(line.of[1], 1, 4), "hd_level_hd");
    report(mean(line.of[1], 20, 50), "hd_level_low");
}

typedef struct {
    double top_s, middle_s, bottom_s;
} line_shifts;

static line_shifts drive_edges(const char *settings)
{
    rig *r = scan_locked(0);
    set(r, "%s", settings);
    const int lines[] = {19, 166, 312};
    double edges_s[3];
    for (int i = 0; i < 3; i++) {
        run_to_line(r, lines[i]);
        edges_s[i] = falls(record(r, H_OUT, line_s(r)), H_OUT_MIDDLE_V, 0);
    }
    return (line_shifts){edges_s[0], edges_s[1], edges_s[2]};
}

METHOD(bow_and_parallelogram, "thbow_* thpara_*")
{
    const line_shifts straight = drive_edges("h_bow=4 h_par=4");
    report(drive_edges("h_bow=7").middle_s - straight.middle_s, "thbow_max");
    report(drive_edges("h_bow=0").middle_s - straight.middle_s, "thbow_min");
    for (int i = 0; i < 2; i++) {
        const line_shifts leaning = drive_edges(i ? "h_par=7" : "h_par=0");
        const double lean_s =
            (leaning.bottom_s - straight.bottom_s) - (leaning.top_s - straight.top_s);
        report(0.5 * (i ? lean_s : -lean_s), "thpara_%s", i ? "max" : "min");
    }
}

METHOD(noise_detector, "vndet3 vndet15")
{
    rig *r = scan_locked(0);
    for (int code = 3; code <= 15; code += 12) {
        set(r, "noise_det=%d", code);
        search s = threshold(0, 0.5, 0.001);
        while (trying(&s)) {
            FEED(r, VIDEO_IN, .luma_v = 0.35, .sine_vpp = s.at, .sine_hz = 10e6,
                 .sine_throughout = true);
            run_lines(r, 3);
            s.reading = status(r, "noise");
        }
        report(s.at, "vndet%d", code);
    }
}

CHECK(sync_out_follows_the_input)
{
    const jungle_trace sliced = look(scan_locked(0), SYNC_OUT);
    const double start_s = rises(sliced, 2.5, 0);
    expect(start_s, 0.2e-6, 0.5e-6, "delay of the sliced sync");
    expect(falls(sliced, 2.5, start_s) - start_s, 4.4e-6, 4.8e-6, "its width");
}

CHECK(h_stop_needs_both_mutes)
{
    rig *r = scan_locked(0);
    set(r, "h_stop=1 y_mute=1");
    expect(line_hz(r), 15620, 15630, "line rate with one mute");
    set(r, "rgb_mute=1");
    run_lines(r, 2);
    expect(jungle_measure_level(record(r, H_OUT, 1e-3)).high, 0, 0.3, "drive with both");
}

static void hiss(rig *r)
{
    FEED(r, VIDEO_IN, .sine_vpp = 0.1, .sine_hz = 10e6, .sine_throughout = true);
}

/* One long line, as at a tape's head switch. */
static void step_line_phase(rig *r)
{
    run_to_picture(r, 40);
    scan(r, 1 / 72e-6, 312.5);
    run(r, 80e-6);
    scan(r, LINE_625_HZ, 312.5);
}

static const effect effects[] = {
    {"noise_det", 3, 15, 0, scan_locked_50, .status = "noise", .then = hiss, .wait_s = 1e-3},
    {"sync_gate", 0, 1, H_OUT, scan_locked_50, .then = step_line_phase, .watch_s = 1e-3},
    {"afc_gain", 0, 1, H_OUT, scan_locked_50, .then = step_line_phase, .watch_s = 1e-3},
    {"h_phase", 16, 17, H_OUT, scan_locked_50, .watch_s = 1e-3},
    {"h_stop", 0, 1, H_OUT, scan_locked_50, .settings = "y_mute=1 rgb_mute=1", .watch_s = 1e-3},
    {"h_side_blk", 0, 1, B_OUT, scan_locked_50, .watch_s = 3e-3},
    {"h_par", 4, 5, H_OUT, scan_locked_50, .watch_s = 5e-3},
    {"h_bow", 4, 5, H_OUT, scan_locked_50, .watch_s = 5e-3},
};
EFFECTS(effects)
