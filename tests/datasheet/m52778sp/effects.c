/* Every write field changes a pin or a status bit. */
#include "tests/datasheet/m52778sp/setups.h"

static rig *high_carrier(void)
{
    rig *r = settled(m52778sp_idle);
    FEED_RADIO(r, VIF_IN, PICTURE_IF_HZ, {{PICTURE_IF_HZ + 50e3, 90}});
    run(r, PICTURE_SETTLING_S);
    return r;
}

static const effect effects[] = {
    {"pos_neg", 0, 1, VIDEO_OUT, m52778sp_picture_carrier},
    {"delay_adj", 32, 33, RF_AGC, m52778sp_picture_carrier},
    {"vco_adj", 32, 33, AFT_OUT, high_carrier},
    {"defeat", 0, 1, AFT_OUT, high_carrier},
    {"video_out_gain", 0, 1, VIDEO_OUT, m52778sp_picture_carrier},
    {"sif_45_60", 0, 1, FM_DIRECT_OUT, m52778sp_sound_carrier},
    {"audio_sw", 0, 1, AUDIO_OUT, m52778sp_sound_carrier},
    {"audio_att", 127, 126, AUDIO_OUT, m52778sp_sound_carrier},
    {"tv_ext", 0, 1, Y_SW_OUT, m52778sp_white_step},
    {"trap", 0, 1, G_OUT, m52778sp_pal},
    {"dtrap", 0, 1, G_OUT, m52778sp_pal, "trap=1"},
    {"ftrap1", 1, 0, G_OUT, m52778sp_pal, "trap=1"},
    {"ftrap2", 0, 1, G_OUT, m52778sp_pal, "trap=1"},
    {"dl_time_adj", 2, 3, G_OUT, m52778sp_white_step},
    {"dl_fine_adj", 0, 1, G_OUT, m52778sp_white_step},
    {"sharpness", 32, 33, G_OUT, m52778sp_white_step},
    {"video_mute", 0, 1, G_OUT, m52778sp_white_step},
    {"system_auto", 0, 1, 0, m52778sp_secam, "system_set=0", "secam", .wait_s = 50e-3},
    {"system_set", 0, 6, BY_OUT, m52778sp_pal},
    {"tint_cont", 63, 65, BY_OUT, m52778sp_ntsc},
    {"color_cont", 64, 65, B_OUT, m52778sp_pal},
    {"contrast_cont", 64, 65, G_OUT, m52778sp_white_step},
    {"bright_cont", 64, 65, G_OUT, m52778sp_black},
    {"drive_r", 32, 33, R_OUT, m52778sp_white_step},
    {"drive_b", 32, 33, B_OUT, m52778sp_white_step},
    {"cut_off_r", 128, 130, R_OUT, m52778sp_black},
    {"cut_off_g", 128, 130, G_OUT, m52778sp_black},
    {"cut_off_b", 128, 130, B_OUT, m52778sp_black},
    {"peak_acl_msb", 1, 0, G_OUT, m52778sp_white_step},
    {"peak_acl_lsb", 0, 1, G_OUT, m52778sp_white_step, "contrast_cont=127"},
    {"afc_gain", 0, 1, AFC1, m52778sp_black},
    {"h_fo_adj", 1, 0, H_OUT, m52778sp_idle},
    {"afc2_h_phase", 8, 9, H_OUT, m52778sp_black},
    {"h_stop", 0, 1, H_OUT, m52778sp_black},
    {"v_size", 41, 50, RAMP_PLUS, m52778sp_black},
    {"v_position", 16, 24, RAMP_PLUS, m52778sp_black},
    {"sub_position", 0, 1, RAMP_PLUS, m52778sp_black},
    {"sub_position", 2, 3, RAMP_MINUS, m52778sp_black},
    {"service_sw", 0, 1, RAMP_PLUS, m52778sp_black},
};
EFFECTS(effects)
