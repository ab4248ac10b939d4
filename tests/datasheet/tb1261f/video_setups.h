/* The settled boards from which the TB1261F's video methods start. */
#ifndef TESTS_DATASHEET_TB1261F_VIDEO_SETUPS_H
#define TESTS_DATASHEET_TB1261F_VIDEO_SETUPS_H

#include "tests/datasheet/bench.h"

enum {
    APC_FILTER = 7,
    R_OUT = 12,
    G_OUT = 13,
    B_OUT = 14,
    VM_OUT = 18,
    YS_YM = 20,
    TEXT_R = 21,
    TEXT_G = 22,
    TEXT_B = 23,
    ABCL = 31,
    CW_OUT = 34,
    CVBS3 = 44,
    CB3 = 48,
    CR3 = 49,
    CR_OUT = 51,
    CB_OUT = 52,
    Y_OUT = 53,
    CVBS2 = 55,
    CB2 = 56,
    CR2 = 57,
    C_IN = 58,
    YS = 59,
    CVBS1 = 61
};

#define V_PER_IRE 0.007

/* Black on CVBS1, with what every video method assumes: cut-offs and brightness at their centres,
 * true DC restoration, the white peak suppressor off, and no beam limiting. */
rig *tb1261f_black(void);
rig *tb1261f_black_at(double clock_hz);
/* The same with a step to 100 IRE, at full contrast and with no colour. */
rig *tb1261f_white_step(void);

/* Rainbows with burst equal to chroma, or 75 % SECAM bars; each system fixed and identified, luma
 * muted, full contrast, and the brightness at its top so that no trough is clipped. */
rig *tb1261f_pal(void);
rig *tb1261f_ntsc(void);
rig *tb1261f_secam(void);

#endif
