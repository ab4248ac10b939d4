#include "models/boards/tb1261f_set.h"
#include "models/chips/tb1261f/fields.h"

const board_class tb1261f_board = {&tb1261f_circuit, &tb1261f_bus, tb1261f_decide};
