/* The vertical ramp and the east-west current: notes D20 and D26 to D39. */
#include "tests/datasheet/tb1261f/scan_rigs.h"

/* One pin over one sweep of the ramp. */
typedef struct {
    double top, middle, bottom;
    double crest_share; /* of the field, from the middle of the sweep */
    jungle_level level; /* over the whole field */
} field_sweep;

static double value_at(jungle_trace trace, double seconds)
{
    return jungle_measure_level(jungle_trace_part(trace, seconds - 1e-6, seconds + 1e-6)).mean;
}

static field_sweep sweep_of(int pin, double eht_v, const char *settings)
{
    rig *r = scan_locked(0);
    hold(r, EHT_IN, eht_v);
    set(r, "%s", settings);
    run_to_line(r, 5);
    const traces seen = RECORD(r, field_s(r), V_RAMP, pin);
    const jungle_level ramp = jungle_measure_level(seen.of[0]);
    const double top_s = rises(seen.of[0], ramp.low + 0.0005 * ramp.peak_to_peak, 0);
    const double middle_s = rises(seen.of[0], ramp.low + 0.5 * ramp.peak_to_peak, 0);
    const double bottom_s = rises(seen.of[0], ramp.low + 0.9995 * ramp.peak_to_peak, 0);
    const double crest_s = jungle_measure_crest(jungle_trace_part(seen.of[1], top_s, bottom_s));
    const field_sweep sweep = {
        .top = value_at(seen.of[1], top_s),
        .middle = value_at(seen.of[1], middle_s),
        .bottom = value_at(seen.of[1], bottom_s),
        .crest_share = (top_s + crest_s - middle_s) / field_s(r),
        .level = jungle_measure_level(seen.of[1]),
    };
    rig_close(r);
    return sweep;
}

static double height_v(double eht_v, const char *settings)
{
    return sweep_of(V_OUT, eht_v, settings).level.peak_to_peak;
}

static double stopped_v(int pin, int centering)
{
    rig *r = scan_locked(0);
    set(r, "v_size=0 v_cent=%d", centering);
    run_lines(r, 2);
    const jungle_level level = jungle_measure_level(record(r, pin, 2e-3));
    return level.peak_to_peak < 1e-3 ? level.mean : NAN;
}

METHOD(vertical_size, "vvramp vvout v47 rvout_* vout_dc vcent_* vnovramp")
{
    const jungle_level usual = sweep_of(V_OUT, 6, "v_size=64").level;
    const double center_v = stopped_v(V_OUT, 32);
    report(sweep_of(V_RAMP, 6, "v_size=64").level.peak_to_peak, "vvramp");
    report(usual.peak_to_peak, "vvout");
    report(usual.mean, "v47");
    report(height_v(6, "v_size=127") / usual.peak_to_peak - 1, "rvout_max");
    report(height_v(6, "v_size=1") / usual.peak_to_peak - 1, "rvout_min");
    report(center_v, "vout_dc");
    report((stopped_v(V_OUT, 63) - center_v) / usual.peak_to_peak, "vcent_max");
    report((stopped_v(V_OUT, 0) - center_v) / usual.peak_to_peak, "vcent_min");
    report(stopped_v(V_RAMP, 32), "vnovramp");
}

METHOD(vertical_shape, "vlin vs_pos vs_neg dveht")
{
    const double usual_v = height_v(6, "v_linearity=8 v_s_corr=8");
    const field_sweep least = sweep_of(V_OUT, 6, "v_linearity=0");
    const field_sweep most = sweep_of(V_OUT, 6, "v_linearity=15");
    const double upper_v = fabs((most.middle - most.top) - (least.middle - least.top));
    const double lower_v = fabs((most.bottom - most.middle) - (least.bottom - least.middle));
    report((upper_v + lower_v) / (2 * usual_v), "vlin");
    report(1 - height_v(6, "v_s_corr=0") / usual_v, "vs_pos");
    report(1 - height_v(6, "v_s_corr=15") / usual_v, "vs_neg");
    report(1 - height_v(1, "v_eht=7") / height_v(1, "v_eht=0"), "dveht");
}

