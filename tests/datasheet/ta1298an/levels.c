/* The second luma path's levels: notes V1 to V11. */
#include "tests/datasheet/ta1298an/setups.h"

static const double APL_IDLE_V = 5, MONITOR_V_PER_IRE = 0.014;

METHOD(idle, "v3 v4 v5 v6 v48")
{
    static const int PINS[] = {SECAM_CONTROL, Y1_OUT, UQ_OUT, VI_OUT, VSM_OUT};
    rig *r = settled(ta1298an_no_sync);
    for (int i = 0; i < COUNT(PINS); i++) {
        report(dc(r, PINS[i]), "v%d", PINS[i]);
    }
}

METHOD(input_range, "dr53")
{
    rig *r = settled(ta1298an_black);
    set(r, "uni_color=32");
    report(ta1298an_range_v(r, Y2_IN, R_OUT), "dr53");
}

/* Pin 49 above its idle level when a supply on pin 53 first makes pin 50 fall. */
static double detector_level_v(int bdl, double from_v)
{
    rig *base = settled(ta1298an_black);
    const double idle_v = dc(base, APL);
    set(base, "bdl=%d", bdl);
    ta1298an_open_pin_49(base);
    hold(base, Y2_IN, from_v);
    run_to_picture(base, 200);
    run_lines(base, 40);
    const double high_v = dc(base, BLACK_PEAK);
    search s = threshold(from_v, 6.6, 1e-4);
    while (trying(&s)) {
        rig *r = rig_copy(base);
        hold(r, Y2_IN, s.at);
        run_lines(r, 100);
        s.reading = dc(r, BLACK_PEAK) < high_v - 1e-3;
        rig_close(r);
    }
    hold(base, Y2_IN, s.at);
    return dc(base, APL) - idle_v;
}

METHOD(black_detector, "vb vb3 delta_vbp")
{
    report(detector_level_v(1, 5), "vb");
    report(detector_level_v(0, 5), "vb3");
    report(detector_level_v(1, 0), "delta_vbp");
}

static rig *at_full_stretch(void)
{
    rig *r = settled(ta1298an_black);
    hold(r, BLACK_PEAK, 4.5);
    PICTURE(r, Y2_IN, RAMP, 0.7);
    return r;
}

/* As a share of the ramp. */
static double stretch_start(rig *r, int pin)
{
    set(r, "bsg=1");
    const jungle_trace plain = look(r, pin);
    set(r, "bsg=0");
    return find_knee(look(r, pin), plain, 0.04, 0.16, 0).at;
}

METHOD(black_stretch, "gbs pbst?")
{
    rig *r = settled(at_full_stretch);
    ta1298an_open_pin_49(r);
    const double ramp_ire = (mean(look(r, APL), 57, 60) - APL_IDLE_V) / MONITOR_V_PER_IRE;
    report(ramp_ire * stretch_start(r, APL), "pbst1");
    set(r, "black_stretch_point=7");
    report(ramp_ire * stretch_start(r, APL), "pbst2");

    PICTURE(r, Y2_IN, FLAT, .sine_vpp = 0.1, .sine_hz = 500e3);
    set(r, "black_stretch_point=0");
    const double stretched_vpp = sine_vpp(r, APL, 500e3);
    set(r, "bsg=1");
    report(stretched_vpp / sine_vpp(r, APL, 500e3), "gbs");
}

/* Brightness is raised to keep the stretched black clear of the slice. */
METHOD(stretch_tracking, "pbs[12]")
{
    rig *r = settled(at_full_stretch);
    for (int i = 0; i < 2; i++) {
        set(r, "uni_color=64 brightness=255 apl_vs_bsp=%d", 3 * i);
        hold(r, APL, APL_IDLE_V);
        const double dark = stretch_start(r, R_OUT);
        hold(r, APL, APL_IDLE_V + 1);
        report(100 * (stretch_start(r, R_OUT) - dark), "pbs%d", i + 1);
    }
}

static double monitor_at(rig *r, double abcl_v)
{
    hold(r, ABCL, abcl_v);
    return dc(r, APL);
}

static double dynamic_abl_threshold_v(rig *r, int point)
{
    set(r, "dynamic_abl_point=%d", point);
    const double unlimited_v = monitor_at(r, 6.5);
    search s = threshold(6.5, 5, 2e-4);
    while (trying(&s)) {
        s.reading = monitor_at(r, s.at) < unlimited_v - 2e-4;
    }
    return s.at;
}

