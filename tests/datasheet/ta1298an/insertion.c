/* Analogue RGB and OSD: notes T20 to T31. Each input is numbered as its output is, blue first. */
#include "tests/datasheet/ta1298an/setups.h"

static int text_pin(int out)
{
    return B_IN + out - B_OUT;
}

static int osd_pin(int out)
{
    return OSD_B + out - B_OUT;
}

static void feed_tone(rig *r, int pin)
{
    PICTURE(r, pin, FLAT, 0.15, .sine_vpp = 0.2, .sine_hz = 100e3);
}

static double held_output_v(rig *r, int in, double volts, int out)
{
    hold(r, in, volts);
    return dc(r, out);
}

METHOD(text_gains, "gtx[rgb] gtx[gb]_r vutx* delta_vutx?")
{
    static const char *const NAMES[] = {"min", "cnt", "max"};
    for (int out = B_OUT; out <= R_OUT; out++) {
        rig *r = settled(ta1298an_text);
        double vpp[3];
        feed_tone(r, text_pin(out));
        for (int i = 0; i < 3; i++) {
            set(r, "rgb_contrast=%d", MIN_CEN_MAX(i, 127));
            vpp[i] = sine_vpp(r, out, 100e3);
            report(vpp[i], "vutx%c_%s", GUN(out), NAMES[i]);
        }
        report(vpp[2] / 0.2, "gtx%c", GUN(out));
        report(db(vpp[2] / vpp[0]), "delta_vutx%c", GUN(out));
    }
    report(measured("gtxg") / measured("gtxr"), "gtxg_r");
    report(measured("gtxb") / measured("gtxr"), "gtxb_r");
}

METHOD(bandwidths, "gftx? gfosd?")
{
    for (int i = 0; i < 2; i++) {
        rig *r = settled(ta1298an_wideband);
        ta1298an_key_in(r, i ? YS1 : YS2);
        for (int out = B_OUT; out <= R_OUT; out++) {
            const int in = i ? osd_pin(out) : text_pin(out);
            feed_tone(r, in);
            report(corner_hz(r, in, out, 100e3, 50e6), "gf%s%c", i ? "osd" : "tx", GUN(out));
        }
    }
}

METHOD(text_limits, "dr3? vtxwps? vbps[rgb]")
{
    for (int out = B_OUT; out <= R_OUT; out++) {
        rig *r = settled(ta1298an_text);
        const double black_v = dc(r, out);
        set(r, "rgb_contrast=32");
        report(ta1298an_range_v(r, text_pin(out), out), "dr%d", text_pin(out));
        set(r, "rgb_contrast=127");
        report(held_output_v(r, text_pin(out), 4.5, out) - black_v, "vtxwps%c", GUN(out));
        report(held_output_v(r, text_pin(out), 3, out), "vbps%c", GUN(out));
    }
}

METHOD(text_brightness, "vbrtx_* gbrtx")
{
    static const char *const NAMES[] = {"min", "cnt", "max"};
    static const double TYPICAL_V[] = {2.55, 3, 3.45};
    rig *r = settled(ta1298an_text);
    for (int out = B_OUT; out <= R_OUT; out++) {
        PICTURE(r, text_pin(out), FLAT, 0.5 / measured("gtxr"));
    }
    for (int i = 0; i < 3; i++) {
        set(r, "rgb_brightness=%d", MIN_CEN_MAX(i, 127));
        double worst_v = TYPICAL_V[i];
        for (int out = B_OUT; out <= R_OUT; out++) {
            worst_v = ta1298an_worse(worst_v, dc(r, out), TYPICAL_V[i]);
        }
        report(worst_v, "vbrtx_%s", NAMES[i]);
    }
    report((measured("vbrtx_max") - measured("vbrtx_min")) / 128, "gbrtx");
}

METHOD(keys, "vtxon vosdon")
{
    rig *r = settled(ta1298an_text);
    PICTURE(r, R_IN, FLAT, 0.4);
    report(ta1298an_switching_v(r, YS2, R_OUT, 3.4), "vtxon");
    r = settled(ta1298an_osd);
    PICTURE(r, OSD_R, FLAT, 0.4);
    report(ta1298an_switching_v(r, YS1, R_OUT, 3.4), "vosdon");
}

METHOD(limiting, "txacl? osdacl?")
{
    rig *text = settled(ta1298an_text);
    rig *osd = settled(ta1298an_osd);
    feed_tone(text, R_IN);
    feed_tone(osd, OSD_R);
    for (int i = 0; i < 4; i++) {
        set(text, "tx_acl=%d", i / 2);
        set(osd, "os_acl=%d", 1 - i / 2);
        report(ta1298an_limiting_db(text, R_OUT, i % 2 ? 1 : 0.5), "txacl%d", i + 1);
        report(ta1298an_limiting_db(osd, R_OUT, i % 2 ? 1 : 0.5), "osdacl%d", i + 1);
    }
}

METHOD(osd, "gosd* vosd[123]? vosddc?")
{
    for (int out = B_OUT; out <= R_OUT; out++) {
        rig *r = settled(ta1298an_osd);
        const double black_v = dc(r, out);
        report(black_v, "vosddc%c", GUN(out));
        feed_tone(r, osd_pin(out));
        report(sine_vpp(r, out, 100e3) / 0.2, "gosd%c", GUN(out));
        for (int code = 0; code < 2; code++) {
            set(r, "osd_sl=%d", code);
            report(held_output_v(r, osd_pin(out), 5, out) - black_v, "vosd%d%c", code + 1,
                   GUN(out));
        }
        report(held_output_v(r, osd_pin(out), 0, out), "vosd3%c", GUN(out));
    }
    report(measured("gosdg") / measured("gosdr"), "gosdg_r");
    report(measured("gosdb") / measured("gosdr"), "gosdb_r");
}

/* At 1 MHz, from each input while the other set is selected. */
METHOD(crosstalk, "gct")
{
    double worst = 0;
    for (int i = 0; i < 6; i++) {
        const int out = B_OUT + i % 3;
        rig *r = settled(i < 3 ? ta1298an_text : ta1298an_osd);
        PICTURE(r, i < 3 ? text_pin(out) : osd_pin(out), FLAT, 0.2, .sine_vpp = 0.3,
                .sine_hz = 1e6);
        const double selected_vpp = sine_vpp(r, out, 1e6);
        hold(r, YS2, i < 3 ? 0 : 5);
        hold(r, YS1, i < 3 ? 5 : 0);
        worst = fmax(worst, sine_vpp(r, out, 1e6) / selected_vpp);
    }
    report(db(worst), "gct");
}

CHECK(osd_is_limited_only_when_it_fills_the_screen)
{
    rig *r = settled(ta1298an_osd);
    PICTURE(r, OSD_R, FLAT, 0.3);
    hold(r, ABCL, 5.1);
    expect(dc(r, R_OUT) - 2.5, 0.2, 0.3, "a whole screen");
    PICTURE(r, YS1, WINDOW, 5);
    expect(dc(r, R_OUT) - 2.5, 1.4, 1.5, "a window");
}

CHECK(osd_lies_over_analogue_rgb)
{
    rig *r = settled(ta1298an_text);
    PICTURE(r, R_IN, FLAT, 0.4);
    PICTURE(r, YS1, WINDOW, 5);
    const jungle_trace line = look(r, R_OUT);
    expect(mean(line, 16, 24), 4.25, 4.35, "beside the window");
    expect(mean(line, 30, 42), 2.49, 2.51, "inside it");
}
