/* Methods C1 to C8: the PAL and NTSC decoder, and the killers of all three systems (C14). */
#include "tests/datasheet/tb1261f/video_setups.h"

static double output_for_chroma(rig *r, double vpp)
{
    video signal = fed(r, CVBS1);
    signal.burst_vpp = signal.chroma_vpp = vpp;
    feed(r, CVBS1, signal);
    run_fields(r, 1);
    return axis(r, CR_OUT).amplitude;
}

METHOD(acc_range, "vacc_?")
{
    rig *r = settled(tb1261f_pal);
    const double nominal = output_for_chroma(r, 0.3);
    search s = threshold(0.1, 0.01, 1e-4);
    while (trying(&s)) {
        s.reading = db(output_for_chroma(r, s.at) / nominal) < -1;
    }
    report(s.at, "vacc_l");
    for (s = threshold(0.3, 1.2, 2e-3); trying(&s);) {
        s.reading = db(output_for_chroma(r, s.at) / nominal) > 1;
    }
    report(s.at, "vacc_h");
}

METHOD(chroma_filter, "f0_[tb]* q_[tb]*")
{
    rig *r = settled(tb1261f_black);
    FEED(r, C_IN, .no_sync = true, .sine_vpp = 0.1);
    set(r, "test=0x10 f_id=1 c_in_sw=1");
    for (int i = 0; i < 4; i++) {
        const int take_off = i % 2;
        const int crystal = i < 2 ? 443 : 358;
        set(r, "bpf_tof=%d color_system=%d", take_off, crystal == 443 ? 4 : 2);
        const double hz = peak_hz(r, C_IN, CW_OUT, 3e6, 6e6);
        const double width_hz =
            corner_hz(r, C_IN, CW_OUT, hz, 8e6) - corner_hz(r, C_IN, CW_OUT, hz, 2e6);
        report(hz, "f0_%c%d", "bt"[take_off], crystal);
        report(hz / width_hz, "q_%c%d", "bt"[take_off], crystal);
    }
}

/* From the middle of a step in R-Y at the input to the middle of that at pin 51. */
static double chroma_delay(rig_setup *system)
{
    rig *r = settled(system);
    video signal = fed(r, CVBS1);
    signal.pattern = STEP;
    signal.no_luma = true;
    signal.chroma_vpp = 0.2;
    signal.hue_deg = 90;
    feed(r, CVBS1, signal);
    return step_time(look(r, CR_OUT), 32, 46, 0.5) - MIDDLE_US * 1e-6;
}

METHOD(chroma_delay, "tcdel_*")
{
    report(chroma_delay(tb1261f_pal), "tcdel_pal");
    report(chroma_delay(tb1261f_ntsc), "tcdel_ntsc");
    report(chroma_delay(tb1261f_secam), "tcdel_secam");
}

static double crystal_hz(rig *r)
{
    run_to_picture(r, 100);
    return jungle_measure_frequency(record(r, CW_OUT, 100 * line_s(r)));
}

/* Locked is when the carrier on pin 34 has the burst's frequency. */
static bool locks(rig *r, double offset_hz)
{
    video signal = fed(r, CVBS1);
    signal.offset_hz = offset_hz;
    feed(r, CVBS1, signal);
    run_fields(r, 3);
    const double burst_hz = (signal.color == JUNGLE_COLOR_PAL ? PAL_HZ : NTSC_HZ) + offset_hz;
    return fabs(crystal_hz(r) - burst_hz) < 3;
}

static bool unlocks(rig *r, double offset_hz)
{
    return !locks(r, offset_hz);
}

METHOD(apc_ranges, "f[34]apc*")
{
    for (int i = 0; i < 4; i++) {
        const int mhz = i < 2 ? 4 : 3;
        const char *side = i % 2 == 0 ? "pos" : "neg";
        const double far_hz = i % 2 == 0 ? 2048 : -2048;
        const rig *r = settled(mhz == 4 ? tb1261f_pal : tb1261f_ntsc);
        report(tipping_point(r, locks, far_hz, 0, 4), "f%dapcp_%s", mhz, side);
        report(tipping_point(r, unlocks, 0, far_hz, 4), "f%dapch_%s", mhz, side);
    }
}

static double crystal_hz_at(rig *r, double volts)
{
    hold(r, APC_FILTER, volts);
    return crystal_hz(r);
}

static double apc_slope(int system_code, double nominal_hz)
{
    rig *r = settled(tb1261f_black);
    hold(r, CVBS1, 0);
    set(r, "color_system=%d", system_code);
    search s = threshold(1, 4.5, 0.01);
    while (trying(&s)) {
        s.reading = crystal_hz_at(r, s.at) > nominal_hz;
    }
    return isnan(s.at) ? NAN : (crystal_hz_at(r, s.at + 0.2) - crystal_hz_at(r, s.at)) / 0.2;
}

