/* The RGB interface. Every limit is lost, so all of these rows are unscored. */
#include "tests/datasheet/m52778sp/setups.h"

static const char CHANNELS[] = "rgb";

METHOD(gain, "video_gain video_output_max contrast_*")
{
    rig *r = settled(m52778sp_white_step);
    report(db(swing(r, G_OUT) / 0.7), "video_gain");
    hold(r, CONTRAST, 0);
    report(swing(r, G_OUT), "contrast_pin26_low");
    hold(r, CONTRAST, 2.9);
    report(swing(r, G_OUT), "contrast_pin26_high");
    set(r, "contrast_cont=127");
    report(swing(r, G_OUT), "video_output_max");

    r = settled(m52778sp_black);
    FEED(r, TV_IN, .luma_v = 0.357, .sine_vpp = 0.714, .sine_hz = 100e3);
    report(sine_vpp(r, G_OUT, 100e3), "contrast_normal");
    set(r, "contrast_cont=0");
    report(sine_vpp(r, G_OUT, 100e3), "contrast_min");
}

METHOD(black_levels, "brightness_* offset_?g cut_off_range_?")
{
    rig *r = settled(m52778sp_black);
    const double normal_v = dc(r, G_OUT);
    report(normal_v, "brightness_normal");
    report(dc(r, R_OUT) - normal_v, "offset_rg");
    report(dc(r, B_OUT) - normal_v, "offset_bg");
    set(r, "bright_cont=0");
    report(dc(r, G_OUT) - normal_v, "brightness_min");
    set(r, "bright_cont=127");
    report(dc(r, G_OUT) - normal_v, "brightness_max");
    for (int i = 0; i < 3; i++) {
        set(r, "cut_off_%c=0", CHANNELS[i]);
        const double low_v = dc(r, R_OUT + i);
        set(r, "cut_off_%c=255", CHANNELS[i]);
        report(dc(r, R_OUT + i) - low_v, "cut_off_range_%c", CHANNELS[i]);
    }
}

METHOD(drives, "drive_range_?")
{
    rig *r = settled(m52778sp_white_step);
    for (int i = 0; i < 3; i += 2) {
        set(r, "drive_%c=0", CHANNELS[i]);
        const double least_v = swing(r, R_OUT + i);
        set(r, "drive_%c=63", CHANNELS[i]);
        report(db(swing(r, R_OUT + i) / least_v), "drive_range_%c", CHANNELS[i]);
    }
}

/* SGE is lost; a step of 0.2 V stands in for it. */
static rig *with_difference_on(int pin)
{
    rig *r = settled(m52778sp_black);
    FEED(r, pin, STEP, -0.2, .no_sync = true, .dc_v = 3);
    run_fields(r, 0.5);
    return r;
}

METHOD(matrix, "matrix_* color_control_?")
{
    rig *r = with_difference_on(BY_IN);
    report(swing(r, B_OUT), "matrix_b");
    report(-swing(r, G_OUT), "matrix_g_from_by");
    r = with_difference_on(RY_IN);
    report(swing(r, R_OUT), "matrix_r");
    report(-swing(r, G_OUT), "matrix_g_from_ry");
    set(r, "color_cont=127");
    report(swing(r, R_OUT), "color_control_1");
    set(r, "color_cont=0");
    report(swing(r, R_OUT), "color_control_2");
}

/* SGD is lost; a 1 V window with 20 ns edges stands in for it, at a clock that can draw them. */
METHOD(insertion, "ext_rgb_? osd_speed_?")
{
    static const int inputs[] = {R_IN, G_IN, B_IN, FAST_BLANKING};
    rig *r = RIG(.clock_hz = 108e6);
    set(r, "contrast_cont=64");
    FEED(r, TV_IN, .luma_v = 0);
    run_fields(r, 3);
    for (int i = 0; i < COUNT(inputs); i++) {
        FEED(r, inputs[i], WINDOW, 1, .edge_s = 20e-9, .no_sync = true);
    }
    const traces out = LOOK(r, R_OUT, G_OUT, B_OUT);
    for (int i = 0; i < 3; i++) {
        report(mean(out.of[i], 30, 42) - mean(out.of[i], 16, 24), "ext_rgb_%c", CHANNELS[i]);
    }
    report(step_time(out.of[1], 22, 30, 0.9) - step_time(out.of[1], 22, 30, 0.1), "osd_speed_1");
    report(step_time(out.of[1], 42, 50, 0.9) - step_time(out.of[1], 42, 50, 0.1), "osd_speed_2");
}

CHECK(fast_blanking_puts_external_rgb_in_place_of_the_picture)
{
    rig *r = settled(m52778sp_white_step);
    FEED(r, B_IN, STEP, 0.35, .no_sync = true);
    hold(r, FAST_BLANKING, 0.4);
    expect(swing(r, B_OUT), 1.98, 2.02, "blue with pin 31 low");
    hold(r, FAST_BLANKING, 1);
    expect(swing(r, B_OUT), 0.98, 1.02, "blue with pin 31 high");
    expect(swing(r, R_OUT), -0.01, 0.01, "red with pin 31 high");
}

CHECK(the_peak_limiter_pulls_pin_26_down_until_white_is_at_its_level)
{
    for (int level = 0; level <= 8; level += 4) {
        const double limit_v = 1.6 + 0.2 * level;
        rig *r = settled(m52778sp_white_step);
        set(r, "contrast_cont=127 peak_acl_msb=%d peak_acl_lsb=%d", level / 8, level % 8);
        run_fields(r, 1.5);
        expect(swing(r, G_OUT), limit_v - 0.05, limit_v + 0.05, "white at level %d", level);
        expect(dc(r, CONTRAST), 1, 2.85, "pin 26");
    }
}
