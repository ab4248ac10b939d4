/* From pin 53 to the outputs: notes T1 to T19 and T32. */
#include "tests/datasheet/ta1298an/setups.h"

static double tone_vpp(rig *r, int pin, const char *field, int code)
{
    set(r, "%s=%d", field, code);
    return sine_vpp(r, pin, 100e3);
}

static double level_v(rig *r, int pin, const char *field, int code)
{
    set(r, "%s=%d", field, code);
    return dc(r, pin);
}

METHOD(gains, "g[rgb] g[gb]_r vu_* delta_vu delta_vsu_*")
{
    rig *r = settled(ta1298an_tone);
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        report(sine_vpp(r, pin, 100e3) / 0.2, "g%c", GUN(pin));
    }
    report(measured("gg") / measured("gr"), "gg_r");
    report(measured("gb") / measured("gr"), "gb_r");
    report(tone_vpp(r, R_OUT, "uni_color", 0), "vu_min");
    report(tone_vpp(r, R_OUT, "uni_color", 64), "vu_cnt");
    report(tone_vpp(r, R_OUT, "uni_color", 127), "vu_max");
    report(db(measured("vu_max") / measured("vu_min")), "delta_vu");
    report(db(tone_vpp(r, R_OUT, "sub_contrast", 31) / measured("vu_max")), "delta_vsu_plus");
    report(db(tone_vpp(r, R_OUT, "sub_contrast", 0) / measured("vu_max")), "delta_vsu_minus");
}

METHOD(bandwidth, "gf[rgb]")
{
    rig *r = settled(ta1298an_wideband);
    PICTURE(r, Y2_IN, FLAT, 0.2, .sine_vpp = 0.2, .sine_hz = 100e3);
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        report(corner_hz(r, Y2_IN, pin, 100e3, 50e6), "gf%c", GUN(pin));
    }
}

METHOD(brightness, "vbr_* gbr")
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, FLAT, 1 / measured("gr"));
    report(level_v(r, R_OUT, "brightness", 255), "vbr_max");
    report(level_v(r, R_OUT, "brightness", 128), "vbr_cnt");
    report(level_v(r, R_OUT, "brightness", 0), "vbr_min");
    report((measured("vbr_max") - measured("vbr_min")) / 256, "gbr");
}

METHOD(slices, "vwps? vbps")
{
    rig *r = settled(ta1298an_black);
    set(r, "sub_contrast=31");
    hold(r, Y2_IN, 7.2);
    report(level_v(r, R_OUT, "wps_l", 0) - measured("v43"), "vwps1");
    report(level_v(r, R_OUT, "wps_l", 1) - measured("v43"), "vwps2");
    hold(r, Y2_IN, 5.8);
    report(ta1298an_worse(ta1298an_worse(dc(r, R_OUT), dc(r, G_OUT), 2.26), dc(r, B_OUT), 2.26),
           "vbps");
}

/* The RMS over a line of mid-grey, against 100 IRE. */
METHOD(noise, "n4?")
{
    rig *r = settled(ta1298an_whole);
    FEED(r, SOCKET, .luma_v = 0.35);
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        report(db(jungle_measure_level(gate(look(r, pin), 16, 58)).rms / 2.3), "n%d", pin);
    }
}

METHOD(half_tone, "ght[12] vht")
{
    rig *r = settled(ta1298an_tone);
    const double full_vpp = sine_vpp(r, B_OUT, 100e3);
    report(tone_vpp(r, B_OUT, "ym_sw", 1) / full_vpp, "ght2");
    hold(r, YM, 1.5);
    report(tone_vpp(r, B_OUT, "ym_sw", 0) / full_vpp, "ght1");
    PICTURE(r, Y2_IN, FLAT, 0.6);
    report(ta1298an_switching_v(r, YM, B_OUT, 4), "vht");
}

