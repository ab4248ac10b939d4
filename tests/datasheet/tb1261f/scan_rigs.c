#include "tests/datasheet/tb1261f/scan_rigs.h"

const int scan_rates[2] = {50, 60};

rig *scan_silent(void)
{
    rig *r = RIG(.clock_hz = 27e6);
    set(r, "rgb_mute=0 bright=64 contrast=127 b_cutoff=128");
    return r;
}

static rig *lock(rig *r)
{
    FEED(r, VIDEO_IN, .pattern = FLAT);
    run_fields(r, 6);
    return r;
}

rig *scan_locked_50(void)
{
    return lock(scan_silent());
}

rig *scan_locked_60(void)
{
    rig *r = scan_silent();
    scan_525(r);
    return lock(r);
}

rig *scan_locked(int i)
{
    return settled(i == 0 ? scan_locked_50 : scan_locked_60);
}
