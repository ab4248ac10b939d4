/* The U4930B's power-on settings are the nominal ones, so its firmware has only to follow the
 * signal. */
#ifndef MODELS_BOARDS_U4930B_FIRMWARE_H
#define MODELS_BOARDS_U4930B_FIRMWARE_H

#include "models/firmware/firmware.h"

firmware_decide u4930b_decide;

#endif
