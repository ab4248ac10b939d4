/* Sharpness, transient improvement and velocity modulation: notes V12 to V17. */
#include "tests/datasheet/ta1298an/setups.h"

/* What the rows call normal and double scan. */
static const struct {
    char letter;
    int code;
    const char *peak_row;
    double soft_hz;
} BANDS[] = {{'l', 1, "fapl01", 2.4e6}, {'h', 7, "faph11", 4e6}};

static rig *with_tone(int code, double vpp, double hz)
{
    rig *r = settled(ta1298an_wideband);
    PICTURE(r, Y2_IN, FLAT, 0.35, .sine_vpp = vpp, .sine_hz = hz);
    set(r, "apacon_peak_f0=%d", code);
    return r;
}

METHOD(peaks, "fap[lh]*")
{
    static const char *const CODES[] = {"", "01", "10", "11"};
    for (int code = 1; code < 8; code += code == 3 ? 2 : 1) {
        rig *r = with_tone(code, 0.02, 1e6);
        set(r, "sharpness=127");
        report(peak_hz(r, Y2_IN, R_OUT, 1e6, code < 4 ? 8e6 : 24e6), "fap%c%s",
               code < 4 ? 'l' : 'h', CODES[code % 4]);
    }
}

static double boost_db(rig *r, const char *settings, double hz)
{
    set(r, "%s", settings);
    const double low = gain_at(r, Y2_IN, R_OUT, 100e3);
    return db(gain_at(r, Y2_IN, R_OUT, hz) / low);
}

METHOD(sharpness, "gmax? gmin? gcen? gy[lh] gy[lh]x")
{
    for (int i = 0; i < COUNT(BANDS); i++) {
        const char band = BANDS[i].letter;
        const double hz = measured("%s", BANDS[i].peak_row);
        rig *r = with_tone(BANDS[i].code, 0.02, hz);
        report(boost_db(r, "sharpness=127", hz), "gmax%c", band);
        report(boost_db(r, "sharpness=64", hz), "gcen%c", band);
        report(boost_db(r, "sharpness=0", BANDS[i].soft_hz), "gmin%c", band);
        report(boost_db(r, "ynr=1", BANDS[i].soft_hz), "gy%c", band);
        report(boost_db(r, "sharpness=124", BANDS[i].soft_hz), "gy%cx", band);
    }
}

/* Of the figure, only marks at 10 and 100 % survive. They are taken on the leading edge of NTSC's
 * 2T pulse, from the trough before it to its top. */
static double pulse_rise_s(rig *r, int tracking)
{
    set(r, "shr_tracking=%d", tracking);
    const jungle_trace pulse = gate(look(r, R_OUT), MIDDLE_US - 1, MIDDLE_US + 1);
    const jungle_level level = jungle_measure_level(pulse);
    return jungle_measure_edge(pulse, level.high - 1e-4 * level.peak_to_peak, JUNGLE_EDGE_RISING,
                               0) -
           jungle_measure_edge(pulse, level.low + 0.1 * level.peak_to_peak, JUNGLE_EDGE_RISING,
                               jungle_measure_edge(pulse, level.low + 0.05 * level.peak_to_peak,
                                                   JUNGLE_EDGE_FALLING, 0));
}

METHOD(transients, "ts[lh]1 tsrt?")
{
    for (int i = 0; i < COUNT(BANDS); i++) {
        rig *r = settled(ta1298an_wideband);
        PICTURE(r, Y2_IN, PULSE, 0.7, .edge_s = 250e-9);
        set(r, "apacon_peak_f0=%d", BANDS[i].code);
        const double least_s = pulse_rise_s(r, 3);
        report(least_s, "ts%c1", BANDS[i].letter);
        report(least_s - pulse_rise_s(r, 0), "tsrt%c", BANDS[i].letter);
    }
}

METHOD(delays, "ty2r?")
{
    static const int CODES[] = {0, 1, 7};
    for (int i = 0; i < COUNT(CODES); i++) {
        rig *r = with_tone(CODES[i], 0.1, 500e3);
        const traces line = LOOK(r, Y2_IN, R_OUT);
        report(jungle_measure_phase(gate(line.of[0], 18, 58), gate(line.of[1], 18, 58), 500e3) /
                   360 / 500e3,
               "ty2r%c", "dlh"[i]);
    }
}

static double vsm_db(rig *r, const char *settings, double hz)
{
    set(r, "%s", settings);
    return db(gain_at(r, Y2_IN, VSM_OUT, hz));
}

