/* Traps, delay, sharpness and the black stretcher. */
#include "tests/datasheet/u4930b/setups.h"

static rig *swept(rig_setup *setup, const char *settings)
{
    rig *r = settled(setup);
    FEED(r, CVBS1, .luma_v = 0.35, .sine_vpp = 0.2);
    set(r, "%s", settings);
    return r;
}

METHOD(traps, "trap_*")
{
    static const struct {
        const char *name, *settings;
        double from_hz, to_hz;
    } traps[] = {
        {"443", "color_standard=0", 3e6, 5e6},
        {"358", "color_standard=6", 3e6, 5e6},
        {"secam_low", "trp=0", 4e6, 4.328e6},
        {"secam_high", "trp=0", 4.328e6, 4.7e6},
    };
    double least_db = INFINITY;
    for (int i = 0; i < COUNT(traps); i++) {
        rig *r = swept(u4930b_black, traps[i].settings);
        search s = summit(traps[i].from_hz, traps[i].to_hz, 2e3);
        while (trying(&s)) {
            s.reading = -gain_at(r, CVBS1, G_OUT, s.at);
        }
        report(s.at, "trap_frequency_%s", traps[i].name);
        least_db =
            fmin(least_db, db(gain_at(r, CVBS1, G_OUT, 0.2e6) / gain_at(r, CVBS1, G_OUT, s.at)));
    }
    report(least_db, "trap_suppression");
}

METHOD(bandwidths, "rgb_bandwidth_*trap*")
{
    report(corner_hz(swept(u4930b_black, "color_standard=0"), CVBS1, G_OUT, 0.2e6, 4.4e6),
           "rgb_bandwidth_trap_443");
    report(corner_hz(swept(u4930b_black, "color_standard=6"), CVBS1, G_OUT, 0.2e6, 3.5e6),
           "rgb_bandwidth_trap_358");
    report(corner_hz(swept(u4930b_black, "trpd=1"), CVBS1, G_OUT, 0.2e6, 11e6),
           "rgb_bandwidth_no_trap");
}

static double step_delay_s(rig *r, int code)
{
    set(r, "ydl=%d", code);
    return step_time(look(r, G_OUT), 32, 42, 0.5);
}

/* The datasheet names no reference point, so only differences can be measured. Each setting is
 * taken against the nominal one, and that against the shortest. */
METHOD(delay, "y_delay_*")
{
    static const struct {
        int code, ns;
    } steps[] = {{3, 90}, {2, 120}, {5, 180}, {7, 300}, {6, 360}};
    rig *r = settled(u4930b_white_step);
    set(r, "trpd=1");
    const double nominal_s = step_delay_s(r, 4);
    for (int i = 0; i < COUNT(steps); i++) {
        report(240e-9 + step_delay_s(r, steps[i].code) - nominal_s, "y_delay_%d", steps[i].ns);
    }
    report(90e-9 + nominal_s - step_delay_s(r, 3), "y_delay_240");
}

METHOD(sharpness, "sharpness_*")
{
    rig *r = swept(u4930b_black, "trpd=1");
    const double nominal = gain_at(r, CVBS1, G_OUT, 2e6);
    u4930b_adjust(r, "sharpness", 63);
    report(peak_hz(r, CVBS1, G_OUT, 0.5e6, 4e6), "sharpness_centre_frequency");
    report(db(gain_at(r, CVBS1, G_OUT, 2e6) / nominal), "sharpness_curve");
}

METHOD(black_stretch, "black_stretch_*")
{
    for (int ire = 30; ire <= 70; ire += 40) {
        rig *r = settled(u4930b_black);
        FEED(r, CVBS1, .luma_v = 0.007 * ire);
        run_fields(r, 8);
        const double plain_v = dc(r, G_OUT);
        set(r, "bls=1");
        report(dc(r, G_OUT) - plain_v, "black_stretch_%dire", ire);
    }
}

METHOD(mute, "video_mute_ratio")
{
    rig *r = swept(u4930b_black, "trpd=1");
    const double open = gain_at(r, CVBS1, R_OUT, 5e6);
    set(r, "vmut=1");
    report(db(gain_at(r, CVBS1, R_OUT, 5e6) / open), "video_mute_ratio");
}
