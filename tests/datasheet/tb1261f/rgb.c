/* Methods T1 to T18: the output stage, the beam limiter and the text inputs. */
#include "tests/datasheet/tb1261f/video_setups.h"

METHOD(blanking_levels, "vvblk vhblk_out")
{
    rig *r = settled(tb1261f_black);
    report(mean(look(r, B_OUT), 2, 6), "vhblk_out");
    run_to_line(r, 10);
    report(mean(record(r, B_OUT, line_s(r)), 20, 50), "vvblk");
}

METHOD(black_and_cut_off, "vblack vcut_*")
{
    rig *r = settled(tb1261f_black);
    set(r, "color=0");
    report(dc(r, B_OUT), "vblack");
    set(r, "color=64 b_cutoff=255");
    report(dc(r, B_OUT) - measured("vblack"), "vcut_pos");
    set(r, "b_cutoff=0");
    report(dc(r, B_OUT) - measured("vblack"), "vcut_neg");
}

METHOD(white_and_drive, "vwhite gdr_*")
{
    rig *r = settled(tb1261f_white_step);
    report(swing(r, B_OUT), "vwhite");
    set(r, "b_drive=127");
    report(db(swing(r, B_OUT) / measured("vwhite")), "gdr_pos");
    set(r, "b_drive=0");
    report(db(swing(r, B_OUT) / measured("vwhite")), "gdr_neg");
}

static double limited_level(rig *r, double abcl_v)
{
    hold(r, ABCL, abcl_v);
    return mean(look(r, B_OUT), 44, 56);
}

/* The voltage on pin 31 at which the output has moved 2 mV from where it is at `from_v`. */
static double limiter_corner(rig *r, double from_v, double to_v)
{
    const double rest = limited_level(r, from_v);
    search s = threshold(from_v, to_v, 0.001);
    while (trying(&s)) {
        s.reading = fabs(limited_level(r, s.at) - rest) > 0.002;
    }
    return s.at;
}

METHOD(contrast_limiter, "vabcl_? gacl")
{
    rig *r = settled(tb1261f_white_step);
    set(r, "abl_g=3");
    report(limiter_corner(r, 6.5, 3.5), "vabcl_h");
    report(limiter_corner(r, 3.5, 6.5), "vabcl_l");
    hold(r, ABCL, 3.5);
    report(db(swing(r, B_OUT) / measured("vwhite")), "gacl");
}

METHOD(brightness_limiter, "vablp? vablg?")
{
    rig *r = settled(tb1261f_black);
    set(r, "contrast=127 color=0 abl_g=2");
    for (int code = 0; code < 4; code++) {
        set(r, "abl_sp=%d", code);
        report(limiter_corner(r, 6.5, 3.5) - measured("vabcl_h"), "vablp%d", code + 1);
    }
    for (int code = 0; code < 3 && !isnan(measured("vabcl_l")); code++) {
        set(r, "abl_sp=0 abl_g=%d", code);
        report(limited_level(r, measured("vabcl_l")) - measured("vblack"), "vablg%d", code + 1);
    }
}

METHOD(text_gain, "analog_rgb_*")
{
    rig *r = settled(tb1261f_black);
    double full = 0;
    double half = 0;
    for (int i = 0; i < 3; i++) {
        FEED(r, TEXT_R + i, .pattern = STEP, .luma_v = 0.5, .no_sync = true);
        hold(r, YS_YM, 2.5);
        full += swing(r, R_OUT + i);
        hold(r, YS_YM, 1.5);
        half += swing(r, R_OUT + i);
    }
    report(db(full / 3 / 0.5), "analog_rgb_gain");
    report(db(half / full), "analog_rgb_ym");
}

/* A sine that stands on black. */
static video text_sine(double vpp, double hz)
{
    return (video){.luma_v = vpp / 2, .sine_vpp = vpp, .sine_hz = hz, .no_sync = true};
}

METHOD(text_range, "drtx")
{
    rig *r = settled(tb1261f_black);
    hold(r, YS_YM, 2.5);
    feed(r, TEXT_B, text_sine(2, 100e3));
    const double most = pp(r, B_OUT);
    search s = threshold(0.1, 1.9, 0.001);
    while (trying(&s)) {
        feed(r, TEXT_B, text_sine(s.at, 100e3));
        s.reading = pp(r, B_OUT) > 0.999 * most;
    }
    report(s.at, "drtx");
}

