/* A chip's register file, laid out by its table of fields. */
#ifndef SIM_REGISTERS_H
#define SIM_REGISTERS_H

#include "jungle/board.h"

enum {
    REGISTERS_MAX_FIELDS = 192
};

/* Each array is indexed as the chip's table of fields is. */
typedef struct {
    uint8_t written[REGISTERS_MAX_FIELDS]; /* as last received */
    uint8_t active[REGISTERS_MAX_FIELDS];  /* as the circuits see it: a latched field lags */
    uint8_t writer[REGISTERS_MAX_FIELDS];  /* a jungle_writer */
} register_file;

#endif
