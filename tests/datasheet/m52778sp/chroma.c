/* The colour decoder, its search, and the handshake with the SECAM decoder. */
#include "tests/datasheet/m52778sp/setups.h"

static const double BURST_VPP = 0.285, CHROMA_VPP = 0.57;

static const struct {
    const char *name;
    rig_setup *setup;
    double hz;
} SYSTEMS[] = {{"pal", m52778sp_pal, PAL_HZ}, {"ntsc", m52778sp_ntsc, NTSC_HZ}};

static double bars_vpp(rig *r, int pin)
{
    const jungle_trace line = look(r, pin);
    return pin == RY_OUT ? bar(line, CYAN_BAR) - bar(line, RED_BAR)
                         : bar(line, YELLOW_BAR) - bar(line, BLUE_BAR);
}

static double output_for(rig *r, double burst_db, double chroma_db, double fields)
{
    video signal = fed(r, TV_IN);
    signal.burst_vpp = BURST_VPP * undb(burst_db);
    signal.chroma_vpp = CHROMA_VPP * undb(chroma_db);
    feed(r, TV_IN, signal);
    run_fields(r, fields);
    return bars_vpp(r, BY_OUT);
}

METHOD(amplitudes, "cn? acc? chroma_overload")
{
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        rig *r = settled(SYSTEMS[i].setup);
        report(output_for(r, 0, 0, 0), "cn%d", 2 * i + 1);
        report(bars_vpp(r, RY_OUT), "cn%d", 2 * i + 2);
    }
    const double nominal_vpp = output_for(settled(m52778sp_pal), 0, 0, 0);
    report(db(output_for(settled(m52778sp_pal), 6, 6, 1) / nominal_vpp), "acc1");
    report(db(output_for(settled(m52778sp_pal), -20, -20, 1) / nominal_vpp), "acc2");
    report(db(output_for(settled(m52778sp_pal), 0, 3, 1) / nominal_vpp), "chroma_overload");
}

static bool kills(rig *r, double input_db)
{
    output_for(r, input_db, input_db, 2.5);
    return !status(r, "condition_killer_out");
}

METHOD(killer, "killer_*")
{
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        rig *r = settled(SYSTEMS[i].setup);
        report(tipping_point(r, kills, -30, -46, 0.5), "killer_threshold_%s", SYSTEMS[i].name);
        report(fabs(output_for(r, -40, -40, 3)), "killer_residual_%s", SYSTEMS[i].name);
    }
}

static bool pulls_in(rig *r, double offset_hz)
{
    video signal = fed(r, TV_IN);
    signal.offset_hz = offset_hz;
    feed(r, TV_IN, signal);
    run_fields(r, 5);
    return status(r, "condition_killer_out");
}

/* From one end of the range to the other. */
METHOD(pull_in, "apc_pull_in_*")
{
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        const rig *r = settled(SYSTEMS[i].setup);
        report(tipping_point(r, pulls_in, 1024, 0, 32) - tipping_point(r, pulls_in, -1024, 0, 32),
               "apc_pull_in_%s", SYSTEMS[i].name);
    }
}

static rig *with_tone(rig_setup *setup, double hz, double vpp)
{
    rig *r = settled(setup);
    const video bars = fed(r, TV_IN);
    FEED(r, TV_IN, .luma_v = 0.35, .color = bars.color, .burst_vpp = bars.burst_vpp,
         .sine_vpp = vpp, .sine_hz = hz);
    return r;
}

/* The printed formula for the angle is garbled, so that between the two beats is taken. */
METHOD(demodulators, "ry_by_ratio_* demod_phase_*")
{
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        const traces out =
            LOOK(with_tone(SYSTEMS[i].setup, SYSTEMS[i].hz + 50e3, 0.3), BY_OUT, RY_OUT);
        const jungle_tone blue = jungle_measure_tone(gate(out.of[0], 14, 60), 50e3);
        const jungle_tone red = jungle_measure_tone(gate(out.of[1], 14, 60), 50e3);
        report(db(red.amplitude / blue.amplitude), "ry_by_ratio_%s", SYSTEMS[i].name);
        report(fabs(remainder(red.phase_deg - blue.phase_deg, 360)), "demod_phase_%s",
               SYSTEMS[i].name);
    }
}

