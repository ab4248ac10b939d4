/* The U4930B's pins, and the set-ups that its methods start from. */
#ifndef TESTS_DATASHEET_U4930B_SETUPS_H
#define TESTS_DATASHEET_U4930B_SETUPS_H

#include "tests/datasheet/bench.h"

enum {
    SANDCASTLE = 4,
    H_OUT = 6,
    H_OSC = 7,
    PHI1 = 9,
    V_PLUS = 13,
    V_MINUS = 14,
    R_OUT = 21,
    G_OUT = 22,
    B_OUT = 23,
    BEAM_LIMIT = 25,
    B_IN = 27,
    INSERT = 30,
    BY_IN = 31,
    RY_IN = 32,
    SECAM_REF = 36,
    RY_OUT = 39,
    BY_OUT = 40,
    SCART_OUT = 43,
    CVBS1 = 44,
    CVBS2 = 45,
    Y_IN = 46,
    C_IN = 47,
    TXT_OUT = 48,
    SYNC_IN = 52
};

rig *u4930b_black(void);
rig *u4930b_wideband(void); /* at a clock fast enough for the 10 MHz rows */
rig *u4930b_white_step(void);
rig *u4930b_no_sync(void);
/* Colour on the C input, beside grey on the Y input. */
rig *u4930b_pal(void);
rig *u4930b_ntsc(void);
rig *u4930b_secam(void);

/* Writes a field that acts at vertical flyback, and waits for that. */
void u4930b_adjust(rig *r, const char *field, int code);

#endif
