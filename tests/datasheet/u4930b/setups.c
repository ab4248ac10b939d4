#include "tests/datasheet/u4930b/setups.h"

enum {
    FIELDS_TO_LOCK = 8,
    FIELDS_TO_IDENTIFY = 6
};

static rig *locked_to_black(rig *r)
{
    hold(r, BEAM_LIMIT, 4);
    FEED(r, CVBS1, .luma_v = 0);
    run_fields(r, FIELDS_TO_LOCK);
    return r;
}

rig *u4930b_black(void)
{
    return locked_to_black(RIG());
}

rig *u4930b_wideband(void)
{
    return locked_to_black(RIG(.clock_hz = 54e6));
}

rig *u4930b_white_step(void)
{
    rig *r = settled(u4930b_black);
    FEED(r, CVBS1, .pattern = STEP, .luma_v = 0.7);
    return r;
}

rig *u4930b_no_sync(void)
{
    rig *r = RIG();
    run_fields(r, 3);
    return r;
}

static rig *in_colour(rig *r, int standard, jungle_color color, double burst_vpp)
{
    FEED(r, Y_IN, .luma_v = 0.35);
    FEED(r, C_IN, BARS, 0.7, .no_sync = true, .no_luma = true, .color = color,
         .burst_vpp = burst_vpp);
    set(r, "isa=2 color_standard=%d", standard);
    run_fields(r, FIELDS_TO_IDENTIFY);
    return r;
}

rig *u4930b_pal(void)
{
    return in_colour(settled(u4930b_black), 0, JUNGLE_COLOR_PAL, 0.3);
}

rig *u4930b_ntsc(void)
{
    rig *r = RIG();
    scan_525(r);
    return in_colour(locked_to_black(r), 6, JUNGLE_COLOR_NTSC, 0.3);
}

rig *u4930b_secam(void)
{
    return in_colour(settled(u4930b_black), 1, JUNGLE_COLOR_SECAM, 0.215);
}

void u4930b_adjust(rig *r, const char *field, int code)
{
    set(r, "%s=%d", field, code);
    run_fields(r, 1);
}
