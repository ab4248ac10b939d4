/* The TB1254N on the bench. Its limits are lost, so no row is scored; checks hold the figures that
 * the methods do name. */
#ifndef TESTS_DATASHEET_TB1254N_SETUPS_H
#define TESTS_DATASHEET_TB1254N_SETUPS_H

#include "tests/datasheet/bench.h"

enum {
    AUDIO_OUT = 4,
    IF_IN = 6,
    RF_AGC_OUT = 9,
    LOCK_OUT = 13,
    YS_YM = 14,
    TEXT_B = 17,
    R_OUT = 18,
    G_OUT = 19,
    B_OUT = 20,
    ABCL = 28,
    SYNC_IN = 38,
    Y_IN = 39,
    VIDEO_OUT = 41,
    C_IN = 43,
    EXT_IN = 46,
    TV_IN = 48,
    DETECTOR_OUT = 54,
    SIF_IN = 56
};

/* Locked to sync on pin 38, with the settings of the luminance and RGB methods. */
rig *tb1254n_black(void);
/* With a 100 IRE step on pin 39, at full uni-colour. */
rig *tb1254n_white(void);
/* With rainbow or colour bars on pin 43 and the luma muted. Black is raised so that no trough of
 * the colour is clipped. */
rig *tb1254n_pal(void);
rig *tb1254n_ntsc(void);
rig *tb1254n_secam(void);

#endif
