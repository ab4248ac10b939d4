/* What the colour systems fix for every decoder (ITU-R BT.470). */
#ifndef MODELS_BLOCKS_CHROMA_SUBCARRIER_H
#define MODELS_BLOCKS_CHROMA_SUBCARRIER_H

#include "jungle/base.h"

#define SECAM_BELL_HZ 4.286e6

/* Colour difference passes between blocks as Cb and Cr, each 0.7 Vpp for 100 % bars. */
#define CB_PER_U (1 / (0.493 * 1.772))
#define CR_PER_V (1 / (0.877 * 1.402))

static inline double subcarrier_hz(jungle_color system)
{
    switch (system) {
    case JUNGLE_COLOR_NTSC:
        return 315e6 / 88;
    case JUNGLE_COLOR_PAL_M:
        return 3575611.49;
    case JUNGLE_COLOR_PAL_N:
        return 3582056.25;
    case JUNGLE_COLOR_SECAM:
        return SECAM_BELL_HZ;
    default:
        return 4433618.75;
    }
}

static inline bool is_pal(jungle_color system)
{
    return system == JUNGLE_COLOR_PAL || system == JUNGLE_COLOR_PAL_M ||
           system == JUNGLE_COLOR_PAL_N;
}

static inline bool is_358_mhz(jungle_color system)
{
    return subcarrier_hz(system) < 4e6;
}

#endif
