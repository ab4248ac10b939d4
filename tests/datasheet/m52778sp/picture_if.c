/* The picture IF, its AFT and the RF AGC. */
#include "tests/datasheet/m52778sp/setups.h"

static rig *positive(void)
{
    rig *r = settled(m52778sp_idle);
    set(r, "pos_neg=1");
    return r;
}

static signal_path to_pin(int pin)
{
    return (signal_path){settled(m52778sp_idle), VIF_IN, pin};
}

static rig *receiving(rig_setup *setup, carrier picture)
{
    const radio signal = {PICTURE_IF_HZ, {picture}, .video = {STEP, 0.7}};
    return tuned((signal_path){settled(setup), VIF_IN, VIDEO_OUT}, signal, 30e-3);
}

static double level_v(rig *r, int pin)
{
    return jungle_measure_level(record(r, pin, 1e-3)).mean;
}

static double tone_vpp(rig *r, double hz)
{
    return 2 * jungle_measure_tone(record(r, VIDEO_OUT, 0.5e-3), hz).amplitude;
}

METHOD(detector_levels, "vdc_* vo_* video_out_*")
{
    static const struct {
        const char *name;
        rig_setup *setup;
        double depth, tone_hz;
    } modes[] = {{"neg", m52778sp_idle, -0.875, 20e3}, {"pos", positive, 0.875, 50e3}};
    for (int i = 0; i < COUNT(modes); i++) {
        const carrier picture = {PICTURE_IF_HZ, 90, .video_depth = modes[i].depth};
        const carrier tone = {PICTURE_IF_HZ, 90, modes[i].tone_hz, .am = 0.778};
        const jungle_trace line = look(receiving(modes[i].setup, picture), VIDEO_OUT);
        report(level_v(settled(modes[i].setup), VIDEO_OUT), "vdc_%s", modes[i].name);
        report(mean(line, 45, 58), "video_out_%s_upper", modes[i].name);
        report(mean(line, 1.5, 4), "video_out_%s_lower", modes[i].name);
        report(tone_vpp(receiving(modes[i].setup, tone), tone.tone_hz), "vo_%s", modes[i].name);
    }
}

METHOD(noise, "video_sn")
{
    rig *r = receiving(m52778sp_idle, (carrier){PICTURE_IF_HZ, 80});
    const jungle_tone quiet = jungle_measure_tone(record(r, VIDEO_OUT, 1e-3), 1e6);
    report(db(0.7 * measured("vo_neg") / quiet.residue_rms), "video_sn");
}

static bool is_3_db_down(double level_dbuv, double am, double reference_vpp)
{
    const radio signal = {PICTURE_IF_HZ, {{PICTURE_IF_HZ, level_dbuv, 20e3, .am = am}}};
    const int mark = rigs_mark();
    const double vpp = tone_vpp(tuned(to_pin(VIDEO_OUT), signal, PICTURE_SETTLING_S), 20e3);
    rigs_close_since(mark);
    return db(vpp / reference_vpp) < -3;
}

METHOD(input_range, "vin_m*")
{
    const carrier shallow = {PICTURE_IF_HZ, 90, 20e3, .am = 0.16};
    const double shallow_vpp = tone_vpp(receiving(m52778sp_idle, shallow), 20e3);
    search weak = threshold(70, 30, 0.25);
    while (trying(&weak)) {
        weak.reading = is_3_db_down(weak.at, 0.778, measured("vo_neg"));
    }
    /* Raised in steps: far into overload the output recovers, which would mislead a bisection. */
    double strong_dbuv = 100;
    while (strong_dbuv < 120 && !is_3_db_down(strong_dbuv, 0.16, shallow_vpp)) {
        strong_dbuv += 0.25;
    }
    report(weak.at, "vin_min");
    report(strong_dbuv < 120 ? strong_dbuv : NAN, "vin_max");
}

/* With the gain held where it leaves room for the beats. */
static rig *at_fixed_gain(void)
{
    rig *r = receiving(m52778sp_idle, (carrier){PICTURE_IF_HZ, 94});
    hold(r, IF_AGC, level_v(r, IF_AGC));
    return r;
}

