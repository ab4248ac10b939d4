/* Methods V1 to V18 and T1 to T7: the video switch, the luma and the RGB outputs. */
#include "tests/datasheet/tb1254n/setups.h"

METHOD(v2_switch_gain, "*_mode_gain")
{
    for (int external = 0; external < 2; external++) {
        rig *r = settled(tb1254n_black);
        FEED(r, external ? EXT_IN : TV_IN, STEP, 0.7);
        set(r, "video_sw=%d", external);
        run_lines(r, 40);
        report(db(swing(r, VIDEO_OUT) / 0.7), "%s_mode_gain", external ? "ext" : "tv");
    }
}

static double grey_gain_db(const char *field, int code)
{
    rig *r = settled(tb1254n_white);
    FEED(r, Y_IN, STEP, 0.357);
    set(r, "%s=%d", field, code);
    return db(swing(r, B_OUT) / 0.357);
}

METHOD(v9_v10_contrast, "uni_color_gain_* sub_contrast_*")
{
    report(grey_gain_db("uni_color", 0), "uni_color_gain_min");
    report(grey_gain_db("uni_color", 64), "uni_color_gain_centre");
    report(grey_gain_db("uni_color", 127), "uni_color_gain_max");
    report(grey_gain_db("sub_contrast", 0) - measured("uni_color_gain_max"), "sub_contrast_min");
    report(grey_gain_db("sub_contrast", 15) - measured("uni_color_gain_max"), "sub_contrast_max");
}

/* Smaller than the method's, so that full sharpness does not clip. */
static rig *sweep(void)
{
    rig *r = settled(tb1254n_white);
    FEED(r, Y_IN, .luma_v = 0.35, .sine_vpp = 0.2);
    return r;
}

METHOD(v6_v11_v12_sharpness, "sharpness_* y_frequency_response")
{
    static const char *const settings[] = {"min", "centre", "max"};
    rig *r = settled(sweep);
    set(r, "sharpness=63");
    const double hz = peak_hz(r, Y_IN, B_OUT, 1e6, 7e6);
    report(hz, "sharpness_peak_frequency");
    for (int i = 0; i < COUNT(settings); i++) {
        set(r, "sharpness=%d", MIN_CEN_MAX(i, 63));
        report(db(gain_at(r, Y_IN, B_OUT, hz) / gain_at(r, Y_IN, B_OUT, 100e3)),
               "sharpness_gain_%s", settings[i]);
    }
    set(r, "sharpness=17");
    report(corner_hz(r, Y_IN, B_OUT, 100e3, 12e6), "y_frequency_response");
}

METHOD(v18_trap, "chroma_trap_gain")
{
    rig *r = settled(sweep);
    set(r, "color_system=2");
    const double open = gain_at(r, Y_IN, B_OUT, NTSC_HZ);
    set(r, "c_trap=1");
    report(db(gain_at(r, Y_IN, B_OUT, NTSC_HZ) / open), "chroma_trap_gain");
}

/* A grey raster that has lasted long enough for the detectors to forget the set-up's black. */
static rig *grey_raster(void)
{
    rig *r = settled(tb1254n_white);
    FEED(r, Y_IN, .luma_v = 0.35);
    run_fields(r, 4);
    return r;
}

static double raster_v(const char *field, int code, double ire)
{
    rig *r = settled(grey_raster);
    set(r, "%s=%d", field, code);
    FEED(r, Y_IN, .luma_v = ire * 0.007);
    run_lines(r, 100);
    const double volts = dc(r, B_OUT);
    rig_close(r);
    return volts;
}

/* Where the line through two rasters in the bent part meets the line with the field at 0. */
static knee bend(const char *field, int code, double near_ire, double far_ire)
{
    const double plain_v = raster_v(field, 0, near_ire);
    const double bent_v = raster_v(field, code, near_ire);
    const double plain_slope = (raster_v(field, 0, far_ire) - plain_v) / (far_ire - near_ire);
    const double bent_slope = (raster_v(field, code, far_ire) - bent_v) / (far_ire - near_ire);
    return (knee){near_ire - (bent_v - plain_v) / (bent_slope - plain_slope),
                  bent_slope / plain_slope};
}

METHOD(v13_v14_curves, "y_gamma_* black_expansion_*")
{
    for (int code = 1; code <= 3; code++) {
        const knee white = bend("gamma_point", code, 94, 100);
        const knee black = bend("black_stretch", code, 20, 14);
        report(white.at, "y_gamma_start_%d", 100 - 10 * code);
        report(black.at, "black_expansion_start_%d", 15 + 10 * code);
        if (code == 2) {
            report(db(white.slope), "y_gamma_gain");
            report(black.slope, "black_expansion_gain");
        }
    }
}

METHOD(v16_dc_restoration, "dc_restoration_*")
{
    rig *r = settled(tb1254n_white);
    FEED(r, Y_IN, .luma_v = 0.7);
    run_fields(r, 12);
    const double true_v = dc(r, B_OUT) - measured("rgb_black_level");
    set(r, "dc_rest=0");
    report((dc(r, B_OUT) - measured("rgb_black_level")) / true_v, "dc_restoration_120");
    set(r, "dc_rest=3");
    report((dc(r, B_OUT) - measured("rgb_black_level")) / true_v, "dc_restoration_90");
    report((measured("dc_restoration_120") - measured("dc_restoration_90")) / 4,
           "dc_restoration_step");
}

static rig *over_white(void)
{
    rig *r = settled(tb1254n_white);
    FEED(r, Y_IN, RAMP, 0.84);
    return r;
}