METHOD(dynamic_abl, "delta_v[01][01][01] sdam*")
{
    rig *r = settled(ta1298an_black);
    ta1298an_open_pin_49(r);
    for (int i = 0; i < 2; i++) {
        set(r, "dynamic_abl_gain=%d", 7 * i);
        const double upper_v = monitor_at(r, 5.7);
        report((upper_v - monitor_at(r, 5.2)) / 0.5, i ? "sdamax" : "sdamin");
    }
    const double first_v = dynamic_abl_threshold_v(r, 0);
    report(first_v - dynamic_abl_threshold_v(r, 1), "delta_v001");
    report(first_v - dynamic_abl_threshold_v(r, 2), "delta_v010");
    report(first_v - dynamic_abl_threshold_v(r, 4), "delta_v100");
}

/* The lost waveform is taken to have its darkest part well above the correction's range. */
METHOD(black_level_correction, "blc")
{
    rig *r = settled(ta1298an_black);
    ta1298an_open_pin_49(r);
    PICTURE(r, Y2_IN, FLAT, 0.21);
    run_fields(r, 3);
    const double plain_v = dc(r, APL);
    set(r, "blc=1");
    report((plain_v - dc(r, APL)) / MONITOR_V_PER_IRE, "blc");
}

METHOD(y_gamma, "p_gamma* g_gamma*")
{
    static const char *const CODES[] = {"01", "10", "11"};
    const double ramp_ire = 140;
    rig *r = settled(ta1298an_black);
    set(r, "uni_color=64");
    PICTURE(r, Y2_IN, RAMP, 0.007 * ramp_ire);
    const jungle_trace plain = look(r, R_OUT);
    knee bend = {0, 0};
    for (int i = 0; i < COUNT(CODES); i++) {
        set(r, "y_gamma_curve=%d", i + 1);
        bend = find_knee(look(r, R_OUT), plain, 0.8, 0.96, 35e-9);
        report(db(bend.slope), "g_gamma%s", CODES[i]);
    }
    report(ramp_ire * bend.at, "p_gamma0");
    set(r, "y_gamma_pnt=1");
    report(ramp_ire * (bend.at - find_knee(look(r, R_OUT), plain, 0.8, 0.96, 35e-9).at),
           "p_gamma100");
}

static void set_gain(rig *r, double gain)
{
    PICTURE(r, Y2_IN, STEP, 0.7);
    search s = threshold(0, 127, 0.5);
    while (trying(&s)) {
        set(r, "uni_color=%ld", lround(s.at));
        s.reading = swing(r, R_OUT) > 0.7 * gain;
    }
}

static double settled_level_v(rig *r, double luma_v)
{
    PICTURE(r, Y2_IN, FLAT, luma_v);
    run_fields(r, 7);
    return dc(r, R_OUT);
}

METHOD(restoration_gain, "adt1?0")
{
    rig *r = settled(ta1298an_black);
    set_gain(r, 1);
    for (int i = 0; i < 2; i++) {
        set(r, "dc_restoration_rate=%d", 7 * i);
        const double lower_v = settled_level_v(r, 0.1);
        report((settled_level_v(r, 0.2) - lower_v) / 0.1, "adt1%d0", 3 * i);
    }
}

/* Where, on the way from `from_v`, a supply on pin 49 first moves the output. */
static double restoration_corner(rig *r, double from_v, double to_v)
{
    hold(r, APL, from_v);
    const double level_v = dc(r, R_OUT);
    search s = threshold(from_v, to_v, 5e-4);
    while (trying(&s)) {
        hold(r, APL, s.at);
        s.reading = fabs(dc(r, R_OUT) - level_v) > 1e-4;
    }
    return s.at - APL_IDLE_V;
}

/* V10 plots pin 43 against pin 49, so that pin is moved directly, as V11 does. */
METHOD(restoration_points, "vdt* pdtl*")
{
    static const int LIMITS[] = {100, 87, 73, 60};
    rig *r = settled(ta1298an_black);
    set(r, "dc_restoration_rate=7");
    for (int code = 0; code < COUNT(LIMITS); code++) {
        set(r, "dc_rest_limit=%d", code);
        report(restoration_corner(r, 6.3, 5.2), "pdtl%d", LIMITS[code]);
    }
    set_gain(r, 1 / 0.7);
    report(restoration_corner(r, 4.8, 5.6), "vdt0");
    set(r, "dc_restoration_point=7");
    report(restoration_corner(r, 4.8, 5.6), "vdt48");
}

CHECK(the_stretch_brings_the_darkest_part_to_the_detection_level)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, STEP, 0.4, .pedestal_v = 0.07);
    set(r, "bsg=0 black_stretch_point=7");
    ta1298an_open_pin_49(r);
    run_fields(r, 5);
    expect(mean(look(r, APL), 20, 32) - APL_IDLE_V, 0.035, 0.045, "3 IRE at pin 49");
    expect(mean(look(r, APL), 44, 56) - APL_IDLE_V, 0.935, 0.945, "what lies above the start");
}