static double beat_vpp(rig *r, double beat_hz)
{
    FEED_RADIO(r, VIF_IN, PICTURE_IF_HZ, {{PICTURE_IF_HZ, 90}, {PICTURE_IF_HZ - beat_hz, 70}});
    run(r, 0.1e-3);
    return tone_vpp(r, beat_hz);
}

METHOD(beats, "vif_bandwidth intermodulation")
{
    rig *r = at_fixed_gain();
    const double low_vpp = beat_vpp(r, 1e6);
    search s = threshold(1e6, 12e6, 20e3);
    while (trying(&s)) {
        s.reading = db(beat_vpp(r, s.at) / low_vpp) < -3;
    }
    report(s.at, "vif_bandwidth");
    FEED_RADIO(r, VIF_IN, PICTURE_IF_HZ, {{PICTURE_IF_HZ, 90}, {34.47e6, 80}, {33.4e6, 80}});
    run(r, 2e-3);
    report(db(tone_vpp(r, 1.07e6) / tone_vpp(r, 4.43e6)), "intermodulation");
}

static rig *detuned(double offset_hz)
{
    return receiving(m52778sp_idle, (carrier){PICTURE_IF_HZ + offset_hz, 90});
}

METHOD(aft, "aft_*")
{
    const double step_v = level_v(detuned(-50e3), AFT_OUT) - level_v(detuned(50e3), AFT_OUT);
    report(step_v / 100e3, "aft_sensitivity");
    report(level_v(detuned(0), AFT_OUT), "aft_voltage_centre");
    report(level_v(detuned(-1e6), AFT_OUT), "aft_voltage_max");
    report(level_v(detuned(1e6), AFT_OUT), "aft_voltage_min");
}

METHOD(rf_agc, "rf_agc_voltage_*")
{
    report(rf_agc_v(to_pin(RF_AGC), 60), "rf_agc_voltage_max");
    report(rf_agc_v(to_pin(RF_AGC), 105), "rf_agc_voltage_min");
}

/* With its loop filter tied at rest, the VCO beats with a carrier of known frequency. */
static double free_vco_hz(int adjustment)
{
    const double carrier_hz = 36.9e6;
    rig *r = settled(m52778sp_idle);
    set(r, "vco_adj=%d", adjustment);
    FEED_RADIO(r, VIF_IN, PICTURE_IF_HZ, {{carrier_hz, 40}});
    run(r, 0.1e-3);
    hold(r, VIDEO_APC, 3);
    run(r, 1e-3);
    return carrier_hz + jungle_measure_frequency(record(r, VIDEO_OUT, 0.2e-3));
}

METHOD(vco, "vco_frequency")
{
    report(free_vco_hz(32), "vco_frequency");
}

CHECK(vco_adj_moves_the_vco_and_the_aft_with_it)
{
    expect(free_vco_hz(42), 39.29e6, 39.31e6, "VCO at code 42");
    rig *r = detuned(400e3);
    expect(level_v(r, AFT_OUT), 0.19, 0.21, "AFT before the adjustment");
    set(r, "vco_adj=42");
    run(r, 20e-3);
    expect(level_v(r, AFT_OUT), 3.9, 4.1, "AFT after it");
    const jungle_trace tank = record(r, VCO, 0.2e-3);
    expect(jungle_measure_frequency(tank), 399e3, 401e3, "pin 49, from 38.9 MHz");
    expect(jungle_measure_level(tank).peak_to_peak, 0.28, 0.29, "its amplitude");
}

CHECK(aft_status_rises_with_the_carrier)
{
    for (int code = 0; code < 4; code++) {
        expect(status(detuned((code - 1.5) * 100e3), "aft"), code, code, "aft");
    }
}

CHECK(delay_adj_sets_where_the_rf_agc_acts)
{
    rig *r = settled(m52778sp_idle);
    set(r, "delay_adj=0");
    expect(take_over_dbuv((signal_path){r, VIF_IN, RF_AGC}, 3.9), 69, 71, "code 0");
    set(r, "delay_adj=48");
    expect(take_over_dbuv((signal_path){r, VIF_IN, RF_AGC}, 3.9), 98, 100, "code 48");
}
