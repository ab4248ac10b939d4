/* From pins 51 and 52 to the outputs: notes A1 to A8. */
#include "tests/datasheet/ta1298an/setups.h"

static rig *taking_uv(void)
{
    rig *r = settled(ta1298an_black);
    set(r, "color_system=1");
    return r;
}

/* Brightness keeps the negative half of each signal above the black slice. */
static rig *with_rainbow(void)
{
    rig *r = settled(taking_uv);
    set(r, "brightness=255");
    feed_rainbow_uv(r, UQ_IN, 0.2, VI_IN, 0.2);
    return r;
}

/* One row stands for R-Y and B-Y, and is given the worse. `share` is of A1's amplitudes. */
static double tones_vpp(const char *settings, double share, double typical_vpp)
{
    double vpp[2];
    for (int i = 0; i < 2; i++) {
        rig *r = settled(taking_uv);
        set(r, "brightness=255 r_b_gain=3 %s", settings);
        PICTURE(r, i ? UQ_IN : VI_IN, FLAT, .sine_vpp = share * (i ? 0.2 : 0.23), .sine_hz = 100e3);
        vpp[i] = sine_vpp(r, i ? B_OUT : R_OUT, 100e3);
    }
    return ta1298an_worse(vpp[0], vpp[1], typical_vpp);
}

METHOD(gains, "vucy_* delta_vucy*")
{
    report(tones_vpp("uni_color=127", 1, 1.8), "vucy_max");
    report(tones_vpp("uni_color=64", 1, 1), "vucy_cnt");
    report(tones_vpp("uni_color=0", 1, 0.245), "vucy_min");
    report(db(measured("vucy_max") / measured("vucy_min")), "delta_vucy");
    report(tones_vpp("color=127", 0.5, 1.45), "vucy_color_max");
    report(tones_vpp("color=64", 0.5, 0.88), "vucy_color_cnt");
    report(tones_vpp("color=1", 0.5, 0.065), "vucy_color_min");
    report(db(measured("vucy_color_max") / measured("vucy_color_cnt")), "delta_vucy_color_plus");
    report(db(measured("vucy_color_min") / measured("vucy_color_cnt")), "delta_vucy_color_minus");
}

METHOD(matrix, "theta_r[19]* theta_g2* vr??_vb vg*_vb")
{
    static const int RED_PHASES[] = {90, 93, 96, 112}, GREEN_PHASES[] = {236, 240, 244, 253};
    static const int RED_GAINS[] = {56, 68, 76, 84}, GREEN_GAINS[] = {30, 325, 35, 375};
    rig *r = settled(with_rainbow);
    for (int code = 0; code < 4; code++) {
        set(r, "r_y_phase=%d g_y_phase=%d r_b_gain=%d g_b_gain=%d", code, code, code, code);
        const jungle_tone red = axis(r, R_OUT);
        const jungle_tone green = axis(r, G_OUT);
        const jungle_tone blue = axis(r, B_OUT);
        report(red.phase_deg - blue.phase_deg, "theta_r%d", RED_PHASES[code]);
        report(green.phase_deg - blue.phase_deg + 360, "theta_g%d", GREEN_PHASES[code]);
        report(red.amplitude / blue.amplitude, "vr%d_vb", RED_GAINS[code]);
        report(green.amplitude / blue.amplitude, "vg%d_vb", GREEN_GAINS[code]);
    }
}

/* The hue turns one way as the axis turns the other. */
static double hue_shift_deg(int pin, const char *settings)
{
    rig *r = settled(with_rainbow);
    const double before_deg = axis(r, pin).phase_deg;
    set(r, "%s", settings);
    return before_deg - axis(r, pin).phase_deg;
}

METHOD(rotations, "theta_t[rb]m* theta_i_u theta_q_v")
{
    for (int pin = B_OUT; pin <= R_OUT; pin += 2) {
        report(hue_shift_deg(pin, "tint=127"), "theta_t%cmax", GUN(pin));
        report(hue_shift_deg(pin, "tint=0"), "theta_t%cmin", GUN(pin));
        report(hue_shift_deg(pin, "color_system=0"), pin == B_OUT ? "theta_i_u" : "theta_q_v");
    }
}

METHOD(half_tone, "ght_?y")
{
    for (int pin = B_OUT; pin <= R_OUT; pin++) {
        rig *r = settled(taking_uv);
        set(r, "brightness=255");
        PICTURE(r, pin == B_OUT ? UQ_IN : VI_IN, FLAT, .sine_vpp = 0.2, .sine_hz = 100e3);
        const double full_vpp = sine_vpp(r, pin, 100e3);
        hold(r, YM, 1.5);
        report(sine_vpp(r, pin, 100e3) / full_vpp, "ght_%cy", GUN(pin));
    }
}

