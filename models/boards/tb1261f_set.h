/* The set around a TB1261F or a TB1262F: its wiring and its firmware. */
#ifndef MODELS_BOARDS_TB1261F_SET_H
#define MODELS_BOARDS_TB1261F_SET_H

#include "models/board_class.h"

extern const circuit_class tb1261f_circuit;
extern const circuit_class tb1262f_circuit;

firmware_decide tb1261f_decide;

#endif
