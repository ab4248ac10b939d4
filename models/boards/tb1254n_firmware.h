/* The TB1254N's firmware writes a neutral set-up, aligns the IF, and searches for the colour
 * system. */
#ifndef MODELS_BOARDS_TB1254N_FIRMWARE_H
#define MODELS_BOARDS_TB1254N_FIRMWARE_H

#include "models/firmware/firmware.h"

firmware_decide tb1254n_decide;

#endif