METHOD(apc_slope, "beta443 beta358")
{
    report(apc_slope(4, PAL_HZ), "beta443");
    report(apc_slope(2, NTSC_HZ), "beta358");
}

static bool has_colour_after(rig *r, double burst_vpp, double fields)
{
    video signal = fed(r, CVBS1);
    signal.burst_vpp = burst_vpp;
    signal.chroma_vpp = signal.color == JUNGLE_COLOR_SECAM ? 0 : burst_vpp;
    feed(r, CVBS1, signal);
    run_fields(r, fields);
    return status(r, "color_system") != 0;
}

/* A killer acts within a whole field, but takes several to let go. */
static bool kills(rig *r, double burst_vpp)
{
    return !has_colour_after(r, burst_vpp, 2.5);
}

static bool revives(rig *r, double burst_vpp)
{
    return has_colour_after(r, burst_vpp, 4.5);
}

static void measure_killer(rig_setup *system, const char *settings, const char *stem)
{
    rig *r = settled(system);
    set(r, "%s", settings);
    report(tipping_point(r, kills, 7.68e-3, 0, 7e-5), "%s_on", stem);
    report(tipping_point(r, revives, 0, 7.68e-3, 7e-5), "%s_off", stem);
}

METHOD(pal_ntsc_killer, "v[pn]id*")
{
    measure_killer(tb1261f_pal, "pn_id_s=0", "vpid");
    measure_killer(tb1261f_pal, "pn_id_s=1", "vpidl");
    measure_killer(tb1261f_ntsc, "pn_id_s=0", "vnid");
    measure_killer(tb1261f_ntsc, "pn_id_s=1", "vnidl");
}

METHOD(secam_killer, "vsid*")
{
    measure_killer(tb1261f_secam, "s_id_sense=0 s_id_m=0", "vsid_h");
    measure_killer(tb1261f_secam, "s_id_sense=0 s_id_m=1", "vsid_hv");
    measure_killer(tb1261f_secam, "s_id_sense=1 s_id_m=0", "vsidl_h");
    measure_killer(tb1261f_secam, "s_id_sense=1 s_id_m=1", "vsidl_hv");
}

static void measure_black_adjustment(const char *settings, char colour, int pin, const char *path)
{
    rig *r = settled(tb1261f_black);
    set(r, "%s", settings);
    const double centre = dc(r, pin);
    set(r, "black_adj_%c_y=15", colour);
    const double most = dc(r, pin) - centre;
    set(r, "black_adj_%c_y=0", colour);
    const double least = dc(r, pin) - centre;
    report(most, "v%c_%s_max", colour, path);
    report(least, "v%c_%s_min", colour, path);
    report((most - least) / 15, "dv%c_%s", colour, path);
}

METHOD(black_adjustment, "v[br]_int_* v[br]_ext_* dv[br]_int dv[br]_ext")
{
    const char *external = "cbcr_sw=1 demo_p=0 contrast=127 color=64 y_mute=1";
    measure_black_adjustment("cbcr_sw=0", 'b', CB_OUT, "int");
    measure_black_adjustment("cbcr_sw=0", 'r', CR_OUT, "int");
    measure_black_adjustment(external, 'b', B_OUT, "ext");
    measure_black_adjustment(external, 'r', R_OUT, "ext");
}

METHOD(carrier_output, "vcw_*")
{
    report(sine_vpp(settled(tb1261f_pal), CW_OUT, PAL_HZ), "vcw_443");
    report(sine_vpp(settled(tb1261f_ntsc), CW_OUT, NTSC_HZ), "vcw_358");
}

static void measure_bars(rig_setup *system, const char *name)
{
    rig *r = settled(system);
    const video rainbow = fed(r, CVBS1);
    FEED(r, CVBS1, BARS, 0.7, .color = rainbow.color, .burst_vpp = rainbow.burst_vpp);
    const traces line = LOOK(r, CR_OUT, CB_OUT);
    report(bar(line.of[0], RED_BAR) - bar(line.of[0], CYAN_BAR), "cr_out_%s", name);
    report(bar(line.of[1], BLUE_BAR) - bar(line.of[1], YELLOW_BAR), "cb_out_%s", name);
}

METHOD(colour_difference_outputs, "c[rb]_out_*")
{
    measure_bars(tb1261f_pal, "pal");
    measure_bars(tb1261f_ntsc, "ntsc");
}