METHOD(leakage, "residual_carrier demod_line_offset")
{
    const double beat_hz = PAL_HZ - 4.2e6;
    rig *r = with_tone(m52778sp_pal, 4.2e6, 0.575);
    const jungle_trace first = look(r, RY_OUT);
    const jungle_trace second = record(r, RY_OUT, line_s(r));
    const double until_us = 14 + 10e6 / beat_hz;
    report(fabs(mean(first, 14, until_us) - mean(second, 14, until_us)), "demod_line_offset");
    report(sine_vpp(settled(m52778sp_black), BY_OUT, PAL_HZ), "residual_carrier");
}

static double hue_deg(rig *r, int tint)
{
    set(r, "tint_cont=%d", tint);
    return axis(r, BY_OUT).phase_deg;
}

METHOD(tint, "tint_control_?")
{
    rig *r = settled(m52778sp_ntsc);
    FEED(r, TV_IN, RAINBOW, 0.35, .color = JUNGLE_COLOR_NTSC, .burst_vpp = BURST_VPP,
         .chroma_vpp = 0.3);
    /* The picture's hue turns one way as the crest of the demodulator's response turns the other.
     */
    const double centre_deg = hue_deg(r, 63);
    report(remainder(centre_deg - hue_deg(r, 127), 360), "tint_control_1");
    report(remainder(hue_deg(r, 0) - centre_deg, 360), "tint_control_2");
}

METHOD(secam_reference, "secam_ref_*")
{
    rig *r = settled(m52778sp_pal);
    report(dc(settled(m52778sp_secam), SECAM_REF), "secam_ref_dc_secam");
    report(dc(r, SECAM_REF), "secam_ref_dc_pal_ntsc");
    run_to_line(r, 8);
    report(2 * jungle_measure_tone(record(r, SECAM_REF, line_s(r)), PAL_HZ).amplitude,
           "secam_ref_amplitude");
}

/* The status bits as a code of system_set, or -1 if nothing is identified. */
static int system_found(jungle_color color)
{
    const bool is_358 = color == JUNGLE_COLOR_NTSC || color == JUNGLE_COLOR_PAL_M;
    rig *r = settled(is_358 ? m52778sp_ntsc : m52778sp_black);
    set(r, "system_set=%d", color == JUNGLE_COLOR_NTSC_443 || is_358 ? 0 : 2);
    const double burst_vpp = color == JUNGLE_COLOR_SECAM ? 0.215 : BURST_VPP;
    FEED(r, TV_IN, BARS, 0.7, .color = color, .burst_vpp = color ? burst_vpp : 0);
    set(r, "system_auto=1");
    run_fields(r, 16);
    const int code = 4 * status(r, "chroma_fsc") + 2 * status(r, "ntsc") + status(r, "secam");
    return status(r, "condition_killer_out") ? code : -1;
}

static const struct {
    jungle_color color;
    int code;
} IDENTS[] = {{JUNGLE_COLOR_PAL, 0},   {JUNGLE_COLOR_SECAM, 1}, {JUNGLE_COLOR_NTSC_443, 2},
              {JUNGLE_COLOR_PAL_M, 4}, {JUNGLE_COLOR_NTSC, 6},  {JUNGLE_COLOR_NONE, -1}};

/* Which signal goes with which number is lost. 1 is a right answer. */
METHOD(identification, "system_ident_?")
{
    for (int i = 0; i < COUNT(IDENTS); i++) {
        report(system_found(IDENTS[i].color) == IDENTS[i].code, "system_ident_%d", i + 1);
    }
}

CHECK(the_search_names_every_system)
{
    for (int i = 0; i < COUNT(IDENTS); i++) {
        expect(system_found(IDENTS[i].color), IDENTS[i].code, IDENTS[i].code, "system found");
    }
}

CHECK(the_secam_decoder_drives_the_delay_line_only_when_it_is_let)
{
    rig *r = settled(m52778sp_secam);
    expect(bars_vpp(r, BY_IN), 1.25, 1.41, "pin 44 with SECAM chosen");
    expect(fabs(bars_vpp(r, BY_OUT)), 0, 0.001, "pin 41");
    set(r, "system_set=0");
    run_fields(r, 1);
    expect(fabs(bars_vpp(r, BY_IN)), 0, 0.01, "pin 44 with PAL forced");
}
