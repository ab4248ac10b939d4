/* Methods C1 to C9 and SE1 to SE6: the colour decoders. */
#include "tests/datasheet/tb1254n/setups.h"

static void measure_axes(rig *r, const char *name)
{
    const jungle_tone blue = axis(r, B_OUT);
    for (int gun = 0; gun < 2; gun++) {
        const jungle_tone other = axis(r, R_OUT + gun);
        report(other.amplitude / blue.amplitude, "rel_amplitude_%s_%cb", name, "rg"[gun]);
        report(180 + remainder(other.phase_deg - blue.phase_deg - 180, 360), "rel_phase_%s_%cb",
               name, "rg"[gun]);
    }
}

METHOD(c7_c8_demodulation, "rel_amplitude_* rel_phase_*")
{
    static const char *const phases[] = {"ntsc1", "ntsc2", "dvd"};
    measure_axes(settled(tb1254n_pal), "pal");
    rig *r = settled(tb1254n_ntsc);
    for (int code = 0; code < COUNT(phases); code++) {
        set(r, "ntsc_phase=%d", code);
        measure_axes(r, phases[code]);
    }
}

static bool lock_pin_high(rig *r, double offset_hz)
{
    video bars = fed(r, C_IN);
    bars.offset_hz = offset_hz;
    feed(r, C_IN, bars);
    run_fields(r, 6);
    return dc(r, LOCK_OUT) > 2.3;
}

static bool lock_pin_low(rig *r, double offset_hz)
{
    return !lock_pin_high(r, offset_hz);
}

METHOD(c9_apc_ranges, "apc_*")
{
    for (int crystal = 0; crystal < 2; crystal++) {
        const rig *r = settled(crystal ? tb1254n_ntsc : tb1254n_pal);
        for (int sign = -1; sign <= 1; sign += 2) {
            const int khz = crystal ? 358 : 443;
            const char *side = sign > 0 ? "upper" : "lower";
            report(sign * tipping_point(r, lock_pin_high, sign * 1280, 0, 10), "apc_pull_in_%d_%s",
                   khz, side);
            report(sign * tipping_point(r, lock_pin_low, 0, sign * 1280, 10), "apc_hold_%d_%s", khz,
                   side);
        }
    }
}

static double blue_for(rig *r, double vpp)
{
    FEED(r, C_IN, RAINBOW, .color = JUNGLE_COLOR_PAL, .burst_vpp = vpp, .chroma_vpp = vpp);
    run_fields(r, 1);
    return axis(r, B_OUT).amplitude;
}

METHOD(c1_acc, "acc_input_*")
{
    rig *r = settled(tb1254n_pal);
    const double nominal_v = blue_for(r, 0.3);
    for (int high = 0; high < 2; high++) {
        search s = high ? threshold(0.3, 1.3, 4e-3) : threshold(0.07, 0.01, 5e-4);
        while (trying(&s)) {
            s.reading = fabs(db(blue_for(r, s.at) / nominal_v)) > 1;
        }
        report(s.at, "acc_input_%s", high ? "high" : "low");
    }
}

/* Sweeps pin 43, and returns the peak on pin 13 and its Q. */
static double resonance_hz(const char *settings, double sweep_vpp, double *q)
{
    rig *r = settled(tb1254n_black);
    FEED(r, C_IN, .no_sync = true, .sine_vpp = sweep_vpp, .sine_throughout = true);
    set(r, "test_mode=8 %s", settings);
    const double hz = peak_hz(r, C_IN, LOCK_OUT, 3e6, 6e6);
    *q = hz / (corner_hz(r, C_IN, LOCK_OUT, hz, 8e6) - corner_hz(r, C_IN, LOCK_OUT, hz, 2e6));
    return hz;
}

METHOD(c2_filters, "tof_* bpf_*")
{
    static const struct {
        const char *settings, *filter;
        int khz;
    } cases[] = {
        {"sub_add_0a=3 c_bpf=0 color_system=4", "bpf", 443},
        {"sub_add_0a=3 c_bpf=1 color_system=4", "tof", 443},
        {"sub_add_0a=3 c_bpf=0 color_system=2", "bpf", 358},
        {"sub_add_0a=3 c_bpf=1 color_system=2", "tof", 358},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        double q = 0;
        report(resonance_hz(cases[i].settings, 0.1, &q), "%s_frequency_%d", cases[i].filter,
               cases[i].khz);
        report(q, "%s_q_%d", cases[i].filter, cases[i].khz);
    }
}

