/* The controller's side of I2C: plays one transfer at 100 kHz, in steps of a quarter of a bit. */
#ifndef SIM_I2C_MASTER_H
#define SIM_I2C_MASTER_H

#include "jungle/board.h"
#include "sim/i2c_slave.h"

typedef struct {
    jungle_transfer transfer; /* a read's bytes are filled in as they arrive */
    int step;                 /* the next, from 0 at the start condition */
    int bits;                 /* clock pulses before the stop; fewer if a byte is refused */
    i2c_lines out;
} i2c_master;

/* Ticks from the start condition until the chip has taken data byte number `index`. */
int64_t i2c_byte_ticks(double clock_hz, int index);
/* Ticks from the start condition until the bus is free again. */
int64_t i2c_transfer_ticks(double clock_hz, int count);

void i2c_master_begin(i2c_master *master, const jungle_transfer *transfer);
int64_t i2c_master_next_tick(const i2c_master *master, double clock_hz);
/* True if only the pause after the stop is left, which ends at the next tick. */
bool i2c_master_finished(const i2c_master *master);
/* What the next step does to the lines. */
i2c_lines i2c_master_peek(const i2c_master *master);
/* Takes that step. `sda` is the level that the line then has. */
void i2c_master_step(i2c_master *master, bool sda);

#endif
