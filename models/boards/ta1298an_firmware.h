/* What the TA1298AN's board and its firmware agree on. */
#ifndef MODELS_BOARDS_TA1298AN_FIRMWARE_H
#define MODELS_BOARDS_TA1298AN_FIRMWARE_H

#include "models/firmware/firmware.h"

/* The neutral set-up, for which the board's gains and delays are chosen. At this contrast no legal
 * colour reaches the colour limiter. */
enum {
    TA1298AN_NEUTRAL_UNI_COLOR = 100,
    TA1298AN_NEUTRAL_Y_DELAY = 1
};

firmware_decide ta1298an_decide;

#endif
