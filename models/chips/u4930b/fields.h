/* The U4930B's bus map, and its entry in the catalogue. */
#ifndef MODELS_CHIPS_U4930B_FIELDS_H
#define MODELS_CHIPS_U4930B_FIELDS_H

#include "sim/registers.h"

typedef enum {
    U4930B_BRIGHTNESS,
    U4930B_CONTRAST,
    U4930B_TINT,
    U4930B_SATURATION,
    U4930B_SHARPNESS,
    U4930B_R_DRIVE,
    U4930B_B_DRIVE,
    U4930B_R_CUT_OFF,
    U4930B_G_CUT_OFF,
    U4930B_B_CUT_OFF,
    U4930B_TRP,
    U4930B_TRPD,
    U4930B_AUTO,
    U4930B_COLOR_STANDARD,
    U4930B_YDL,
    U4930B_ISB,
    U4930B_ISA,
    U4930B_BPFC,
    U4930B_BPFD,
    U4930B_VMUT,
    U4930B_BLS,
    U4930B_PACL,
    U4930B_H_SHIFT,
    U4930B_V_SLOPE,
    U4930B_COMP,
    U4930B_V_SIZE,
    U4930B_S_CORRECTION,
    U4930B_V_SHIFT,
    U4930B_FF,
    U4930B_VDSM,
    U4930B_PH1T,
    U4930B_HPD,
    U4930B_SERV,
    U4930B_VPE,
    U4930B_FIELD_COUNT
} u4930b_field;

typedef enum {
    U4930B_STATUS_FIELD_60HZ,
    U4930B_STATUS_MUTE,
    U4930B_STATUS_POD,
    U4930B_STATUS_COLOR_STANDARD,
    U4930B_STATUS_STID,
    U4930B_STATUS_COUNT
} u4930b_status_field;

/* Codes of isa and isb. */
enum {
    U4930B_CVBS_1,
    U4930B_CVBS_2,
    U4930B_Y_AND_C,
    U4930B_CVBS_3
};

/* Bits of color_standard. */
enum {
    U4930B_STANDARD_SECAM = 1,
    U4930B_STANDARD_NTSC = 2,
    U4930B_STANDARD_358 = 4
};

extern const jungle_chip u4930b_chip;
extern const bus_dialect u4930b_bus;

#endif
