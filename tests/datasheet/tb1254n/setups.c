#include "tests/datasheet/tb1254n/setups.h"

static rig *locked(bool is_525)
{
    rig *r = RIG();
    if (is_525) {
        scan_525(r);
    }
    FEED(r, SYNC_IN, .luma_v = 0);
    hold(r, ABCL, 6.5);
    set(r, "rgb_mute=0 color=0 dc_rest=2 r_cut_off=63 g_cut_off=63 b_cut_off=63 wps=1");
    run_fields(r, 12);
    return r;
}

rig *tb1254n_black(void)
{
    return locked(false);
}

rig *tb1254n_white(void)
{
    rig *r = settled(tb1254n_black);
    FEED(r, Y_IN, STEP, 0.7);
    set(r, "uni_color=127");
    run_lines(r, 40);
    return r;
}

static rig *decoding(rig *r, int code, video bars)
{
    set(r, "y_mute=1 uni_color=127 color=43 brightness=127 color_system=%d", code);
    feed(r, C_IN, bars);
    run_fields(r, 6);
    return r;
}

static video rainbow(jungle_color color, double vpp)
{
    return (video){RAINBOW, .color = color, .burst_vpp = vpp, .chroma_vpp = vpp};
}

rig *tb1254n_pal(void)
{
    return decoding(settled(tb1254n_black), 4, rainbow(JUNGLE_COLOR_PAL, 0.3));
}

rig *tb1254n_ntsc(void)
{
    return decoding(locked(true), 2, rainbow(JUNGLE_COLOR_NTSC, 0.286));
}

rig *tb1254n_secam(void)
{
    const video bars = {BARS, 0.7, .color = JUNGLE_COLOR_SECAM, .burst_vpp = 0.2};
    return decoding(settled(tb1254n_black), 5, bars);
}
