/* The colour decoder: notes C1 to C8. */
#include "tests/datasheet/ta1298an/setups.h"

static const struct {
    char letter;
    int code;
    rig_setup *setup;
    double hz;
} CRYSTALS[] = {{'3', 0, ta1298an_ntsc, NTSC_HZ},
                {'4', 3, ta1298an_pal, PAL_HZ},
                {'m', 4, ta1298an_pal_m, PAL_M_HZ}};

static void feed_level(rig *r, double vpp, double fields)
{
    video signal = fed(r, C_IN);
    signal.burst_vpp = vpp;
    signal.chroma_vpp = vpp;
    feed(r, C_IN, signal);
    run_fields(r, fields);
}

/* The mean of two lines in a row, as an oscilloscope shows PAL. */
static jungle_tone demodulated(rig *r, int pin)
{
    const jungle_tone first = axis(r, pin);
    run_lines(r, 1);
    const jungle_tone second = axis(r, pin);
    return (jungle_tone){(first.amplitude + second.amplitude) / 2,
                         (first.phase_deg + second.phase_deg) / 2};
}

METHOD(acc, "f600 f300 f30 f10 a_acc")
{
    static const int MILLIVOLTS[] = {600, 300, 30, 10};
    rig *r = settled(ta1298an_ntsc);
    for (int i = 0; i < COUNT(MILLIVOLTS); i++) {
        feed_level(r, MILLIVOLTS[i] * 1e-3, 2);
        report(2 * axis(r, UQ_OUT).amplitude, "f%d", MILLIVOLTS[i]);
    }
    report(measured("f30") / measured("f300"), "a_acc");
}

METHOD(sub_color, "es_*")
{
    rig *r = settled(ta1298an_ntsc);
    const double centre = axis(r, UQ_OUT).amplitude;
    set(r, "sub_color=31");
    report(db(axis(r, UQ_OUT).amplitude / centre), "es_plus");
    set(r, "sub_color=0");
    report(db(axis(r, UQ_OUT).amplitude / centre), "es_minus");
}

static double carrier_hz(rig *r)
{
    run_lines(r, 2);
    return jungle_measure_frequency(record(r, FSC_OUT, 4e-3));
}

METHOD(crystals, "beta_[34m] f0[34m] f[34m]c")
{
    for (int i = 0; i < COUNT(CRYSTALS); i++) {
        rig *r = settled(ta1298an_black);
        set(r, "color_system=%d", CRYSTALS[i].code);
        const double free_hz = carrier_hz(r);
        report(free_hz - CRYSTALS[i].hz, "f0%c", CRYSTALS[i].letter);
        report(2 * jungle_measure_tone(look(r, FSC_OUT), free_hz).amplitude, "f%cc",
               CRYSTALS[i].letter);
        const double rest_v = dc(r, APC);
        hold(r, APC, rest_v - 0.05);
        const double lower_hz = carrier_hz(r);
        hold(r, APC, rest_v + 0.05);
        report((carrier_hz(r) - lower_hz) / 0.1, "beta_%c", CRYSTALS[i].letter);
    }
}

static bool has_colour_at(rig *r, double offset_hz)
{
    video signal = fed(r, C_IN);
    signal.offset_hz = offset_hz;
    feed(r, C_IN, signal);
    run_fields(r, 5);
    return status(r, "color_system") != 0;
}

static bool loses_colour_at(rig *r, double offset_hz)
{
    return !has_colour_at(r, offset_hz);
}

/* With the system's own burst, since PAL cannot be identified from a plain carrier. */
METHOD(apc_ranges, "f[34m][ph][hl]")
{
    for (int i = 0; i < 2 * COUNT(CRYSTALS); i++) {
        const double far_hz = i % 2 ? -2560 : 2560;
        rig *r = settled(CRYSTALS[i / 2].setup);
        feed_level(r, 0.2, 1);
        report(tipping_point(r, loses_colour_at, 0, far_hz, 20), "f%ch%c", CRYSTALS[i / 2].letter,
               "hl"[i % 2]);
        has_colour_at(r, far_hz);
        report(tipping_point(r, has_colour_at, far_hz, 0, 20), "f%cp%c", CRYSTALS[i / 2].letter,
               "hl"[i % 2]);
    }
}

METHOD(control_pins, "v1[ab] vdl? se[nps]")
{
    report(dc(settled(ta1298an_ntsc), FSC_OUT), "v1a");
    report(ta1298an_worse(dc(settled(ta1298an_pal), FSC_OUT), dc(settled(ta1298an_black), FSC_OUT),
                          1.55),
           "v1b");
    report(dc(settled(ta1298an_pal), DELAY_CONTROL), "vdlp");
    report(dc(settled(ta1298an_secam), DELAY_CONTROL), "vdls");
    report(dc(settled(ta1298an_ntsc), DELAY_CONTROL), "vdln");
    static const int SYSTEMS[] = {0, 3, 5};
    rig *r = settled(ta1298an_black);
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        set(r, "color_system=%d", SYSTEMS[i]);
        report(dc(r, SECAM_CONTROL), "se%c", "nps"[i]);
    }
}

METHOD(demodulators, "v[br][np] vr[np]_vb[np] theta_[br][np] theta_br[np]")
{
    for (int i = 0; i < 2; i++) {
        const char system = "np"[i];
        rig *r = settled(CRYSTALS[i].setup);
        const jungle_tone blue = demodulated(r, UQ_OUT);
        const jungle_tone red = demodulated(r, VI_OUT);
        report(2 * blue.amplitude, "vb%c", system);
        report(2 * red.amplitude, "vr%c", system);
        report(red.amplitude / blue.amplitude, "vr%c_vb%c", system, system);
        report(blue.phase_deg, "theta_b%c", system);
        report(red.phase_deg, "theta_r%c", system);
        report(red.phase_deg - blue.phase_deg, "theta_br%c", system);
    }
}