METHOD(v17_white_peak, "wps_level")
{
    rig *r = settled(over_white);
    set(r, "wps=0 brightness=127");
    const jungle_trace line = look(r, B_OUT);
    report(mean(line, 58, 60) - mean(line, 13, 15), "wps_level");
}

METHOD(t1_t2_t4_black, "?_blanking_level rgb_black_level cut_off_range_*")
{
    rig *r = settled(tb1254n_black);
    report(dc(r, B_OUT), "rgb_black_level");
    report(mean(look(r, B_OUT), 3, 7), "h_blanking_level");
    run_to_line(r, 12);
    report(mean(record(r, B_OUT, line_s(r)), 20, 50), "v_blanking_level");
    for (int up = 0; up < 2; up++) {
        set(r, "b_cut_off=%d", 255 * up);
        report(dc(r, B_OUT) - measured("rgb_black_level"), "cut_off_range_%s", up ? "up" : "down");
    }
}

METHOD(t3_t5_white, "rgb_white_level drive_range_*")
{
    rig *r = settled(tb1254n_white);
    report(swing(r, B_OUT), "rgb_white_level");
    for (int up = 0; up < 2; up++) {
        set(r, "b_drive=%d", 127 * up);
        report(db(swing(r, B_OUT) / measured("rgb_white_level")), "drive_range_%s",
               up ? "up" : "down");
    }
}

/* Where on the way between two voltages on pin 28 the output first moves by 2 mV. */
static double limiter_starts_v(rig *r, double from_v, double to_v)
{
    hold(r, ABCL, from_v);
    const double unmoved_v = dc(r, B_OUT);
    search s = threshold(from_v, to_v, 0.002);
    while (trying(&s)) {
        hold(r, ABCL, s.at);
        s.reading = fabs(dc(r, B_OUT) - unmoved_v) > 0.002;
    }
    return s.at;
}

METHOD(t6_t7_limiters, "abcl_voltage_* acl_gain abl_start_point_?")
{
    rig *r = settled(tb1254n_white);
    set(r, "abl_gain=3");
    report(limiter_starts_v(r, 6.5, 3.5), "abcl_voltage_high");
    report(limiter_starts_v(r, 3.5, 6.5), "abcl_voltage_low");
    hold(r, ABCL, 3.5);
    report(db(swing(r, B_OUT) / measured("rgb_white_level")), "acl_gain");
    r = settled(tb1254n_black);
    for (int code = 0; code < 4; code++) {
        set(r, "abl_gain=3 uni_color=127 abl_start_point=%d", code);
        report(limiter_starts_v(r, 6.5, 3.5), "abl_start_point_%d", code);
    }
}

CHECK(settings_do_what_they_are_named)
{
    for (int ire = 70; ire <= 90; ire += 10) {
        expect(measured("y_gamma_start_%d", ire), ire - 2, ire + 2, "the %d IRE knee", ire);
        expect(measured("black_expansion_start_%d", ire - 45), ire - 47, ire - 43,
               "the %d IRE stretch", ire - 45);
    }
    expect(measured("dc_restoration_120"), 1.17, 1.23, "120 %% DC restoration");
    expect(measured("dc_restoration_90"), 0.87, 0.93, "90 %% DC restoration");
}

CHECK(raw_bytes_are_refused)
{
    jungle_error error;
    const jungle_transfer write = {.tick = JUNGLE_NOW, .address = 0x88, .count = 2};
    expect(jungle_board_send(rig_board(RIG()), &write, &error), 0, 0, "a raw write accepted");
}

static rig *limiting(void)
{
    rig *r = settled(tb1254n_white);
    hold(r, ABCL, 5.2);
    return r;
}

static rig *half_tone(void)
{
    rig *r = settled(tb1254n_white);
    hold(r, YS_YM, 1.5);
    FEED(r, TEXT_B, WINDOW, 0.5, .no_sync = true);
    return r;
}

static rig *two_sources(void)
{
    rig *r = settled(tb1254n_black);
    FEED(r, TV_IN, STEP, 0.7);
    FEED(r, EXT_IN, RAMP, 0.7);
    return r;
}

static void darken(rig *r)
{
    FEED(r, Y_IN, .luma_v = 0.12);
}

static const effect effects[] = {
    {"video_sw", 0, 1, VIDEO_OUT, two_sources},
    {"c_trap", 0, 1, B_OUT, tb1254n_white},
    {"y_dl", 3, 4, B_OUT, tb1254n_white},
    {"sharpness", 32, 40, B_OUT, tb1254n_white},
    {"gamma_point", 0, 1, B_OUT, tb1254n_white},
    {"black_stretch", 0, 1, B_OUT, grey_raster, .then = darken},
    {"dc_rest", 2, 1, B_OUT, grey_raster},
    {"sub_contrast", 8, 9, B_OUT, tb1254n_white},
    {"y_mute", 0, 1, B_OUT, tb1254n_white},
    {"uni_color", 127, 120, B_OUT, tb1254n_white},
    {"brightness", 64, 66, B_OUT, tb1254n_white},
    {"r_cut_off", 63, 70, R_OUT, tb1254n_white},
    {"g_cut_off", 63, 70, G_OUT, tb1254n_white},
    {"b_cut_off", 63, 70, B_OUT, tb1254n_white},
    {"b_drive", 64, 66, B_OUT, tb1254n_white},
    {"wps", 1, 0, B_OUT, over_white},
    {"abl_gain", 0, 1, B_OUT, limiting},
    {"abl_start_point", 0, 1, B_OUT, limiting},
    {"ysm_mode", 0, 1, B_OUT, half_tone},
    {"rgb_mute", 0, 1, B_OUT, tb1254n_white},
};
EFFECTS(effects)
