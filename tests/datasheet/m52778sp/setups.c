#include "tests/datasheet/m52778sp/setups.h"

static rig *aligned(rig *r)
{
    set(r,
        "contrast_cont=64 bright_cont=64 color_cont=64 tint_cont=63 cut_off_r=128 cut_off_g=128");
    set(r, "cut_off_b=128 v_size=41 v_position=16 h_fo_adj=1 delay_adj=32 audio_att=127");
    return r;
}

rig *m52778sp_idle(void)
{
    rig *r = aligned(RIG());
    run_fields(r, 1);
    return r;
}

rig *m52778sp_black(void)
{
    rig *r = settled(m52778sp_idle);
    FEED(r, TV_IN, .luma_v = 0);
    run_fields(r, 8);
    return r;
}

rig *m52778sp_white_step(void)
{
    rig *r = settled(m52778sp_black);
    FEED(r, TV_IN, STEP, 0.7);
    return r;
}

static rig *with_bars(rig *r, int system, jungle_color color, double burst_vpp, int fields)
{
    FEED(r, TV_IN, BARS, 0.7, .color = color, .burst_vpp = burst_vpp);
    set(r, "system_set=%d", system);
    run_fields(r, fields);
    return r;
}

rig *m52778sp_pal(void)
{
    return with_bars(settled(m52778sp_black), 0, JUNGLE_COLOR_PAL, 0.285, 6);
}

rig *m52778sp_ntsc(void)
{
    rig *r = RIG();
    scan_525(r);
    return with_bars(aligned(r), 6, JUNGLE_COLOR_NTSC, 0.285, 10);
}

rig *m52778sp_secam(void)
{
    return with_bars(settled(m52778sp_black), 1, JUNGLE_COLOR_SECAM, 0.215, 6);
}

rig *m52778sp_picture_carrier(void)
{
    rig *r = settled(m52778sp_idle);
    FEED_RADIO(r, VIF_IN, PICTURE_IF_HZ, {{PICTURE_IF_HZ, 90, .video_depth = -0.875}},
               .video = {STEP, 0.7});
    run_fields(r, 2);
    return r;
}

rig *m52778sp_sound_carrier(void)
{
    rig *r = settled(m52778sp_idle);
    FEED_RADIO(r, LIMITER_IN, .carriers = {{6e6, 100, SOUND_TONE_HZ, .fm_hz = 50e3}});
    run(r, 20e-3);
    return r;
}
