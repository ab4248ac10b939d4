/* Methods V1 to V8: the video switch, and luma as far as pin 53. */
#include "tests/datasheet/tb1261f/video_setups.h"

static const int INPUTS[] = {CVBS1, CVBS2, CVBS3};
static const video SWEEP = {.luma_v = 0.35, .sine_vpp = 0.5};

METHOD(output_bias, "v18 v34 v51 v52")
{
    static const int pins[] = {VM_OUT, CW_OUT, CR_OUT, CB_OUT};
    rig *r = settled(tb1261f_black);
    for (int i = 0; i < COUNT(pins); i++) {
        report(dc(r, pins[i]), "v%d", pins[i]);
    }
}

/* From sync tip to white, for a signal of the standard proportions. */
static double gain_for_white(rig *r, double vpp)
{
    FEED(r, CVBS1, .luma_v = 0.7 * vpp, .sync_v = 0.3 * vpp);
    run_lines(r, 20);
    const jungle_trace line = look(r, Y_OUT);
    return (mean(line, 30, 44) - mean(line, 2, 4)) / vpp;
}

/* Clipping is taken to begin where 1 % of the gain is lost. */
METHOD(luma_range, "dry")
{
    rig *r = settled(tb1261f_black);
    set(r, "y_dl=3");
    const double linear = gain_for_white(r, 0.7);
    search s = threshold(0.7, 2, 0.002);
    while (trying(&s)) {
        s.reading = gain_for_white(r, s.at) < 0.99 * linear;
    }
    report(s.at, "dry");
}

static double pulse_delay(rig *r, int y_dl)
{
    video signal = fed(r, CVBS1);
    signal.pattern = PULSE;
    signal.luma_v = 0.7;
    signal.chroma_vpp = 0;
    feed(r, CVBS1, signal);
    set(r, "y_dl=%d", y_dl);
    const traces line = LOOK(r, CVBS1, Y_OUT);
    return jungle_measure_crest(gate(line.of[1], 30, 42)) -
           jungle_measure_crest(gate(line.of[0], 30, 42));
}

METHOD(luma_delay, "tydel_*")
{
    rig *r = settled(tb1261f_pal);
    report(pulse_delay(r, 3), "tydel_p");
    report(pulse_delay(r, 0) - measured("tydel_p"), "tydel_m120");
    report(pulse_delay(r, 7) - measured("tydel_p"), "tydel_160");
    report((measured("tydel_160") - measured("tydel_m120")) / 7, "tydel_step");

    /* SECAM's carrier runs under the pulse, so it is sent just strong enough to identify. */
    r = settled(tb1261f_secam);
    FEED(r, CVBS1, .color = JUNGLE_COLOR_SECAM, .burst_vpp = 0.01);
    report(pulse_delay(r, 3), "tydel_s");
}

static double trap_db(rig_setup *system, double hz)
{
    rig *r = settled(system);
    feed(r, CVBS1, SWEEP);
    set(r, "y_dl=3");
    const double off = gain_at(r, CVBS1, Y_OUT, hz);
    set(r, "c_trap=1");
    return db(gain_at(r, CVBS1, Y_OUT, hz) / off);
}

METHOD(chroma_trap, "gtrap*")
{
    report(trap_db(tb1261f_ntsc, 3.58e6), "gtrap358");
    report(trap_db(tb1261f_pal, 4.43e6), "gtrap443");
}

METHOD(luma_output, "gy1 fry")
{
    rig *r = settled(tb1261f_white_step);
    report(db(swing(r, Y_OUT) / 0.7), "gy1");
    feed(r, CVBS1, SWEEP);
    set(r, "y_dl=3");
    report(corner_hz(r, CVBS1, Y_OUT, 100e3, 13e6), "fry");
}

METHOD(monitor_output, "gtv? fry_mon")
{
    for (int i = 0; i < COUNT(INPUTS); i++) {
        rig *r = settled(tb1261f_black);
        FEED(r, INPUTS[i], .pattern = STEP, .luma_v = 0.7);
        set(r, "y_mon_out=1 rgb_yuv=1 video_sw=%d", i);
        report(db(swing(r, Y_OUT) / 0.7), "gtv%d", i + 1);
    }
    rig *r = settled(tb1261f_black);
    feed(r, CVBS1, SWEEP);
    set(r, "y_mon_out=1");
    report(corner_hz(r, CVBS1, Y_OUT, 100e3, 13e6), "fry_mon");
}

METHOD(switch_crosstalk, "ct_cvbs*")
{
    for (int from = 0; from < COUNT(INPUTS); from++) {
        rig *r = settled(tb1261f_black);
        hold(r, CVBS1, 0);
        feed(r, INPUTS[from], SWEEP);
        set(r, "y_mon_out=1 rgb_yuv=1 video_sw=%d", from);
        const double wanted = gain_at(r, INPUTS[from], Y_OUT, 4e6);
        for (int into = 0; into < COUNT(INPUTS); into++) {
            if (into != from) {
                set(r, "video_sw=%d", into);
                report(db(gain_at(r, INPUTS[from], Y_OUT, 4e6) / wanted), "ct_cvbs%d_%d", from + 1,
                       into + 1);
            }
        }
    }
}

static double gain_for_scart_white(rig *r, double volts)
{
    for (int pin = CVBS2; pin <= CR2; pin++) {
        FEED(r, pin, .pattern = STEP, .luma_v = volts, .no_sync = true);
    }
    return swing(r, G_OUT) / volts;
}

METHOD(scart_inputs, "rgb_in_drange ys_switch_level")
{
    rig *r = settled(tb1261f_black);
    set(r, "contrast=64");
    hold(r, YS, 2);
    const double linear = gain_for_scart_white(r, 0.5);
    search s = threshold(0.5, 1.6, 0.002);
    while (trying(&s)) {
        s.reading = gain_for_scart_white(r, s.at) < 0.99 * linear;
    }
    report(s.at, "rgb_in_drange");

    for (s = threshold(0, 2, 0.002); trying(&s);) {
        hold(r, YS, s.at);
        s.reading = gain_for_scart_white(r, 0.5) > linear / 2;
    }
    report(s.at, "ys_switch_level");
}
