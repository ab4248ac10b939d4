/* RGB processing. */
#include "tests/datasheet/u4930b/setups.h"

METHOD(output_levels, "rgb_output_level* rgb_black_level black_difference_* contrast_*")
{
    rig *r = settled(u4930b_white_step);
    const traces out = LOOK(r, R_OUT, G_OUT, B_OUT);
    const double black_v[3] = {mean(out.of[0], 20, 30), mean(out.of[1], 20, 30),
                               mean(out.of[2], 20, 30)};
    report(black_v[1], "rgb_black_level");
    report(black_v[0] - black_v[1], "black_difference_rg");
    report(black_v[1] - black_v[2], "black_difference_gb");
    report(black_v[0] - black_v[2], "black_difference_rb");
    report(swing(r, G_OUT), "rgb_output_level");

    /* The peak limiter would hold the greatest output down, so its filter is tied open. */
    hold(r, 19, 4);
    u4930b_adjust(r, "contrast", 127);
    const double most_v = swing(r, G_OUT);
    report(most_v, "rgb_output_level_max");
    u4930b_adjust(r, "contrast", 0);
    report(db(most_v / swing(r, G_OUT)), "contrast_range");
}

static double colour_db(rig *r, int saturation)
{
    u4930b_adjust(r, "saturation", saturation);
    const jungle_trace blue = look(r, B_OUT);
    return db(bar(blue, GREEN_BAR) - bar(blue, YELLOW_BAR));
}

METHOD(saturation, "saturation_*")
{
    rig *r = settled(u4930b_pal);
    u4930b_adjust(r, "contrast", 29);
    const double most_db = colour_db(r, 127);
    report(most_db - colour_db(r, 1), "saturation_range");
    report(most_db - colour_db(r, 0), "saturation_attenuation");
}

static double black_span_v(const char *field, int top_code)
{
    rig *r = settled(u4930b_black);
    u4930b_adjust(r, field, 0);
    const double low_v = dc(r, R_OUT);
    u4930b_adjust(r, field, top_code);
    return dc(r, R_OUT) - low_v;
}

METHOD(black_controls, "brightness_* cut_off_*")
{
    report(black_span_v("brightness", 127), "brightness_range");
    report(black_span_v("r_cut_off", 255), "cut_off_range");
}

METHOD(drive, "drive_range")
{
    rig *r = settled(u4930b_white_step);
    set(r, "r_drive=63 b_drive=0");
    report(db(swing(r, R_OUT) / swing(r, B_OUT)), "drive_range");
}

METHOD(beam_limiter, "beam_current_limit")
{
    rig *r = settled(u4930b_white_step);
    hold(r, BEAM_LIMIT, 3.6);
    const double open_v = swing(r, G_OUT);
    hold(r, BEAM_LIMIT, 2.2);
    report(db(swing(r, G_OUT) / open_v), "beam_current_limit");
}

METHOD(peak_limiter, "peak_acl_*")
{
    const double volts_per_ire = swing(settled(u4930b_white_step), G_OUT) / 100;
    for (int code = 0; code < 2; code++) {
        search s = threshold(100, 180, 0.5);
        while (trying(&s)) {
            rig *r = settled(u4930b_black);
            FEED(r, CVBS1, .pattern = STEP, .luma_v = 0.007 * s.at, .edge_s = 2e-6);
            set(r, "pacl=%d", code);
            run_to_picture(r, 120);
            run_lines(r, 100);
            s.reading = swing(r, G_OUT) < 0.997 * s.at * volts_per_ire;
            rig_close(r);
        }
        report(s.at, "peak_acl_%d", code ? 150 : 120);
    }
}

/* The picture's step is 2 V and the inserted one 1 V, so the output tells which is shown. */
static bool shows(rig *r, double switch_v, double step_v)
{
    hold(r, INSERT, switch_v);
    return fabs(swing(r, B_OUT) - step_v) < 0.02;
}

METHOD(insertion, "insert_switch_* rgb_insert_input_level")
{
    rig *r = settled(u4930b_white_step);
    FEED(r, B_IN, .pattern = STEP, .luma_v = 0.35, .no_sync = true);
    report_works(0.3, shows(r, 0, 2) && shows(r, 0.3, 2), "insert_switch_off");
    report_works(0.9, shows(r, 0.9, 1) && shows(r, 3, 1), "insert_switch_data");
    report_works(4, shows(r, 4, 0) && shows(r, 5, 0) && fabs(dc(r, B_OUT) - 3) < 0.02,
                 "insert_switch_osd");
    hold(r, INSERT, 2);
    report(0.35 * 2 / swing(r, B_OUT), "rgb_insert_input_level");
}

METHOD(bandwidths, "rgb_bandwidth_insertion rgb_bandwidth_colour_difference")
{
    rig *r = settled(u4930b_wideband);
    FEED(r, BY_IN, .no_sync = true, .sine_vpp = 0.2);
    run_to_picture(r, 60);
    run_lines(r, 50);
    report(corner_hz(r, BY_IN, B_OUT, 0.2e6, 6e6), "rgb_bandwidth_colour_difference");
    FEED(r, B_IN, .no_sync = true, .luma_v = 0.35, .sine_vpp = 0.2);
    hold(r, INSERT, 2);
    report(corner_hz(r, B_IN, B_OUT, 0.2e6, 13e6), "rgb_bandwidth_insertion");
}