METHOD(east_west, "vewdc_* vewp_* vtr_*")
{
    report(sweep_of(EW_OUT, 6, "h_size=0").middle, "vewdc_max");
    report(sweep_of(EW_OUT, 6, "h_size=63").middle, "vewdc_min");
    report(sweep_of(EW_OUT, 1, "h_eht=0").middle - sweep_of(EW_OUT, 1, "h_eht=7").middle,
           "vewdc_eht");
    report(sweep_of(EW_OUT, 6, "ew_para=127").level.peak_to_peak, "vewp_max");
    report(sweep_of(EW_OUT, 6, "ew_para=0").level.peak_to_peak, "vewp_min");
    report(sweep_of(EW_OUT, 6, "ew_para=127 ew_trape=63").crest_share, "vtr_max");
    report(sweep_of(EW_OUT, 6, "ew_para=127 ew_trape=0").crest_share, "vtr_min");
}

METHOD(corners, "vewct_* vewcb_*")
{
    const field_sweep most = sweep_of(EW_OUT, 6, "ew_para=127 ew_corner_top=0 ew_corner_bottom=31");
    const field_sweep least =
        sweep_of(EW_OUT, 6, "ew_para=127 ew_corner_top=31 ew_corner_bottom=0");
    report(most.middle - most.top, "vewct_max");
    report(least.middle - least.top, "vewct_min");
    report(least.middle - least.bottom, "vewcb_max");
    report(most.middle - most.bottom, "vewcb_min");
}

CHECK(v_phase_delays_the_ramp_by_lines)
{
    double retrace_s[2];
    for (int i = 0; i < 2; i++) {
        rig *r = scan_locked(0);
        set(r, "v_phase=%d", 31 * i);
        run_fields(r, 1);
        run_to_line(r, 620);
        retrace_s[i] = falls(record(r, V_RAMP, 3e-3), 3.3, 0);
    }
    expect((retrace_s[1] - retrace_s[0]) * LINE_625_HZ, 30.9, 31.1, "delay in lines");
}

CHECK(agc_restores_the_ramp_of_short_fields)
{
    rig *r = scan_locked(0);
    set(r, "f_sync=1 v_agc=1");
    scan(r, LINE_625_HZ, 290);
    run_fields(r, 9);
    expect(jungle_measure_level(record(r, V_RAMP, field_s(r))).peak_to_peak, 1.66, 1.68, "ramp");
}

static void sag_eht(rig *r)
{
    hold(r, EHT_IN, 2);
}

static const effect effects[] = {
    {"v_phase", 0, 1, V_RAMP, scan_locked_50, .watch_s = 0.022},
    {"v_ramp_ref", 1, 0, V_RAMP, scan_locked_50, .watch_s = 0.012},
    {"v_size", 64, 66, V_OUT, scan_locked_50, .watch_s = 0.012},
    {"v_linearity", 8, 9, V_OUT, scan_locked_50, .watch_s = 0.012},
    {"v_s_corr", 8, 9, V_OUT, scan_locked_50, .watch_s = 0.012},
    {"v_cent", 32, 33, V_OUT, scan_locked_50, .watch_s = 1e-3},
    {"v_eht", 0, 1, V_OUT, scan_locked_50, .then = sag_eht, .watch_s = 0.022},
    {"h_eht", 0, 1, EW_OUT, scan_locked_50, .then = sag_eht, .watch_s = 1e-3},
    {"h_size", 32, 33, EW_OUT, scan_locked_50, .watch_s = 1e-3},
    {"ew_para", 64, 68, EW_OUT, scan_locked_50, .watch_s = 0.022},
    {"ew_trape", 32, 28, EW_OUT, scan_locked_50, .watch_s = 0.022},
    {"ew_corner_top", 16, 17, EW_OUT, scan_locked_50, .watch_s = 0.022},
    {"ew_corner_bottom", 16, 17, EW_OUT, scan_locked_50, .watch_s = 0.022},
};
EFFECTS(effects)
