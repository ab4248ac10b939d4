#ifndef MODELS_BOARDS_M52778SP_FIRMWARE_H
#define MODELS_BOARDS_M52778SP_FIRMWARE_H

#include "models/firmware/firmware.h"

/* Writes the true settings, and follows the broadcast system and the colour system. */
void m52778sp_decide(const firmware_poll *poll);

#endif
