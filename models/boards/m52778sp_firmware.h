/* The M52778SP's firmware writes the true settings, and follows the broadcast system and the colour
 * system. */
#ifndef MODELS_BOARDS_M52778SP_FIRMWARE_H
#define MODELS_BOARDS_M52778SP_FIRMWARE_H

#include "models/firmware/firmware.h"

firmware_decide m52778sp_decide;

#endif
