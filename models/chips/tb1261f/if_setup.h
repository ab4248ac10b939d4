/* How a board connects the IF pins of the TB1261F, and how its firmware sets them up. */
#ifndef MODELS_CHIPS_TB1261F_IF_SETUP_H
#define MODELS_CHIPS_TB1261F_IF_SETUP_H

#include "models/firmware/firmware.h"
#include "models/parts/receiver.h"

/* The detector feeds the first video input. */
extern const receiver_wiring tb1261f_receiver_wiring;

/* Wants the IF and sound fields for the board's system. It leaves the IF muted on a board that
 * receives baseband. */
void tb1261f_if_decide(const firmware_poll *poll);

#endif
