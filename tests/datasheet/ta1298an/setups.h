/* The TA1298AN's pins, and the set-ups that its methods start from. */
#ifndef TESTS_DATASHEET_TA1298AN_SETUPS_H
#define TESTS_DATASHEET_TA1298AN_SETUPS_H

#include "tests/datasheet/bench.h"

enum {
    FSC_OUT = 1,
    SANDCASTLE = 2,
    SECAM_CONTROL = 3,
    Y1_OUT = 4,
    UQ_OUT = 5,
    VI_OUT = 6,
    DELAY_CONTROL = 7,
    APC = 11,
    C_IN = 13,
    Y1_IN = 15,
    HD_OUT = 17,
    SYNC_OUT = 18,
    AFC = 20,
    H_OUT = 23,
    CURVE = 24,
    FLYBACK = 25,
    VP_OUT = 31,
    YS2 = 32,
    B_IN = 33,
    R_IN = 35,
    YS1 = 36,
    OSD_B = 37,
    OSD_R = 39,
    B_OUT = 41,
    G_OUT = 42,
    R_OUT = 43,
    ABCL = 45,
    YM = 47,
    VSM_OUT = 48,
    APL = 49,
    BLACK_PEAK = 50,
    VI_IN = 51,
    UQ_IN = 52,
    Y2_IN = 53,
    IK_IN = 56
};

/* The letter that the rows use for an output. */
#define GUN(pin) ("bgr"[(pin)-B_OUT])
/* A line-locked signal with no sync, as the picture processor's inputs take. */
#define PICTURE(r, pin, ...) FEED(r, pin, __VA_ARGS__, .no_sync = true)

/* Locked to black on pin 15, with the controls at their baseline for linear gains. Pins 51 to 53
 * have generators of their own. */
rig *ta1298an_black(void);
rig *ta1298an_black_525(void);
rig *ta1298an_wideband(void); /* at the fastest clock */
rig *ta1298an_white_step(void);
rig *ta1298an_tone(void); /* 100 kHz at 0.2 Vpp on pin 53 */
rig *ta1298an_double_scan(void);
rig *ta1298an_no_sync(void);
/* The whole board, fed at its socket. */
rig *ta1298an_whole(void);
/* A rainbow as large as its burst on pin 13, identified. */
rig *ta1298an_ntsc(void); /* with I/Q demodulation */
rig *ta1298an_pal(void);
rig *ta1298an_pal_m(void);
/* As if a SECAM decoder were drawing from pin 3. */
rig *ta1298an_secam(void);
/* A key at 5 V, and black on the three inputs that it selects. */
rig *ta1298an_text(void);
rig *ta1298an_osd(void);

void ta1298an_key_in(rig *r, int key_pin);
void ta1298an_draw_from_pin_3(rig *r, double amperes);
/* Takes the capacitor off pin 49, which then shows the stretched luma. */
void ta1298an_open_pin_49(rig *r);
/* The height of a STEP on `in` at which `out` falls 1 % short of a straight line. */
double ta1298an_range_v(rig *r, int in, int out);
/* The level on `pin` at which the picture at `out` passes `level_v`. */
double ta1298an_switching_v(rig *r, int pin, int out, double level_v);
/* The gain at `out` with pin 45 pulled down by `volts`, against that with it open. */
double ta1298an_limiting_db(rig *r, int out, double volts);
/* For a row that stands for several readings: the one further from the typical figure. */
double ta1298an_worse(double a, double b, double typical);

#endif
