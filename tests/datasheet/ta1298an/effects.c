/* Every write field changes a pin or a status bit. */
#include "tests/datasheet/ta1298an/setups.h"

/* A picture whose darkest part is grey, once the detectors have found that out. */
static rig *greyish(void)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, STEP, 0.3, .pedestal_v = 0.04);
    run_fields(r, 4);
    return r;
}

static rig *bright(void)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, FLAT, 0.85);
    set(r, "uni_color=64");
    run_fields(r, 3);
    return r;
}

static rig *overloaded(void)
{
    rig *r = settled(ta1298an_white_step);
    hold(r, ABCL, 5.5);
    return r;
}

static rig *coloured(void)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, FLAT, 0.3, .sine_vpp = 0.02, .sine_hz = 4e6);
    feed_rainbow_uv(r, UQ_IN, 0.2, VI_IN, 0.2);
    return r;
}

static rig *with_rgb_inputs(void)
{
    rig *r = settled(ta1298an_osd);
    PICTURE(r, OSD_R, STEP, 0.5);
    PICTURE(r, R_IN, STEP, 0.3);
    run_lines(r, 80);
    hold(r, ABCL, 5.9);
    return r;
}

static void select_text(rig *r)
{
    hold(r, YS1, 0);
    hold(r, YS2, 5);
}

static void feed_strong_blue(rig *r)
{
    PICTURE(r, UQ_IN, STEP, 0.4);
}

static void weaken_the_burst(rig *r)
{
    PICTURE(r, C_IN, FLAT, .color = JUNGLE_COLOR_PAL, .burst_vpp = 7e-3);
}

static void feed_subcarrier(rig *r)
{
    FEED(r, Y1_IN, .luma_v = 0.35, .sine_vpp = 0.2, .sine_hz = PAL_HZ);
}

/* Black at the left edge, and ever lighter from there. */
static void feed_ramp(rig *r)
{
    PICTURE(r, Y2_IN, RAMP, 0.7);
}