/* The figure is lost; the knee is taken to be a level at the output. */
METHOD(color_gamma, "v_gamma? delta_gamma")
{
    rig *r = settled(taking_uv);
    PICTURE(r, VI_IN, RAMP, 0.25);
    const jungle_trace plain = look(r, R_OUT);
    const double ramp_v = mean(plain, 57, 60) - mean(plain, 12, 15);
    double slope = 0.7;
    for (int code = 1; code <= 3; code++) {
        set(r, "color_gamma=%d", code);
        const knee bend = find_knee(look(r, R_OUT), plain, 0.7, 0.95, 35e-9);
        report(ramp_v * bend.at, "v_gamma%d", code);
        slope = ta1298an_worse(slope, bend.slope, 0.7);
    }
    report(slope, "delta_gamma");
}

METHOD(limiter, "clt?")
{
    for (int code = 0; code < 2; code++) {
        rig *r = settled(taking_uv);
        set(r, "clt=%d", code);
        PICTURE(r, UQ_IN, STEP, 0.4);
        run_fields(r, 1);
        report(swing(r, B_OUT), "clt%d", code);
    }
}

METHOD(high_bright, "hbc1")
{
    rig *r = settled(taking_uv);
    PICTURE(r, UQ_IN, STEP, 0.2);
    search s = threshold(1, 64, 0.5);
    while (trying(&s)) {
        set(r, "color=%ld", lround(s.at));
        s.reading = swing(r, B_OUT) > 1.2;
    }
    const double plain_v = swing(r, B_OUT);
    set(r, "hi_brt=1");
    report(1 - swing(r, B_OUT) / plain_v, "hbc1");
}

/* The output's hue for a bar that lies `degrees` from the I axis. */
static double hue_near_i(rig *r, double degrees)
{
    PICTURE(r, VI_IN, STEP, 0.1 * cos(degrees * M_PI / 180));
    PICTURE(r, UQ_IN, STEP, 0.1 * sin(degrees * M_PI / 180));
    const double red_v = swing(r, R_OUT) / measured("vr56_vb");
    return atan2(red_v, swing(r, B_OUT));
}

static double spread_near_i(rig *r, int flesh)
{
    set(r, "flesh=%d", flesh);
    const double from = hue_near_i(r, -15);
    return hue_near_i(r, 15) - from;
}

METHOD(flesh, "fa33")
{
    rig *r = settled(ta1298an_black);
    set(r, "brightness=255");
    const double plain = spread_near_i(r, 0);
    report(spread_near_i(r, 1) / plain, "fa33");
}

/* What is left of a sine that is far too large. */
METHOD(input_ranges, "dr_?_y")
{
    for (int out = B_OUT; out <= R_OUT; out += 2) {
        const int in = out == B_OUT ? UQ_IN : VI_IN;
        rig *r = settled(taking_uv);
        set(r, "brightness=255 uni_color=0");
        PICTURE(r, in, FLAT, .sine_vpp = 0.4, .sine_hz = 100e3);
        const double gain = pp(r, out) / 0.4;
        PICTURE(r, in, FLAT, .sine_vpp = 2, .sine_hz = 100e3);
        report(pp(r, out) / gain, "dr_%c_y", GUN(out));
    }
}

METHOD(detail_enhancer, "gcd?")
{
    rig *r = settled(taking_uv);
    PICTURE(r, Y2_IN, FLAT, .sine_vpp = 0.02, .sine_hz = 4e6);
    PICTURE(r, VI_IN, FLAT, 0.3);
    for (int i = 0; i < 2; i++) {
        set(r, "apacon_peak_f0=1 color=0 cde=%d", i ? 0 : 3);
        const double luma_vpp = sine_vpp(r, R_OUT, 4e6);
        set(r, "color=64");
        report(db(fabs(sine_vpp(r, R_OUT, 4e6) - luma_vpp) / 0.02), "gcd%d", i);
    }
}

CHECK(flesh_correction_leaves_other_hues_and_uv_alone)
{
    rig *r = settled(ta1298an_black);
    set(r, "brightness=255");
    const double plain = hue_near_i(r, 60);
    set(r, "flesh=1");
    expect(hue_near_i(r, 60) - plain, -1e-4, 1e-4, "hue 60 degrees from I");
    set(r, "color_system=1");
    const double plain_uv = spread_near_i(r, 0);
    expect(spread_near_i(r, 1) / plain_uv, 0.999, 1.001, "with U/V demodulation");
}
