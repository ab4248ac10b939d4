/* The colour decoder, the handshake with the U4935B, and the U3665M. */
#include "tests/datasheet/u4930b/setups.h"

static void feed_chroma(rig *r, double burst_vpp, double fields)
{
    video signal = fed(r, C_IN);
    signal.burst_vpp = burst_vpp;
    signal.chroma_vpp = 2.2 * burst_vpp;
    feed(r, C_IN, signal);
    run_fields(r, fields);
}

static double bars_vpp(rig *r, int pin)
{
    const jungle_trace line = look(r, pin);
    const bool red = pin == RY_OUT || pin == RY_IN;
    return bar(line, red ? CYAN_BAR : YELLOW_BAR) - bar(line, red ? RED_BAR : BLUE_BAR);
}

METHOD(levels, "[rb]y_output_level [rb]y_output_black_level c_input_burst_level")
{
    rig *r = settled(u4930b_pal);
    report(bars_vpp(r, RY_OUT), "ry_output_level");
    report(bars_vpp(r, BY_OUT), "by_output_level");
    report(bar(look(r, RY_OUT), BLACK_BAR), "ry_output_black_level");
    report(bar(look(r, BY_OUT), BLACK_BAR), "by_output_black_level");
    feed_chroma(r, 0.3, 1);
    const double nominal_vpp = bars_vpp(r, RY_OUT);
    feed_chroma(r, 0.42, 1);
    report_works(0.42, fabs(db(bars_vpp(r, RY_OUT) / nominal_vpp)) < 0.1, "c_input_burst_level");
}

/* The output for a tone at `hz` beside the burst. */
static double beat_vpp(rig *r, int pin, double hz)
{
    video signal = fed(r, C_IN);
    const double carrier_hz = signal.color == JUNGLE_COLOR_PAL ? PAL_HZ : NTSC_HZ;
    signal.pattern = FLAT;
    signal.sine_vpp = 0.2;
    signal.sine_hz = hz;
    feed(r, C_IN, signal);
    return sine_vpp(r, pin, fabs(hz - carrier_hz));
}

/* With the 3.58 MHz crystal, whose band-pass is the narrower, and both sidebands. */
METHOD(bandwidth, "[rb]y_output_bandwidth")
{
    for (int pin = RY_OUT; pin <= BY_OUT; pin++) {
        rig *r = settled(u4930b_ntsc);
        const double low_vpp =
            beat_vpp(r, pin, NTSC_HZ + 0.1e6) + beat_vpp(r, pin, NTSC_HZ - 0.1e6);
        search s = threshold(0.2e6, 2e6, 5e3);
        while (trying(&s)) {
            const double vpp = beat_vpp(r, pin, NTSC_HZ + s.at) + beat_vpp(r, pin, NTSC_HZ - s.at);
            s.reading = db(vpp / low_vpp) < -3;
        }
        report(s.at, "%cy_output_bandwidth", pin == RY_OUT ? 'r' : 'b');
    }
}

/* The filter has no pin. Its response is the output against that with the filter bypassed, and its
 * centre is the geometric mean of two frequencies at which that is equal. */
static double band_pass_centre_hz(rig_setup *system, int corrected, double carrier_hz)
{
    rig *filtered = settled(system);
    rig *bypassed = settled(system);
    set(filtered, "bpfc=%d", !corrected);
    set(bypassed, "bpfd=1");
    const double low_hz = carrier_hz - 0.4e6;
    const double gain = beat_vpp(filtered, BY_OUT, low_hz) / beat_vpp(bypassed, BY_OUT, low_hz);
    search s = threshold(carrier_hz + 0.2e6, carrier_hz + 1.6e6, 5e3);
    while (trying(&s)) {
        s.reading = beat_vpp(filtered, BY_OUT, s.at) / beat_vpp(bypassed, BY_OUT, s.at) < gain;
    }
    return sqrt(low_hz * s.at);
}

METHOD(band_pass, "bandpass_centre_*")
{
    for (int corrected = 0; corrected < 2; corrected++) {
        const char *suffix = corrected ? "_corrected" : "";
        report(band_pass_centre_hz(u4930b_pal, corrected, PAL_HZ), "bandpass_centre_443%s", suffix);
        report(band_pass_centre_hz(u4930b_ntsc, corrected, NTSC_HZ), "bandpass_centre_358%s",
               suffix);
    }
}

static double output_db(rig *r, double burst_vpp)
{
    feed_chroma(r, burst_vpp, 1);
    return db(bars_vpp(r, RY_OUT));
}

/* The range is taken between the inputs at which the output has moved by 1 dB. */
METHOD(acc, "acc_*")
{
    rig *r = settled(u4930b_pal);
    const double nominal_db = output_db(r, 0.3);
    report(fabs(output_db(r, 0.6) - output_db(r, 0.03)), "acc_output_change");
    search low = threshold(0.1, 0.01, 5e-4);
    while (trying(&low)) {
        low.reading = output_db(r, low.at) < nominal_db - 1;
    }
    search high = threshold(0.3, 1.2, 0.02);
    while (trying(&high)) {
        high.reading = output_db(r, high.at) > nominal_db + 1;
    }
    report(db(high.at / low.at), "acc_range");
}