METHOD(blanking, "v[vh][rgb] td_o*")
{
    rig *r = settled(ta1298an_black);
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        report(mean(look(r, pin), 2, 8), "vh%c", GUN(pin));
        run_to_line(r, 10);
        report(mean(record(r, pin, line_s(r)), 20, 50), "vv%c", GUN(pin));
    }
    const traces line = LOOK(settled(ta1298an_wideband), FLYBACK, R_OUT);
    report(jungle_measure_edge(line.of[1], 1.65, JUNGLE_EDGE_FALLING, 0) -
               jungle_measure_edge(line.of[0], 1.1, JUNGLE_EDGE_RISING, 0),
           "td_on");
    report(jungle_measure_edge(line.of[1], 1.65, JUNGLE_EDGE_RISING, 0) -
               jungle_measure_edge(line.of[0], 1.1, JUNGLE_EDGE_FALLING, 0),
           "td_off");
}

METHOD(black_levels, "v4[123] delta_vout cut_*")
{
    static const char *const FIELDS[] = {"b_cut_off", "g_cut_off", "r_cut_off"};
    rig *r = settled(ta1298an_black);
    double low_v = INFINITY;
    double high_v = 0;
    double rise_v = 0.5;
    double fall_v = 0.5;
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        const char *field = FIELDS[pin - B_OUT];
        const double centre_v = dc(r, pin);
        report(centre_v, "v%d", pin);
        low_v = fmin(low_v, centre_v);
        high_v = fmax(high_v, centre_v);
        rise_v = ta1298an_worse(rise_v, level_v(r, pin, field, 255) - centre_v, 0.5);
        fall_v = ta1298an_worse(fall_v, centre_v - level_v(r, pin, field, 0), 0.5);
    }
    report(high_v - low_v, "delta_vout");
    report(rise_v, "cut_plus");
    report(fall_v, "cut_minus");
}

METHOD(drives, "dr[rgb]_*")
{
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        const char *field = pin == B_OUT ? "b_drive" : "g_r_drive";
        rig *r = settled(ta1298an_tone);
        const double centre_vpp = tone_vpp(r, pin, "dr_sw", pin == R_OUT);
        report(db(tone_vpp(r, pin, field, 127) / centre_vpp), "dr%c_plus", GUN(pin));
        report(db(tone_vpp(r, pin, field, 0) / centre_vpp), "dr%c_minus", GUN(pin));
    }
}

METHOD(mute_and_blue_back, "mu[rg]d bb[rgb]")
{
    rig *r = settled(ta1298an_tone);
    report(level_v(r, R_OUT, "p_mute", 1), "murd");
    report(dc(r, G_OUT), "mugd");
    report(level_v(r, R_OUT, "bb_sw", 1), "bbr");
    report(dc(r, G_OUT), "bbg");
    report(dc(r, B_OUT) - measured("v41"), "bbb");
}

METHOD(acl, "acl?")
{
    rig *r = settled(ta1298an_tone);
    report(ta1298an_limiting_db(r, R_OUT, 0.5), "acl1");
    report(ta1298an_limiting_db(r, R_OUT, 1), "acl2");
}

METHOD(abl, "abl[pg]?")
{
    rig *r = settled(ta1298an_black);
    const double open_v = dc(r, ABCL);
    hold(r, ABCL, 6.5);
    const double unlimited_v = level_v(r, R_OUT, "brightness", 255);
    hold(r, ABCL, 4.5);
    for (int code = 0; code < 8; code++) {
        report(level_v(r, R_OUT, "abl_gain", code) - unlimited_v, "ablg%d", code + 1);
    }
    for (int code = 0; code < 8; code++) {
        set(r, "abl_point=%d", code);
        search s = threshold(6.5, 5, 1e-3);
        while (trying(&s)) {
            hold(r, ABCL, s.at);
            s.reading = dc(r, R_OUT) < unlimited_v - 5e-4;
        }
        report(s.at - open_v, "ablp%d", code + 1);
    }
}

METHOD(output_modes, "v4[123][rgb]")
{
    rig *r = settled(ta1298an_black);
    for (int mode = 1; mode <= 3; mode++) {
        for (int pin = B_OUT; pin <= R_OUT; pin++) {
            report(level_v(r, pin, "rgb_out_mode", mode), "v%d%c", pin, "rgb"[mode - 1]);
        }
    }
}

