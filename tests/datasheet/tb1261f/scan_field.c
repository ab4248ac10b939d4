/* The vertical countdown and the pulses that it times: notes D1, D18, D19 and D21 to D24. */
#include "tests/datasheet/tb1261f/scan_rigs.h"

static bool afc_works(rig *r)
{
    return jungle_measure_level(record(r, H_AFC, 6e-6)).peak_to_peak > 0.02;
}

static bool gate_comes(rig *r)
{
    return jungle_measure_level(record(r, FBP, 9e-6)).high > 6;
}

/* Going from one line to another, the first on which the answer is `wanted`. */
static double first_line(rig *r, int from, int to, bool (*test)(rig *), bool wanted)
{
    for (int line = from; line <= to; line++) {
        run_to_line(r, line);
        if (test(r) == wanted) {
            return line;
        }
    }
    return NAN;
}

METHOD(idle_lines, "t?0afcoff_* t?0gpm_*")
{
    for (int i = 0; i < 2; i++) {
        rig *r = scan_locked(i);
        report(first_line(r, 2, 30, afc_works, true) - 1, "t%dafcoff_stop", scan_rates[i]);
        report(first_line(r, 240, 320, afc_works, false), "t%dafcoff_start", scan_rates[i]);
        report(first_line(r, 2, 30, gate_comes, true) - 1, "t%dgpm_stop", scan_rates[i]);
        report(first_line(r, 240, 320, gate_comes, false), "t%dgpm_start", scan_rates[i]);
    }
}

/* From one retrace to the next. */
static double ramp_period_s(rig *r)
{
    const jungle_trace ramp = record(r, V_RAMP, 0.048);
    const double first_s = falls(ramp, 3.3, 0);
    return falls(ramp, 3.3, first_s + 1e-3) - first_s;
}

METHOD(field_free_run, "fvaufr?0 fv?0fr")
{
    for (int i = 0; i < 2; i++) {
        rig *r = scan_locked(i);
        FEED(r, VIDEO_IN, .no_sync = true);
        run_fields(r, 5);
        report(1 / ramp_period_s(r), "fvaufr%d", scan_rates[i]);
        r = settled(scan_silent);
        set(r, "v_freq=%d", i + 1);
        run_fields(r, 1);
        report(1 / ramp_period_s(r), "fv%dfr", scan_rates[i]);
    }
}

static bool pulls_in(int mode, int half_lines)
{
    rig *r = settled(scan_silent);
    set(r, "v_freq=%d", mode);
    scan(r, LINE_625_HZ, 0.5 * half_lines);
    FEED(r, VIDEO_IN, .pattern = FLAT);
    run_fields(r, 3.5);
    const bool locked = fabs(ramp_period_s(r) - field_s(r)) < 0.2 * line_s(r);
    rig_close(r);
    return locked;
}

/* The last field length, from one that locks toward one that does not, that still does. */
static double pull_in_limit(int mode, int inside, int outside)
{
    if (!pulls_in(mode, inside) || pulls_in(mode, outside)) {
        return NAN;
    }
    while (inside - outside > 1 || outside - inside > 1) {
        const int between = (inside + outside) / 2;
        *(pulls_in(mode, between) ? &inside : &outside) = between;
    }
    return 0.5 * inside;
}

METHOD(field_pull_in, "fvpau? fvp?0?")
{
    static const char *const modes[] = {"au", "50", "60"};
    for (int mode = 0; mode < COUNT(modes); mode++) {
        report(pull_in_limit(mode, 570, 440), "fvp%sl", modes[mode]);
        report(pull_in_limit(mode, 570, 720), "fvp%sh", modes[mode]);
    }
}

typedef struct {
    double start_s, end_s;
} interval;

/* The first pulse after a time that outlasts any line pulse. */
static interval field_pulse(jungle_trace trace, double level, bool positive, double after_s)
{
    interval found = {0, after_s};
    do {
        found.start_s = (positive ? rises : falls)(trace, level, found.end_s);
        found.end_s = (positive ? falls : rises)(trace, level, found.start_s);
    } while (found.end_s - found.start_s < 40e-6);
    return found;
}

METHOD(forced_fields, "tv312_5 tv262_5 tv313 tv263")
{
    static const char *const rows[] = {"tv312_5", "tv262_5", "tv313", "tv263"};
    for (int i = 0; i < COUNT(rows); i++) {
        rig *r = settled(scan_silent);
        set(r, "v_freq=%d", 4 + i);
        run_fields(r, 1);
        const traces seen = RECORD(r, 0.045, FBP, H_OUT);
        const interval first = field_pulse(seen.of[0], 1, true, 0);
        const interval second = field_pulse(seen.of[0], 1, true, first.end_s);
        report((second.start_s - first.start_s) * jungle_measure_frequency(seen.of[1]), "%s",
               rows[i]);
    }
}