static bool kills(rig *r, double input_db)
{
    feed_chroma(r, 0.3 * undb(input_db), 2.5);
    return !status(r, "stid");
}

METHOD(killer, "killer_*")
{
    rig *r = settled(u4930b_pal);
    report(tipping_point(r, kills, -30, -60, 0.25), "killer_threshold");
    video signal = fed(r, C_IN);
    signal.burst_vpp = 0;
    feed(r, C_IN, signal);
    run_fields(r, 3);
    const jungle_trace blue = look(r, B_OUT);
    report(fabs(bar(blue, BLUE_BAR) - bar(blue, YELLOW_BAR)), "killer_residual_colour");
}

static bool catches(rig *r, double offset_hz)
{
    video signal = fed(r, C_IN);
    signal.offset_hz = offset_hz;
    feed(r, C_IN, signal);
    run_fields(r, 5);
    return status(r, "stid");
}

/* The narrower side. */
METHOD(catching_range, "apc_catching_range_*")
{
    for (int i = 0; i < 2; i++) {
        const rig *r = settled(i == 0 ? u4930b_pal : u4930b_ntsc);
        report(
            fmin(tipping_point(r, catches, 2048, 0, 16), -tipping_point(r, catches, -2048, 0, 16)),
            "apc_catching_range_%d", i == 0 ? 443 : 358);
    }
}

METHOD(tint, "tint_range")
{
    rig *r = settled(u4930b_ntsc);
    FEED(r, C_IN, RAINBOW, .no_sync = true, .color = JUNGLE_COLOR_NTSC, .burst_vpp = 0.3,
         .chroma_vpp = 0.3);
    u4930b_adjust(r, "tint", 0);
    const double from_deg = axis(r, BY_OUT).phase_deg;
    u4930b_adjust(r, "tint", 127);
    report(fabs(remainder(axis(r, BY_OUT).phase_deg - from_deg, 360)) / 2, "tint_range");
}

METHOD(secam_reference, "secam_ref_*")
{
    rig *r = settled(u4930b_pal);
    report(dc(r, SECAM_REF), "secam_ref_dc_pal_ntsc");
    report(dc(settled(u4930b_secam), SECAM_REF), "secam_ref_dc_secam");
    run_to_line(r, 8);
    const jungle_trace reference = record(r, SECAM_REF, 4 * line_s(r));
    const double hz = jungle_measure_frequency(reference);
    report(hz, "secam_ref_frequency");
    report(2 * jungle_measure_tone(reference, hz).amplitude, "secam_ref_amplitude");
}

/* The inputs work at the levels that the board gives them if 75 % bars come out as that. */
METHOD(difference_inputs, "[rb]y_input_level u3665m_gain_*")
{
    rig *r = settled(u4930b_pal);
    FEED(r, Y_IN, BARS, 0.7);
    const jungle_trace red = look(r, R_OUT);
    const jungle_trace blue = look(r, B_OUT);
    const double red_v = bar(red, RED_BAR) - bar(red, CYAN_BAR);
    const double blue_v = bar(blue, BLUE_BAR) - bar(blue, YELLOW_BAR);
    report_works(bars_vpp(r, RY_IN), fabs(red_v - 1.5) < 0.05, "ry_input_level");
    report_works(bars_vpp(r, BY_IN), fabs(blue_v - 1.5) < 0.05, "by_input_level");
    report(db(bars_vpp(r, BY_IN) / bars_vpp(r, BY_OUT)), "u3665m_gain_pal_ntsc");
}

/* When the chroma stops, the last line's step comes once more from the delayed path alone. */
METHOD(delay_line, "u3665m_delay")
{
    rig *r = settled(u4930b_pal);
    FEED(r, C_IN, STEP, .no_sync = true, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3,
         .chroma_vpp = 0.3);
    const jungle_trace sent = look(r, BY_OUT);
    FEED(r, C_IN, .no_sync = true, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3);
    const jungle_trace echo = record(r, BY_IN, line_s(r));
    report((double)sent.count / sent.rate_hz + step_time(echo, 32, 44, 0.5) -
               step_time(sent, 32, 44, 0.5),
           "u3665m_delay");
}

CHECK(secam_decoder_answers_on_pin_36)
{
    rig *r = settled(u4930b_secam);
    set(r, "color_standard=0");
    expect(dc(r, SECAM_REF), 1.4, 1.6, "pin 36 with PAL forced");
    expect(fabs(bars_vpp(r, BY_IN)), 0, 0.01, "colour difference with PAL forced");
    set(r, "auto=1");
    run_fields(r, 2);
    expect(status(r, "color_standard"), 1, 1, "standard found");
    expect(status(r, "stid"), 1, 1, "identified");
    expect(bars_vpp(r, BY_IN), 1.25, 1.41, "-(B-Y) from the U4935B");
    expect(bars_vpp(r, RY_IN), 0.98, 1.12, "-(R-Y) from the U4935B");
}

CHECK(a_load_of_120_microamps_stands_for_secam)
{
    for (int microamps = 100; microamps <= 140; microamps += 40) {
        rig *r = settled(u4930b_black);
        set(r, "auto=1");
        hold_through(r, SECAM_REF, -100, 101.5 / (microamps * 1e-6));
        run_fields(r, 2);
        expect(status(r, "stid"), microamps > 120, microamps > 120, "ident at %d uA", microamps);
    }
}