METHOD(se2_to_se4_bell, "bell_centre_* bell_q")
{
    double q = 0;
    report(resonance_hz("sub_add_0a=7 bell_f0=1", 0.02, &q) - 4286e3, "bell_centre_shift");
    report(resonance_hz("sub_add_0a=7 bell_f0=0", 0.02, &q) - 4286e3, "bell_centre_offset");
    report(q, "bell_q");
}

static double step_delay_s(rig *r)
{
    run_lines(r, 40);
    return step_time(look(r, B_OUT), 32, 46, 0.5) - MIDDLE_US * 1e-6;
}

METHOD(c3_delays, "chroma_delay y_c_delay_difference")
{
    rig *r = settled(tb1254n_pal);
    FEED(r, C_IN, STEP, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3, .chroma_vpp = 0.2);
    report(step_delay_s(r), "chroma_delay");
    report(step_delay_s(settled(tb1254n_white)) - measured("chroma_delay"), "y_c_delay_difference");
}

/* At a level that leaves the outputs unclipped at the greatest saturation. */
METHOD(c4_colour_control, "color_gain_*")
{
    rig *r = settled(tb1254n_pal);
    FEED(r, C_IN, RAINBOW, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3, .chroma_vpp = 0.1);
    double volts[3];
    for (int i = 0; i < 3; i++) {
        set(r, "color=%d", MIN_CEN_MAX(i, 127));
        volts[i] = axis(r, B_OUT).amplitude;
    }
    report(db(volts[0] / volts[1]), "color_gain_min");
    report(db(volts[2] / volts[1]), "color_gain_max");
}

METHOD(se5_se6_amplitudes, "secam_*")
{
    rig *r = settled(tb1254n_secam);
    set(r, "uni_color=63");
    const traces line = LOOK(r, R_OUT, B_OUT);
    report(bar(line.of[0], 5) - bar(line.of[0], 2), "secam_ry_amplitude");
    report(bar(line.of[1], 6) - bar(line.of[1], 1), "secam_by_amplitude");
    report(measured("secam_ry_amplitude") / measured("secam_by_amplitude"), "secam_rel_amplitude");
}

CHECK(figures_that_the_methods_name)
{
    expect(measured("rel_phase_pal_rb"), 88, 92, "PAL R-Y against its base angle");
    expect(measured("rel_phase_pal_gb"), 238, 242, "PAL G-Y against its base angle");
    expect(measured("bell_centre_shift") - measured("bell_centre_offset"), 30e3, 40e3,
           "the bell's shift");
    expect(measured("y_c_delay_difference"), -40e-9, 40e-9, "luma against colour, within a step");
}

CHECK(ntsc_phase_leaves_pal_alone)
{
    rig *r = settled(tb1254n_pal);
    const double before_deg = axis(r, R_OUT).phase_deg;
    set(r, "ntsc_phase=2");
    expect(axis(r, R_OUT).phase_deg - before_deg, -0.2, 0.2, "the turn of PAL's R-Y axis");
    expect(measured("rel_phase_ntsc1_rb") - measured("rel_phase_dvd_rb"), 10, 20,
           "NTSC1's R-Y axis against DVD's");
}

CHECK(lock_pin_follows_the_burst)
{
    rig *r = settled(tb1254n_pal);
    expect(lock_pin_high(r, 0), 1, 1, "pin 13 high on frequency");
    expect(lock_pin_high(r, 1000), 0, 0, "pin 13 high 1 kHz off");
    expect(lock_pin_high(r, -300), 1, 1, "pin 13 high back within range");
}

static const effect effects[] = {
    {"ntsc_phase", 0, 1, G_OUT, tb1254n_ntsc},
    {"ntsc_phase", 1, 2, R_OUT, tb1254n_ntsc},
    {"color_system", 4, 2, LOCK_OUT, tb1254n_pal},
    {"c_bpf", 0, 1, B_OUT, tb1254n_pal},
    {"color", 43, 50, B_OUT, tb1254n_pal},
    {"bell_f0", 0, 1, B_OUT, tb1254n_secam},
    {"test_mode", 0, 8, LOCK_OUT, tb1254n_pal, .settings = "sub_add_0a=3"},
    {"sub_add_0a", 3, 7, LOCK_OUT, tb1254n_pal, .settings = "test_mode=8"},
};
EFFECTS(effects)