METHOD(residues, "v[br][np]e v[br]nhe vbnhpe vrhpe")
{
    static const char *const HARMONICS[2][2] = {{"vbnhe", "vrnhe"}, {"vbnhpe", "vrhpe"}};
    for (int i = 0; i < 2; i++) {
        rig *r = settled(CRYSTALS[i].setup);
        video signal = fed(r, C_IN);
        signal.pattern = FLAT;
        signal.hue_deg = 45;
        feed(r, C_IN, signal);
        for (int out = 0; out < 2; out++) {
            report(sine_vpp(r, UQ_OUT + out, CRYSTALS[i].hz), "v%c%ce", "br"[out], "np"[i]);
            report(sine_vpp(r, UQ_OUT + out, 2 * CRYSTALS[i].hz), "%s", HARMONICS[i][out]);
        }
    }
}

METHOD(output_levels, "v[br][np]_dc")
{
    rig *r = settled(ta1298an_black);
    for (int i = 0; i < 2; i++) {
        set(r, "color_system=%d", 2 * i);
        report(dc(r, UQ_OUT), "vb%c_dc", "np"[i]);
        report(dc(r, VI_OUT), "vr%c_dc", "np"[i]);
    }
}

/* Long enough for the search to go round and the killer to charge. */
static bool identifies_at(rig *r, double vpp)
{
    feed_level(r, vpp, 10);
    return status(r, "color_system") != 0;
}

static bool kills_at(rig *r, double vpp)
{
    feed_level(r, vpp, 3);
    return status(r, "color_system") == 0;
}

METHOD(ident, "v[np][cb][lh]")
{
    for (int i = 0; i < 4; i++) {
        rig *r = settled(CRYSTALS[i / 2].setup);
        set(r, "color_system=6 p_n_id=%d", i % 2);
        feed_level(r, 0.1, 1);
        report(tipping_point(r, kills_at, 0.014, 0.0012, 1e-4), "v%cb%c", "np"[i / 2], "lh"[i % 2]);
        feed_level(r, 0, 3);
        report(tipping_point(r, identifies_at, 0.0012, 0.014, 1e-4), "v%cc%c", "np"[i / 2],
               "lh"[i % 2]);
    }
}

/* The lost signal C-1 is taken to be a burst, with a tone of the same size in the picture. */
METHOD(take_off_filter, "gf[hcl][34]")
{
    for (int i = 0; i < 2; i++) {
        rig *r = settled(CRYSTALS[i].setup);
        PICTURE(r, C_IN, FLAT, .color = fed(r, C_IN).color, .burst_vpp = 0.05, .sine_vpp = 0.05,
                .sine_hz = CRYSTALS[i].hz);
        set(r, "tof_f0=7");
        hold_through(r, VI_OUT, 5, 1500);
        run_fields(r, 2);
        for (int side = -1; side <= 1; side++) {
            report(db(gain_at(r, C_IN, VI_OUT, CRYSTALS[i].hz + side * 500e3)), "gf%c%c",
                   "lch"[side + 1], CRYSTALS[i].letter);
        }
    }
}

METHOD(decoder_tint, "delta_t[br]m*")
{
    for (int out = 0; out < 2; out++) {
        rig *r = settled(ta1298an_ntsc);
        set(r, "color_system=1");
        const double centre_deg = axis(r, UQ_OUT + out).phase_deg;
        set(r, "decoder_tint=127");
        report(centre_deg - axis(r, UQ_OUT + out).phase_deg, "delta_t%cmax", "br"[out]);
        set(r, "decoder_tint=0");
        report(centre_deg - axis(r, UQ_OUT + out).phase_deg, "delta_t%cmin", "br"[out]);
    }
}

CHECK(a_load_of_250_microamps_stands_for_secam)
{
    for (int microamps = 230; microamps <= 270; microamps += 40) {
        rig *r = settled(ta1298an_black);
        set(r, "color_system=6");
        ta1298an_draw_from_pin_3(r, microamps * 1e-6);
        expect(status(r, "color_system"), microamps > 250, microamps > 250, "system at %d uA",
               microamps);
    }
}

CHECK(each_search_finds_its_own_systems)
{
    static const struct {
        jungle_color color;
        bool is_525;
        int mode, found, crystal;
    } CASES[] = {
        {JUNGLE_COLOR_SECAM, false, 6, 1, 1}, {JUNGLE_COLOR_NTSC_443, true, 6, 3, 1},
        {JUNGLE_COLOR_PAL_M, true, 7, 2, 2},  {JUNGLE_COLOR_PAL_N, false, 7, 2, 1},
        {JUNGLE_COLOR_PAL_N, false, 6, 0, 0}, {JUNGLE_COLOR_SECAM, false, 7, 0, 0},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        rig *r = settled(ta1298an_whole);
        if (CASES[i].is_525) {
            scan_525(r);
        }
        FEED(r, SOCKET, BARS, 0.7, .color = CASES[i].color, .burst_vpp = 0.25);
        set(r, "color_system=%d", CASES[i].mode);
        run_fields(r, 14);
        expect(status(r, "color_system"), CASES[i].found, CASES[i].found, "system in case %d", i);
        if (CASES[i].found) {
            expect(status(r, "xtal"), CASES[i].crystal, CASES[i].crystal, "crystal in case %d", i);
        }
    }
}

CHECK(pin_7_keeps_its_level_without_colour)
{
    rig *r = settled(ta1298an_pal);
    feed_level(r, 0, 3);
    expect(status(r, "color_system"), 0, 0, "system");
    expect(dc(r, DELAY_CONTROL), 8, 8.6, "pin 7");
}
