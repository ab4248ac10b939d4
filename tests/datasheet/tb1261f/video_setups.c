#include "tests/datasheet/tb1261f/video_setups.h"

enum {
    FIELDS_TO_LOCK = 12
};

static rig *prepared(rig *r)
{
    hold(r, ABCL, 6.5);
    set(r, "rgb_mute=0 bright=64 r_cutoff=128 g_cutoff=128 b_cutoff=128 dc_restore=2 wps=1");
    run_fields(r, FIELDS_TO_LOCK);
    return r;
}

rig *tb1261f_black_at(double clock_hz)
{
    rig *r = RIG(.clock_hz = clock_hz);
    FEED(r, CVBS1, .luma_v = 0);
    return prepared(r);
}

rig *tb1261f_black(void)
{
    return tb1261f_black_at(JUNGLE_DEFAULT_CLOCK_HZ);
}

rig *tb1261f_white_step(void)
{
    rig *r = settled(tb1261f_black);
    FEED(r, CVBS1, .pattern = STEP, .luma_v = 0.7);
    set(r, "contrast=127 color=0");
    return r;
}

static rig *in_colour(rig *r, int system_code, video signal)
{
    feed(r, CVBS1, signal);
    set(r, "color_system=%d y_mute=1 contrast=127 bright=127", system_code);
    run_fields(r, 6);
    return r;
}

rig *tb1261f_pal(void)
{
    return in_colour(
        settled(tb1261f_black), 4,
        (video){RAINBOW, 0.35, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3, .chroma_vpp = 0.3});
}

rig *tb1261f_ntsc(void)
{
    rig *r = RIG();
    scan_525(r);
    FEED(r, CVBS1, .luma_v = 0);
    return in_colour(prepared(r), 2,
                     (video){RAINBOW, 0.35, .color = JUNGLE_COLOR_NTSC, .burst_vpp = 0.286,
                             .chroma_vpp = 0.286});
}

rig *tb1261f_secam(void)
{
    return in_colour(
        settled(tb1261f_black), 5,
        (video){BARS, 0.7, .color = JUNGLE_COLOR_SECAM, .burst_vpp = 0.2, .secam_field_id = true});
}
