/* A chip's register file, laid out by its table of fields. */
#ifndef SIM_REGISTERS_H
#define SIM_REGISTERS_H

#include "jungle/board.h"

enum {
    REGISTERS_MAX_FIELDS = 192,
    REGISTERS_MAX_STATUS = 32,
    REGISTERS_WHOLE_BYTE = -1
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

/* Where a field lies on the bus. */
typedef struct {
    uint8_t address, shift, mask; /* the mask is of the value, before the shift */
} field_place;

/* How far a write has got through a dialect. Start with zeros. */
typedef struct {
    uint8_t subaddress;
    bool has_subaddress, increments, finished;
} write_cursor;

/* `table` is the chip's fields or its status. Without a known map, each field is given a byte of
 * its own, so that names still travel as any other write does. */
field_place registers_place(const jungle_chip *chip, const jungle_field *table, size_t index);
int registers_status_bytes(const jungle_chip *chip);

static inline uint8_t field_in_byte(field_place place, uint8_t byte)
{
    return (byte >> place.shift) & place.mask;
}

/* Takes the next byte of a write. True if it is data, for `*subaddress`. */
bool write_cursor_take(write_cursor *cursor, const bus_dialect *dialect, uint8_t byte,
                       uint8_t *subaddress);

void registers_reset(register_file *file, const jungle_chip *chip);
/* The byte that gives one field a value and keeps its neighbours as they were written. */
uint8_t registers_compose(const register_file *file, const jungle_chip *chip, int field,
                          uint8_t value);
/* Stores a byte. `writer` takes over one field, or with REGISTERS_WHOLE_BYTE all that it holds. */
void registers_store(register_file *file, const jungle_chip *chip, uint8_t subaddress, uint8_t byte,
                     jungle_writer writer, int field);
/* Makes the fields at `first_subaddress` and above active. True if a value changed. */
bool registers_activate(register_file *file, const jungle_chip *chip, uint8_t first_subaddress);

#endif
