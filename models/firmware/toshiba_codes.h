/* The codes of pif_freq and sif_freq that Toshiba's chips share, for a broadcast system. */
#ifndef MODELS_FIRMWARE_TOSHIBA_CODES_H
#define MODELS_FIRMWARE_TOSHIBA_CODES_H

#include "models/parts/broadcast.h"

/* 45.75, 38.9 or 33.9 MHz. */
static inline uint8_t toshiba_if_code(const broadcast *system)
{
    return system->picture_if_hz > 40e6 ? 0 : system->picture_if_hz > 35e6 ? 2 : 5;
}

/* 5.5, 6.0, 6.5 and 4.5 MHz in turn. */
static inline uint8_t toshiba_sound_code(const broadcast *system)
{
    return system->sound_hz < 5e6 ? 3 : (uint8_t)((system->sound_hz - 5.5e6) / 0.5e6);
}

#endif
