/* Methods Y1 to Y12: the picture controls, the luma curve, sharpness and VM. */
#include "tests/datasheet/tb1261f/video_setups.h"

METHOD(brightness, "vbrt_* dvbrt")
{
    rig *r = settled(tb1261f_black);
    for (int i = 0; i < 3; i++) {
        set(r, "color=0 bright=%d", MIN_CEN_MAX(i, 127));
        report(dc(r, B_OUT), "vbrt_%s", min_cen_max[i]);
    }
    report((measured("vbrt_max") - measured("vbrt_min")) / 127, "dvbrt");
}

METHOD(contrast, "gucy_*")
{
    rig *r = settled(tb1261f_white_step);
    FEED(r, CVBS1, .pattern = STEP, .luma_v = 0.35);
    for (int i = 0; i < 3; i++) {
        set(r, "contrast=%d", MIN_CEN_MAX(i, 127));
        report(db(swing(r, B_OUT) / 0.35), "gucy_%s", min_cen_max[i]);
    }
}

METHOD(sharpness, "fshp gcor gsh_*")
{
    rig *r = settled(tb1261f_black);
    FEED(r, CVBS1, .luma_v = 0.35, .sine_vpp = 0.5);
    set(r, "color=0 contrast=63 sharpness=63 coring=1");
    const double hz = peak_hz(r, CVBS1, B_OUT, 1e6, 7e6);
    const double uncored = gain_at(r, CVBS1, B_OUT, hz);
    report(hz, "fshp");
    set(r, "coring=0");
    report(db(gain_at(r, CVBS1, B_OUT, hz) / uncored), "gcor");

    for (int i = 0; i < 3; i++) {
        set(r, "contrast=64 sharpness=%d", MIN_CEN_MAX(i, 63));
        const double low = gain_at(r, CVBS1, B_OUT, 100e3);
        report(db(gain_at(r, CVBS1, B_OUT, hz) / low), "gsh_%s", min_cen_max[i]);
    }
}

static double output_for_grey(rig *r, double ire)
{
    FEED(r, CVBS1, .luma_v = ire * V_PER_IRE);
    run_lines(r, 100);
    return dc(r, B_OUT);
}

/* Two grey rasters in the bent part of the curve give its slope, and where it leaves the plain
 * line. The black detector first has time to forget the black of the set-up. */
static knee knee_between(const char *field, int code, double first_ire, double second_ire)
{
    rig *plain = settled(tb1261f_white_step);
    output_for_grey(plain, 50);
    run_fields(plain, 3);
    rig *bent = rig_copy(plain);
    set(bent, "%s=%d", field, code);
    const double first = output_for_grey(plain, first_ire);
    const double first_gap = output_for_grey(bent, first_ire) - first;
    const double second = output_for_grey(plain, second_ire);
    const double second_gap = output_for_grey(bent, second_ire) - second;
    return (knee){first_ire + (second_ire - first_ire) * first_gap / (first_gap - second_gap),
                  1 + (second_gap - first_gap) / (second - first)};
}

METHOD(luma_gamma, "vy_gamma_* gy_gamma")
{
    double slopes = 0;
    for (int code = 1; code <= 3; code++) {
        const knee found = knee_between("y_gamma_point", code, 92, 100);
        report(found.at, "vy_gamma_%d", 100 - 10 * code);
        slopes += found.slope;
    }
    report(db(slopes / 3), "gy_gamma");
}

METHOD(black_stretch, "vblex_* gblex")
{
    double slopes = 0;
    for (int code = 1; code <= 3; code++) {
        const knee found = knee_between("black_stretch", code, 20, 14);
        report(found.at, "vblex_%d", 15 + 10 * code);
        slopes += found.slope;
    }
    report(slopes / 3, "gblex");
}

METHOD(dc_restoration, "vdcrest_*")
{
    static const int percent[] = {120, 90, 100, 110};
    rig *r = settled(tb1261f_white_step);
    const double black = output_for_grey(r, 0);
    const double true_white = output_for_grey(r, 100) - black;
    run_fields(r, 12);
    for (int code = 0; code < COUNT(percent); code++) {
        if (percent[code] != 100) {
            set(r, "dc_restore=%d", code);
            report((dc(r, B_OUT) - black) / true_white, "vdcrest_%d", percent[code]);
        }
    }
    report((measured("vdcrest_120") - measured("vdcrest_90")) / 4, "vdcrest_step");
}

METHOD(white_peak_suppressor, "vwps")
{
    rig *r = settled(tb1261f_white_step);
    FEED(r, CVBS1, .pattern = RAMP, .luma_v = 120 * V_PER_IRE);
    set(r, "wps=0 bright=63");
    const jungle_trace line = look(r, B_OUT);
    report(mean(line, 57.5, 59.5) - mean(line, 13, 15), "vwps");
}

METHOD(vm_output, "fvsm gvsm_* vvmmblk")
{
    static const char *const settings[] = {"m10", "m3", "0", "off"};
    rig *r = settled(tb1261f_black);
    FEED(r, CVBS1, .luma_v = 0.35, .sine_vpp = 0.1);
    const double hz = peak_hz(r, CVBS1, VM_OUT, 1e6, 7e6);
    report(hz, "fvsm");
    for (int code = 0; code < COUNT(settings); code++) {
        set(r, "vm_g=%d", code);
        report(db(gain_at(r, CVBS1, VM_OUT, hz)), "gvsm_%s", settings[code]);
    }

    set(r, "vm_g=2");
    search s = threshold(0, 1.5, 0.002);
    while (trying(&s)) {
        hold(r, YS_YM, s.at);
        s.reading = db(gain_at(r, CVBS1, VM_OUT, hz)) < measured("gvsm_0") - 20;
    }
    report(s.at, "vvmmblk");
}

/* The pulse counts as distorted once it dips 2 % of its height below black. */
static bool undershoots(rig *r)
{
    const jungle_trace line = look(r, B_OUT);
    const jungle_level pulse = jungle_measure_level(gate(line, 34, 40));
    return mean(line, 20, 30) - pulse.low > 0.02 * pulse.peak_to_peak;
}

METHOD(vm_timing, "tvm2t_? tvm_bus")
{
    rig *r = settled(tb1261f_white_step);
    FEED(r, CVBS1, .pattern = PULSE, .luma_v = 0.7);
    int sharpness = 63;
    do {
        set(r, "sharpness=%d", sharpness);
    } while (undershoots(r) && sharpness-- > 0);

    for (int code = 0; code < 2; code++) {
        set(r, "vm_p=%d", code);
        const traces line = LOOK(r, B_OUT, VM_OUT);
        const jungle_trace pulse = gate(line.of[0], 34, 40);
        const double half_v = (mean(line.of[0], 20, 30) + jungle_measure_level(pulse).high) / 2;
        report(jungle_measure_crest(gate(line.of[1], 34, 40)) -
                   jungle_measure_edge(pulse, half_v, JUNGLE_EDGE_RISING, 0),
               "tvm2t_%d", code);
    }
    report(measured("tvm2t_1") - measured("tvm2t_0"), "tvm_bus");
}