/* Phases are taken from the 0H of the line in which each pulse begins, in the first field. */
METHOD(field_pulses, "ph?0vd w?0vd ph?0vblk w?0vblk vd_level_*")
{
    for (int i = 0; i < 2; i++) {
        rig *r = scan_locked(i);
        run_to_line(r, i == 0 ? 620 : 520);
        const traces seen = RECORD(r, 40 * line_s(r), VD_OUT, B_OUT);
        const interval vd = field_pulse(seen.of[0], 1.5, true, 0);
        const interval blanking = field_pulse(seen.of[1], BLANKED_BELOW_V, false, 0);
        report(fmod(vd.start_s, line_s(r)), "ph%dvd", scan_rates[i]);
        report((vd.end_s - vd.start_s) / line_s(r), "w%dvd", scan_rates[i]);
        report(fmod(blanking.start_s, line_s(r)), "ph%dvblk", scan_rates[i]);
        report((blanking.end_s - blanking.start_s) / line_s(r), "w%dvblk", scan_rates[i]);
        if (i == 0) {
            report(jungle_measure_level(seen.of[0]).high, "vd_level_high");
            report(jungle_measure_level(seen.of[0]).low, "vd_level_low");
        }
    }
}

static bool shows_picture(rig *r)
{
    return mean(record(r, B_OUT, 50e-6), 40, 48) > BLANKED_BELOW_V;
}

CHECK(blanking_follows_the_bus_tables)
{
    rig *r = scan_locked(0);
    set(r, "v_blk_top=15 v_blk_bottom=7");
    expect(first_line(r, 2, 80, shows_picture, true), 52, 53, "first line shown at 50 Hz");
    expect(first_line(r, 560, 625, shows_picture, false), 597, 597, "first line blanked at 50 Hz");
    r = scan_locked(1);
    set(r, "v_blk_top=15 v_blk_bottom=7");
    expect(first_line(r, 2, 80, shows_picture, true), 51, 52, "first line shown at 60 Hz");
    expect(first_line(r, 460, 525, shows_picture, false), 498, 498, "first line blanked at 60 Hz");
}

CHECK(status_tells_the_field_rate)
{
    rig *r = scan_locked(1);
    expect(status(r, "v_freq"), 1, 1, "v_freq at 60 Hz");
    expect(status(r, "v_std"), 1, 1, "v_std at 262.5 lines");
    scan(r, LINE_525_HZ, 262);
    run_fields(r, 7);
    expect(status(r, "v_std"), 0, 0, "v_std at 262 lines");
    FEED(r, VIDEO_IN, .no_sync = true);
    run_fields(r, 3);
    expect(status(r, "h_lock"), 0, 0, "h_lock with no sync");
    expect(status(r, "v_freq"), 1, 1, "v_freq, remembered");
    set(r, "v_freq=3");
    expect(status(r, "v_freq"), 0, 0, "v_freq in the mode that falls back to 50 Hz");
}

CHECK(teletext_mode_scans_whole_lines)
{
    rig *r = scan_locked(0);
    set(r, "mode_312_313=1");
    run_to_line(r, 600);
    const jungle_trace vd = record(r, VD_OUT, 0.045);
    const double first_s = rises(vd, 1.5, 0);
    const double second_s = rises(vd, 1.5, first_s + 1e-3);
    expect((second_s - first_s) / line_s(r), 312.99, 313.01, "one field");
    expect((rises(vd, 1.5, second_s + 1e-3) - second_s) / line_s(r), 311.99, 312.01, "the next");
}

static void shorten_fields(rig *r)
{
    scan(r, LINE_625_HZ, 295);
}

static const effect effects[] = {
    {"f_sync", 0, 1, VD_OUT, scan_locked_50, .then = shorten_fields, .watch_s = 0.04},
    {"v_agc", 0, 1, V_RAMP, scan_locked_50, .settings = "f_sync=1", .then = shorten_fields,
     .wait_s = 0.06},
    {"mode_312_313", 0, 1, VD_OUT, scan_locked_50, .watch_s = 0.042},
    {"v_freq", 0, 2, 0, scan_locked_50, .status = "v_freq", .wait_s = 1e-3},
    {"v_blk_top", 0, 1, B_OUT, scan_locked_50, .watch_s = 0.022},
    {"v_blk_bottom", 0, 1, B_OUT, scan_locked_50, .watch_s = 0.022},
};
EFFECTS(effects)