static rig *with_auto_cutoff(void)
{
    rig *r = settled(ta1298an_black);
    /* From a wrong start, so that the loop has work to do. */
    set(r, "r_cut_off=200 g_cut_off=90 acb_sw=1 r_cut_off=128 g_cut_off=128");
    run_fields(r, 16);
    return r;
}

/* T18 is lost. A reference's place is the number of flybacks since field blanking ended. */
METHOD(auto_cutoff, "theta_acb? vacb? ik?")
{
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        rig *r = settled(with_auto_cutoff);
        const double black_v = dc(r, pin);
        run_to_line(r, 15);
        const traces seen = RECORD(r, 12 * line_s(r), pin, FLYBACK, IK_IN);
        const double unblanked_s = jungle_measure_edge(seen.of[0], 1.5, JUNGLE_EDGE_RISING, 0);
        const double pulse_s =
            jungle_measure_edge(seen.of[0], black_v + 0.1, JUNGLE_EDGE_RISING, 0);
        const jungle_pulses flybacks =
            jungle_measure_pulses(jungle_trace_part(seen.of[1], unblanked_s, pulse_s), 3.5);
        report((double)flybacks.count, "theta_acb%c", GUN(pin));
        report(mean(seen.of[0], pulse_s * 1e6 + 5, pulse_s * 1e6 + 45) - black_v, "vacb%c",
               GUN(pin));
        report(mean(seen.of[2], pulse_s * 1e6 + 5, pulse_s * 1e6 + 45), "ik%c", GUN(pin));
    }
}

CHECK(the_cutoff_loop_is_closed_through_the_cathodes)
{
    rig *r = settled(with_auto_cutoff);
    expect(dc(r, R_OUT), 2.498, 2.502, "red black, at the tube's cut-off");
    expect(status(r, "ik_in"), 1, 1, "self-check");
    rig *broken = rig_copy(r);
    set(r, "r_cut_off=255");
    run_fields(r, 10);
    expect(dc(r, R_OUT), 2.57, 2.58, "red black for 1.43 V on pin 56");
    expect(dc(r, G_OUT), 2.498, 2.502, "green black meanwhile");
    hold(broken, IK_IN, 0);
    run_fields(broken, 16);
    expect(dc(broken, R_OUT), 3.4, 3.6, "red black with no current coming back");
    expect(status(broken, "ik_in"), 0, 0, "self-check then");
}

typedef struct {
    double slope, at_zero_v;
} segment;

/* The output on a straight part of a RAMP, against the share of the ramp. */
static segment fit(jungle_trace line, double from, double to)
{
    const double from_us = RAMP_FROM_US + from * (RAMP_TO_US - RAMP_FROM_US);
    const double to_us = RAMP_FROM_US + to * (RAMP_TO_US - RAMP_FROM_US);
    const double from_v = mean(line, from_us - 0.2, from_us + 0.2);
    const double slope = (mean(line, to_us - 0.2, to_us + 0.2) - from_v) / (to - from);
    return (segment){slope, from_v - slope * from};
}

/* The figures are lost. The knees are taken to be levels of the ramp, before they are bent. */
static void report_gamma(const char *field, int pin, const char *suffix)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, RAMP, 2.3 / measured("gr"));
    const double plain = fit(look(r, pin), 0.1, 0.9).slope;
    set(r, "%s=1", field);
    const jungle_trace line = look(r, pin);
    const segment parts[] = {fit(line, 0.1, 0.4), fit(line, 0.63, 0.69), fit(line, 0.89, 0.98)};
    for (int i = 0; i < COUNT(parts); i++) {
        report(db(parts[i].slope / plain), "delta%d%s", i + 1, suffix);
        if (i > 0) {
            report(100 * (parts[i].at_zero_v - parts[i - 1].at_zero_v) /
                       (parts[i - 1].slope - parts[i].slope),
                   "gamma%d%s", i, suffix);
        }
    }
}

METHOD(gammas, "gamma[12]* delta[123]*")
{
    report_gamma("rgb_gamma", R_OUT, "r");
    report_gamma("rgb_gamma", G_OUT, "g");
    report_gamma("rgb_gamma", B_OUT, "b");
    report_gamma("yout_gamma", R_OUT, "_yout");
}
