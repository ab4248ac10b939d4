/* What the sync and deflection methods share. */
#ifndef TESTS_DATASHEET_TB1261F_SCAN_RIGS_H
#define TESTS_DATASHEET_TB1261F_SCAN_RIGS_H

#include "tests/datasheet/bench.h"

enum {
    B_OUT = 14,
    EHT_IN = 28,
    EW_OUT = 33,
    FBP = 37,
    H_OUT = 39,
    VD_OUT = 40,
    HD_OUT = 41,
    SYNC_OUT = 42,
    H_AFC = 43,
    V_RAMP = 46,
    V_OUT = 47,
    VIDEO_IN = 61,
    H_CORRECTION = 73
};

#define H_OUT_MIDDLE_V 2.4
#define BLANKED_BELOW_V 1.5 /* on an RGB output */

/* With no input, and locked to sync on a black that stands clear of the blanking level. */
rig *scan_silent(void);
rig *scan_locked_50(void);
rig *scan_locked_60(void);

/* Either of those two, with `i` 0 or 1. */
extern const int scan_rates[2];
rig *scan_locked(int i);

static inline double rises(jungle_trace trace, double level, double after_s)
{
    return jungle_measure_edge(trace, level, JUNGLE_EDGE_RISING, after_s);
}

static inline double falls(jungle_trace trace, double level, double after_s)
{
    return jungle_measure_edge(trace, level, JUNGLE_EDGE_FALLING, after_s);
}

#endif
