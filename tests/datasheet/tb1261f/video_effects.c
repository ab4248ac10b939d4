/* An effect for each field of the video path. */
#include "tests/datasheet/tb1261f/video_setups.h"

static rig *bars(void)
{
    rig *r = settled(tb1261f_pal);
    FEED(r, CVBS1, BARS, 0.7, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3);
    set(r, "y_mute=0 contrast=64 bright=64 c_trap=1");
    return r;
}

static void add_second_input(rig *r)
{
    FEED(r, CVBS2, .pattern = RAMP, .luma_v = 0.7);
}

static void key_second_input(rig *r)
{
    add_second_input(r);
    hold(r, YS, 2);
}

static void add_chroma_input(rig *r)
{
    FEED(r, C_IN, .no_sync = true, .sine_vpp = 0.3, .sine_hz = PAL_HZ);
}

static void key_text(rig *r)
{
    hold(r, YS_YM, 3);
}

static void limit_beam(rig *r)
{
    hold(r, ABCL, 5.2);
}

static void send_grey(rig *r)
{
    FEED(r, CVBS1, .luma_v = 0.14);
}

static void send_overload(rig *r)
{
    FEED(r, CVBS1, .pattern = RAMP, .luma_v = 0.9);
}

/* On NTSC, luma detail at the subcarrier gives colour that alternates from line to line. */
static void send_cross_colour(rig *r)
{
    FEED(r, CVBS1, .luma_v = 0.35, .sine_vpp = 0.2, .sine_hz = NTSC_HZ, .color = JUNGLE_COLOR_NTSC,
         .burst_vpp = 0.286);
}

static void weaken_burst(rig *r, double vpp)
{
    video signal = fed(r, CVBS1);
    signal.burst_vpp = vpp;
    feed(r, CVBS1, signal);
}

static void remove_burst(rig *r)
{
    weaken_burst(r, 0);
}

static void send_2_mv(rig *r)
{
    weaken_burst(r, 2e-3);
}

static void send_2_5_mv(rig *r)
{
    weaken_burst(r, 2.5e-3);
}

static void kill_then_send_3_mv(rig *r)
{
    remove_burst(r);
    run_fields(r, 3);
    weaken_burst(r, 3e-3);
}

/* The IF amplifier, given no signal, runs out of gain. */
static void starve_if(rig *r)
{
    set(r, "rf_agc=32 pif_freq=2");
    FEED_RADIO(r, 79, 38.9e6, {{38.9e6, 30}});
}

#define KILLER_S 0.1

static const effect video_effects[] = {
    {"video_sw", 0, 1, Y_OUT, bars, "y_mon_out=1 rgb_yuv=1", .then = add_second_input},
    {"y_mon_out", 0, 1, Y_OUT, bars},
    {"y_c_sw", 0, 1, Y_OUT, bars, "y_mon_out=1", .then = add_chroma_input},
    {"c_in_sw", 0, 1, CR_OUT, bars},
    {"cbcr_sw", 0, 1, B_OUT, bars, .then = add_second_input},
    {"ys_in", 0, 1, B_OUT, bars, .then = key_second_input},
    {"rgb_yuv", 0, 1, B_OUT, bars, .then = key_second_input},

    {"c_trap", 0, 1, Y_OUT, bars},
    {"y_dl", 3, 4, Y_OUT, bars},
    {"y_mute", 0, 1, G_OUT, bars},
    {"sharpness", 32, 36, G_OUT, bars},
    {"coring", 0, 1, G_OUT, bars},
    {"shoot_balance", 3, 4, G_OUT, bars},
    {"black_stretch", 0, 3, G_OUT, bars, .then = send_grey, .wait_s = 0.05},
    {"y_gamma_point", 0, 1, G_OUT, bars},
    {"dc_restore", 2, 3, G_OUT, bars},
    {"vm_p", 0, 1, VM_OUT, bars},
    {"vm_g", 1, 2, VM_OUT, bars},

    {"color_system", 4, 3, 0, bars, .status = "color_system", .wait_s = KILLER_S},
    {"f_id", 0, 1, CR_OUT, bars, .then = remove_burst, .wait_s = KILLER_S},
    {"pn_id_s", 0, 1, 0, tb1261f_pal, .status = "color_system", .then = send_2_mv,
     .wait_s = KILLER_S},
    {"bpf_tof", 0, 1, CR_OUT, bars},
    {"n_comb", 0, 1, CR_OUT, tb1261f_ntsc, .then = send_cross_colour},
    {"black_adj_r_y", 8, 10, CR_OUT, bars},
    {"black_adj_b_y", 8, 10, CB_OUT, bars},
    {"color", 64, 65, B_OUT, bars},
    {"tint", 64, 65, B_OUT, bars},
    {"demo_p", 0, 1, R_OUT, bars},
    {"col_gamma", 0, 1, R_OUT, bars},

    {"s_inhibit", 0, 1, 0, tb1261f_secam, "color_system=0", "color_system", .wait_s = KILLER_S},
    {"s_gp_phase", 1, 3, 0, tb1261f_secam, .status = "color_system", .then = send_2_5_mv,
     .wait_s = KILLER_S},
    {"s_id_sense", 0, 1, 0, tb1261f_secam, .status = "color_system", .then = kill_then_send_3_mv,
     .wait_s = KILLER_S},
    {"s_id_m", 0, 1, 0, tb1261f_secam, .status = "color_system", .then = send_2_mv,
     .wait_s = KILLER_S},
    {"hp_boost", 0, 1, CR_OUT, tb1261f_secam},
    {"s_col_feint", 0, 1, CR_OUT, tb1261f_secam, .then = starve_if, .wait_s = 0.1},

    {"contrast", 64, 65, G_OUT, bars},
    {"bright", 64, 65, G_OUT, bars},
    {"brt_on_rgb", 0, 1, G_OUT, bars, "bright=100", .then = key_text},
    {"wps", 0, 1, G_OUT, tb1261f_white_step, .then = send_overload},
    {"r_cutoff", 128, 130, R_OUT, bars},
    {"g_cutoff", 128, 130, G_OUT, bars},
    {"b_cutoff", 128, 130, B_OUT, bars},
    {"b_drive", 64, 65, B_OUT, bars},
    {"rg_drive", 64, 65, G_OUT, bars},
    {"drive_ref", 0, 1, R_OUT, bars, "rg_drive=100"},
    {"abl_sp", 0, 1, G_OUT, bars, .then = limit_beam},
    {"abl_g", 2, 3, G_OUT, bars, .then = limit_beam},
    {"rgb_mute", 0, 1, G_OUT, bars},
    {"blue_back", 0, 1, B_OUT, bars},
    {"blk_sw", 0, 1, G_OUT, bars},

    {"dac1", 0, 1, 19, bars},
    {"dac2", 0, 1, 36, bars},
    {"dac3", 0, 1, 66, bars},
    {"test", 0, 0x10, CW_OUT, bars},
};
EFFECTS(video_effects)