METHOD(velocity_modulation, "fv[lh] gv[lh][01][01] gvlm?")
{
    for (int i = 0; i < COUNT(BANDS); i++) {
        const char band = BANDS[i].letter;
        rig *r = with_tone(BANDS[i].code, 0.1, 1e6);
        const double hz = peak_hz(r, Y2_IN, VSM_OUT, 2e6, 30e6);
        const double full_db = vsm_db(r, "vsm_gain=0", hz);
        report(hz, "fv%c", band);
        report(full_db, "gv%c00", band);
        report(vsm_db(r, "vsm_gain=1", hz) - full_db, "gv%c01", band);
        report(vsm_db(r, "vsm_gain=2", hz) - full_db, "gv%c10", band);
        if (band == 'l') {
            report(vsm_db(r, "vsm_gain=3", hz), "gvl11");
        }
        report(vsm_db(r, "vsm_gain=0 vm_lmt=1", hz) - full_db, "gvlm%c", band);
    }
}

METHOD(vsm_limiter, "vml[ud]")
{
    rig *r = with_tone(1, 0.7, measured("fvl"));
    set(r, "vm_lmt=1");
    const jungle_level level = jungle_measure_level(gate(look(r, VSM_OUT), 18, 58));
    report(level.high - measured("v48"), "vmlu");
    report(measured("v48") - level.low, "vmld");
}

static double muting_v(int pin)
{
    rig *r = with_tone(1, 0.1, 9e6);
    search s = threshold(0, 2, 2e-3);
    while (trying(&s)) {
        hold(r, pin, s.at);
        s.reading = pp(r, VSM_OUT) < 0.1;
    }
    return s.at;
}

METHOD(vsm_mute_threshold, "vsr36")
{
    report(ta1298an_worse(muting_v(YS2), muting_v(YS1), 0.75), "vsr36");
}

/* The first sample after `from_s` that is clearly on the wanted side of half the unkeyed output. */
static double switched_s(jungle_trace keyed, jungle_trace unkeyed, double from_s, bool muted)
{
    const double rest_v = measured("v48");
    for (size_t i = (size_t)(from_s * keyed.rate_hz); i < keyed.count; i++) {
        const double whole_v = unkeyed.samples[i] - rest_v;
        if (fabs(whole_v) > 0.02 && ((keyed.samples[i] - rest_v) / whole_v < 0.5) == muted) {
            return (double)i / keyed.rate_hz;
        }
    }
    return NAN;
}

METHOD(vsm_mute_times, "tvm[lh]?")
{
    for (int i = 0; i < 2 * COUNT(BANDS); i++) {
        const char band = BANDS[i / 2].letter;
        const int pin = i % 2 ? YS1 : YS2;
        rig *twin = with_tone(BANDS[i / 2].code, 0.1, measured("fv%c", band));
        rig *r = rig_copy(twin);
        PICTURE(r, pin, WINDOW, 2, .edge_s = 20e-9);
        const traces line = LOOK(r, pin, VSM_OUT);
        const jungle_trace unkeyed = look(twin, VSM_OUT);
        const double on_s = jungle_measure_edge(line.of[0], 1, JUNGLE_EDGE_RISING, 0);
        const double off_s = jungle_measure_edge(line.of[0], 1, JUNGLE_EDGE_FALLING, 0);
        report(switched_s(line.of[1], unkeyed, 20e-6, true) - on_s, "tvm%c%d", band,
               2 * (i % 2) + 1);
        report(switched_s(line.of[1], unkeyed, 36e-6, false) - off_s, "tvm%c%d", band,
               2 * (i % 2) + 2);
    }
}

CHECK(transient_improvement_adds_no_overshoot)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, STEP, 0.5, .pedestal_v = 0.1, .edge_s = 600e-9);
    set(r, "apacon_peak_f0=1 sharpness=22");
    const jungle_trace plain = look(r, R_OUT);
    set(r, "shr_tracking=0");
    const jungle_trace steep = look(r, R_OUT);
    expect((step_time(steep, 34, 39, 0.9) - step_time(steep, 34, 39, 0.1)) /
               (step_time(plain, 34, 39, 0.9) - step_time(plain, 34, 39, 0.1)),
           0.2, 0.7, "rise time against the plain one");
    expect(jungle_measure_level(gate(steep, 30, 42)).peak_to_peak - swing(r, R_OUT), -1e-3, 1e-3,
           "overshoot");
}

CHECK(noise_reduction_spares_large_detail)
{
    rig *r = with_tone(1, 0.5, 4.2e6);
    expect(boost_db(r, "ynr=1 sharpness=0", 4.2e6), -1, 0, "gain for 0.5 Vpp");
}
