/* The M52778SP's pins, and the set-ups that its methods start from. */
#ifndef TESTS_DATASHEET_M52778SP_SETUPS_H
#define TESTS_DATASHEET_M52778SP_SETUPS_H

#include "tests/datasheet/bench.h"
#include "tests/datasheet/rig/if_readings.h"

enum {
    AFT_OUT = 1,
    LIMITER_IN = 2,
    RF_AGC = 3,
    IF_AGC = 4,
    VIF_IN = 6,
    RAMP_AGC = 10,
    SCL = 11,
    SANDCASTLE = 12,
    H_OUT = 13,
    SDA = 14,
    AFC1 = 16,
    RAMP_PLUS = 18,
    RAMP_MINUS = 19,
    R_OUT = 21,
    G_OUT = 22,
    B_OUT = 23,
    B_IN = 25,
    CONTRAST = 26,
    G_IN = 27,
    AFC2 = 28,
    R_IN = 29,
    FAST_BLANKING = 31,
    AUDIO_BYPASS = 33,
    EXT_IN = 34,
    TV_IN = 36,
    Y_SW_OUT = 38,
    SYNC_IN = 39,
    BY_OUT = 41,
    SECAM_REF = 42,
    RY_OUT = 43,
    BY_IN = 44,
    RY_IN = 45,
    AUDIO_OUT = 46,
    EXT_AUDIO_IN = 47,
    FM_DIRECT_OUT = 48,
    VCO = 49,
    VIDEO_APC = 51,
    VIDEO_OUT = 52
};

/* All have the controls at their true settings, since the datasheet's own are lost. */
rig *m52778sp_idle(void); /* no input */
rig *m52778sp_black(void);
rig *m52778sp_white_step(void);
rig *m52778sp_pal(void); /* bars, with the system forced */
rig *m52778sp_ntsc(void);
rig *m52778sp_secam(void);
rig *m52778sp_picture_carrier(void); /* 87.5 % negative modulation by a white step */
rig *m52778sp_sound_carrier(void);   /* 6 MHz at full deviation */

#endif
