/* A chip's register file, laid out by its table of fields. */
#ifndef SIM_REGISTERS_H
#define SIM_REGISTERS_H

#include "jungle/board.h"

enum {
    REGISTERS_MAX_FIELDS = 192
};

/* How a chip reads the bytes that follow its address. A write starts with a subaddress. A chip
 * whose `bus_address` is 0 has no known map: its fields are reached by name alone. */
typedef struct {
    uint8_t increment_bit; /* set in the subaddress, it sends data to rising subaddresses */
    bool takes_pairs;      /* without it, subaddress and data alternate; else the rest is ignored */
    uint8_t latched_below; /* lower subaddresses take effect only at vertical flyback */
    const jungle_field *power_on_flag; /* the status field that is 1 until it is read, if any */
} bus_dialect;

/* Each array is indexed as the chip's table of fields is. */
typedef struct {
    uint8_t written[REGISTERS_MAX_FIELDS]; /* as last received */
    uint8_t active[REGISTERS_MAX_FIELDS];  /* as the circuits see it: a latched field lags */
    uint8_t writer[REGISTERS_MAX_FIELDS];  /* a jungle_writer */
} register_file;

#endif
