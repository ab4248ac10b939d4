/* What runs a board's firmware. */
#ifndef MODELS_FIRMWARE_CONTROLLER_H
#define MODELS_FIRMWARE_CONTROLLER_H

#include "sim/controller.h"

/* The part of the firmware that all boards share. Its program is the address of a pointer to the
 * board's firmware_decide. */
extern const controller_class firmware_controller;

#endif
