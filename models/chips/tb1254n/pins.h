/* The modelled pins of the TB1254N, in its 56-pin package. The surviving test methods name those
 * that are marked; the numbers of the others are assumed. */
#ifndef MODELS_CHIPS_TB1254N_PINS_H
#define MODELS_CHIPS_TB1254N_PINS_H

#include "jungle/chip.h"

enum {
    TB1254N_PIN_AUDIO_OUT = 4, /* named */
    TB1254N_PIN_IF_IN = 6,     /* named */
    TB1254N_PIN_RF_AGC = 9,    /* named */
    TB1254N_PIN_IF_AGC = 10,
    TB1254N_PIN_CW_OUT = 13, /* named */
    TB1254N_PIN_YS_YM = 14,
    TB1254N_PIN_EXT_R_IN = 15,
    TB1254N_PIN_EXT_G_IN = 16,
    TB1254N_PIN_EXT_B_IN = 17,
    TB1254N_PIN_R_OUT = 18, /* named, as are G and B */
    TB1254N_PIN_G_OUT = 19,
    TB1254N_PIN_B_OUT = 20,
    TB1254N_PIN_V_OUT = 25,
    TB1254N_PIN_ABCL_IN = 28, /* named */
    TB1254N_PIN_H_AFC_FILTER = 29,
    TB1254N_PIN_FBP_IN = 30,
    TB1254N_PIN_H_OUT = 32,
    TB1254N_PIN_SYNC_IN = 38, /* named, as are all from here to 48 */
    TB1254N_PIN_Y_IN = 39,
    TB1254N_PIN_VIDEO_OUT = 41,
    TB1254N_PIN_C_IN = 43,
    TB1254N_PIN_EXT_IN = 46,
    TB1254N_PIN_TV_IN = 48,
    TB1254N_PIN_LOOP_FILTER = 49,
    TB1254N_PIN_DE_EMPHASIS = 53,
    TB1254N_PIN_IF_DET_OUT = 54, /* named */
    TB1254N_PIN_SIF_IN = 56      /* named */
};

enum {
    TB1254N_MODELLED_PINS = 27
};

extern const jungle_pin tb1254n_pins[TB1254N_MODELLED_PINS];

#endif
