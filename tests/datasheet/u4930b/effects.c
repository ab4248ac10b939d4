/* Every write field changes a pin or a status bit. */
#include "tests/datasheet/u4930b/setups.h"

static rig *grey_with_detail(void)
{
    rig *r = settled(u4930b_black);
    FEED(r, CVBS1, .luma_v = 0.25, .sine_vpp = 0.1, .sine_hz = 4e6);
    run_fields(r, 4);
    return r;
}

static void feed_hot_white(rig *r)
{
    FEED(r, CVBS1, .pattern = STEP, .luma_v = 0.95);
}

static void shorten_the_field(rig *r)
{
    scan(r, LINE_625_HZ, 290);
}

static void raise_the_line_rate(rig *r)
{
    scan(r, 15700, 312.5);
}

#define AFTER_FLYBACK .wait_s = 21e-3

static const effect effects[] = {
    {"brightness", 71, 72, G_OUT, u4930b_black, AFTER_FLYBACK},
    {"contrast", 58, 59, G_OUT, u4930b_white_step, AFTER_FLYBACK},
    {"tint", 64, 70, BY_OUT, u4930b_ntsc, AFTER_FLYBACK},
    {"saturation", 72, 73, B_OUT, u4930b_pal, AFTER_FLYBACK},
    {"sharpness", 16, 20, G_OUT, u4930b_white_step, AFTER_FLYBACK},
    {"r_drive", 30, 31, R_OUT, u4930b_white_step},
    {"b_drive", 30, 31, B_OUT, u4930b_white_step},
    {"r_cut_off", 128, 129, R_OUT, u4930b_black},
    {"g_cut_off", 128, 129, G_OUT, u4930b_black},
    {"b_cut_off", 128, 129, B_OUT, u4930b_black},
    {"trp", 3, 0, G_OUT, grey_with_detail},
    {"trpd", 0, 1, G_OUT, grey_with_detail},
    {"auto", 0, 1, 0, u4930b_ntsc, "color_standard=0", "stid", .wait_s = 0.2},
    {"color_standard", 0, 6, BY_OUT, u4930b_pal},
    {"ydl", 4, 5, G_OUT, u4930b_white_step},
    {"isb", 0, 1, SCART_OUT, u4930b_white_step},
    {"isa", 0, 1, TXT_OUT, u4930b_white_step},
    {"bpfc", 1, 0, BY_OUT, u4930b_pal},
    {"bpfd", 0, 1, BY_OUT, u4930b_pal},
    {"vmut", 0, 1, G_OUT, u4930b_white_step},
    {"bls", 0, 1, G_OUT, grey_with_detail},
    {"pacl", 1, 0, G_OUT, u4930b_black, .then = feed_hot_white},
    {"h_shift", 32, 33, H_OUT, u4930b_black},
    {"v_slope", 32, 36, V_PLUS, u4930b_black},
    {"comp", 0, 1, V_PLUS, u4930b_black},
    {"v_size", 32, 36, V_PLUS, u4930b_black},
    {"s_correction", 32, 40, V_PLUS, u4930b_black},
    {"v_shift", 32, 36, V_PLUS, u4930b_black},
    {"ff", 0, 1, V_PLUS, u4930b_no_sync, .wait_s = 25e-3},
    {"vdsm", 0, 1, V_PLUS, u4930b_black, .then = shorten_the_field, .watch_s = 60e-3},
    {"ph1t", 0, 1, H_OUT, u4930b_black, .then = raise_the_line_rate},
    {"hpd", 0, 1, H_OUT, u4930b_black},
    {"serv", 0, 1, V_PLUS, u4930b_black},
    {"vpe", 0, 1, V_MINUS, u4930b_black},
};
EFFECTS(effects)