METHOD(text_brightness, "vtxbr_*")
{
    rig *r = settled(tb1261f_black);
    hold(r, YS_YM, 3);
    for (int i = 0; i < 3; i++) {
        set(r, "bright=%d", MIN_CEN_MAX(i, 127));
        report(dc(r, B_OUT), "vtxbr_%s", min_cen_max[i]);
    }
}

/* Each picture counts as present above a quarter of its full size. */
METHOD(text_thresholds, "vysana vysblk")
{
    rig *r = settled(tb1261f_white_step);
    const double picture = swing(r, B_OUT);
    search s = threshold(0, 3, 0.002);
    while (trying(&s)) {
        hold(r, YS_YM, s.at);
        s.reading = swing(r, B_OUT) < picture / 4;
    }
    report(s.at, "vysblk");

    FEED(r, CVBS1, .luma_v = 0);
    feed(r, TEXT_B, text_sine(0.5, 1e6));
    hold(r, YS_YM, 3);
    const double text = sine_vpp(r, B_OUT, 1e6);
    for (s = threshold(0, 3, 0.002); trying(&s);) {
        hold(r, YS_YM, s.at);
        s.reading = sine_vpp(r, B_OUT, 1e6) > text / 4;
    }
    report(s.at, "vysana");
}

/* Edges of 20 ns need the fastest clock. */
METHOD(text_switching, "tau_[rf]ys tp_[rf]ys")
{
    rig *r = tb1261f_black_at(JUNGLE_MAX_CLOCK_HZ);
    FEED(r, CVBS1, .luma_v = 0.35);
    FEED(r, YS_YM, .pattern = WINDOW, .luma_v = 2.75, .edge_s = 33e-9, .no_sync = true);
    const traces line = LOOK(r, YS_YM, B_OUT);
    for (int i = 0; i < 2; i++) {
        const double from_us = MIDDLE_US - 11 + 20 * i;
        const double to_us = from_us + 2;
        report(step_time(line.of[1], from_us, to_us, 0.9) -
                   step_time(line.of[1], from_us, to_us, 0.1),
               "tau_%cys", "rf"[i]);
        report(step_time(line.of[1], from_us, to_us, 0.5) -
                   step_time(line.of[0], from_us, to_us, 0.5),
               "tp_%cys", "rf"[i]);
    }
}

/* A 4 MHz sine at pin 14 with the other input selected, over that with its own. */
static double leak_db(int pin, video signal)
{
    rig *r = settled(tb1261f_black);
    set(r, "contrast=127");
    feed(r, pin, signal);
    const double picture = sine_vpp(r, B_OUT, 4e6);
    hold(r, YS_YM, 2.5);
    return db(pin == TEXT_B ? picture / sine_vpp(r, B_OUT, 4e6)
                            : sine_vpp(r, B_OUT, 4e6) / picture);
}

METHOD(text_crosstalk, "ct_tx_tv ct_tv_tx")
{
    report(leak_db(TEXT_B, text_sine(0.5, 4e6)), "ct_tx_tv");
    report(leak_db(CVBS1, (video){.luma_v = 0.35, .sine_vpp = 0.5, .sine_hz = 4e6}), "ct_tv_tx");
}

METHOD(text_black_match, "dv_?_?")
{
    rig *picture = settled(tb1261f_black);
    set(picture, "bright=63 contrast=127 color=0");
    rig *text = rig_copy(picture);
    hold(text, YS_YM, 2.5);
    double shift[3];
    for (int i = 0; i < 3; i++) {
        shift[i] = dc(text, R_OUT + i) - dc(picture, R_OUT + i);
    }
    for (int i = 0; i < 3; i++) {
        report(shift[i] - shift[(i + 1) % 3], "dv_%c_%c", "rgb"[i], "gbr"[i]);
    }
}

METHOD(mute_and_blue_back, "vrgbmr vbb")
{
    rig *r = settled(tb1261f_black);
    set(r, "bright=63 contrast=127 color=0 rgb_mute=1");
    report(dc(r, B_OUT), "vrgbmr");
    set(r, "rgb_mute=0 blue_back=1");
    report(dc(r, B_OUT), "vbb");
}