static const effect effects[] = {
    {"p_mute", 0, 1, G_OUT, ta1298an_white_step},
    {"uni_color", 100, 101, G_OUT, ta1298an_white_step},
    {"brightness", 128, 129, G_OUT, ta1298an_black},
    {"color", 64, 65, B_OUT, coloured},
    {"y_mute", 1, 0, G_OUT, ta1298an_white_step},
    {"tint", 64, 66, B_OUT, coloured},
    {"ym_sw", 0, 1, G_OUT, ta1298an_white_step},
    {"sharpness", 64, 66, G_OUT, ta1298an_white_step, "apacon_peak_f0=1"},
    {"ynr", 0, 1, G_OUT, coloured, "apacon_peak_f0=1"},
    {"rgb_brightness", 64, 65, R_OUT, ta1298an_text},
    {"wps_l", 0, 1, G_OUT, ta1298an_white_step, "sub_contrast=31"},
    {"hi_brt", 0, 1, B_OUT, coloured},
    {"rgb_contrast", 64, 65, R_OUT, with_rgb_inputs, .then = select_text},
    {"sub_color", 16, 18, UQ_OUT, ta1298an_pal},
    {"color_gamma", 0, 1, R_OUT, coloured},
    {"clt", 0, 1, B_OUT, ta1298an_black, "color_system=1", .then = feed_strong_blue},
    {"sub_contrast", 16, 17, G_OUT, ta1298an_white_step},
    {"y_gamma_curve", 0, 1, G_OUT, bright},
    {"flesh", 0, 1, B_OUT, coloured},
    {"g_r_drive", 64, 65, G_OUT, ta1298an_white_step},
    {"dr_sw", 0, 1, R_OUT, ta1298an_white_step, "g_r_drive=70"},
    {"b_drive", 64, 65, B_OUT, ta1298an_white_step},
    {"yout_gamma", 0, 1, G_OUT, ta1298an_white_step},
    {"horizontal_position", 16, 17, H_OUT, ta1298an_black},
    {"test2", 0, 1, SYNC_OUT, ta1298an_black},
    {"v_off", 0, 1, VP_OUT, ta1298an_black},
    {"h_blk", 0, 1, G_OUT, ta1298an_black},
    {"r_cut_off", 128, 130, R_OUT, ta1298an_black},
    {"g_cut_off", 128, 130, G_OUT, ta1298an_black},
    {"b_cut_off", 128, 130, B_OUT, ta1298an_black},
    {"r_y_phase", 0, 1, R_OUT, coloured},
    {"r_b_gain", 0, 1, R_OUT, coloured},
    {"g_b_gain", 0, 1, G_OUT, coloured},
    {"g_y_phase", 0, 1, G_OUT, coloured},
    {"color_system", 3, 1, UQ_OUT, ta1298an_pal},
    {"p_n_id", 0, 1, 0, ta1298an_pal, .status = "color_system", .then = weaken_the_burst,
     .wait_s = 0.08},
    {"bb_sw", 0, 1, B_OUT, ta1298an_black},
    {"osd_sl", 0, 1, R_OUT, with_rgb_inputs},
    {"os_acl", 0, 1, R_OUT, with_rgb_inputs},
    {"tx_acl", 0, 1, R_OUT, with_rgb_inputs, .then = select_text},
    {"vsm_phase", 2, 3, VSM_OUT, ta1298an_white_step},
    {"vsm_gain", 0, 1, VSM_OUT, ta1298an_white_step},
    {"vsm_pb", 0, 1, VSM_OUT, coloured},
    {"apacon_peak_f0", 1, 2, G_OUT, ta1298an_white_step},
    {"dc_restoration_point", 0, 1, G_OUT, bright, "dc_restoration_rate=7"},
    {"dc_restoration_rate", 0, 1, G_OUT, bright},
    {"dc_rest_limit", 0, 1, G_OUT, bright, "dc_restoration_rate=7"},
    {"black_stretch_point", 0, 1, G_OUT, greyish, "bsg=0"},
    {"apl_vs_bsp", 0, 1, G_OUT, greyish, "bsg=0"},
    {"y_gamma_pnt", 0, 1, G_OUT, bright, "y_gamma_curve=3"},
    {"cde", 0, 1, B_OUT, coloured, "apacon_peak_f0=1"},
    {"shr_tracking", 3, 2, G_OUT, ta1298an_white_step, "apacon_peak_f0=1"},
    {"rgb_gamma", 0, 1, G_OUT, ta1298an_white_step},
    {"blc", 0, 1, G_OUT, greyish},
    {"bsg", 1, 0, G_OUT, greyish},
    {"bdl", 0, 1, G_OUT, greyish, "bsg=0"},
    {"bs_are", 0, 1, G_OUT, ta1298an_black, "bsg=0", .then = feed_ramp},
    {"dynamic_abl_point", 0, 1, G_OUT, overloaded, "dynamic_abl_gain=7"},
    {"dynamic_abl_gain", 0, 1, G_OUT, overloaded},
    {"acb_sw", 0, 1, R_OUT, ta1298an_black},
    {"vm_lmt", 0, 1, VSM_OUT, coloured},
    {"abl_point", 0, 1, G_OUT, overloaded, "abl_gain=7"},
    {"abl_gain", 0, 1, G_OUT, overloaded},
    {"rgb_out_mode", 0, 1, G_OUT, ta1298an_black},
    {"hd_out", 0, 1, HD_OUT, ta1298an_black, "acb_sw=1"},
    {"v_blk", 0, 1, G_OUT, ta1298an_black},
    {"vertical_frequency", 0, 2, VP_OUT, ta1298an_no_sync, .watch_s = 50e-3},
    {"vertical_position", 0, 1, VP_OUT, ta1298an_black},
    {"y_delay_time", 0, 1, Y1_OUT, ta1298an_black},
    {"tof_f0", 0, 1, UQ_OUT, ta1298an_pal},
    {"tof_q", 0, 7, UQ_OUT, ta1298an_pal, "tof_f0=1 sub_color=31"},
    {"decoder_tint", 64, 70, UQ_OUT, ta1298an_pal},
    {"c_trap", 0, 1, Y1_OUT, ta1298an_pal, .then = feed_subcarrier},
};
EFFECTS(effects)
