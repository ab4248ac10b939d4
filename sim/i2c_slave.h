/* The chip's side of I2C: a state machine that sees only the levels of SCL and SDA. */
#ifndef SIM_I2C_SLAVE_H
#define SIM_I2C_SLAVE_H

#include "jungle/base.h"

/* True is high. The lines are open-drain, so as an output true means released. */
typedef struct {
    bool scl, sda;
} i2c_lines;

typedef enum {
    I2C_NOTHING,
    I2C_RECEIVED, /* `byte` holds data byte number `index` of a write */
    I2C_REQUESTED /* put data byte number `index` of a read in `byte` */
} i2c_event;

typedef enum {
    I2C_IDLE,
    I2C_ADDRESS,
    I2C_WRITE,
    I2C_READ
} i2c_phase;

typedef struct {
    uint8_t address;
    i2c_lines seen;
    bool pulls_sda;
    i2c_phase phase;
    int clocks; /* rising edges so far in this byte; the ninth is the acknowledge */
    int64_t index;
    uint8_t byte;
} i2c_slave;

i2c_slave i2c_slave_make(uint8_t address);
/* `others` is what everything else on the bus leaves the lines at. */
i2c_event i2c_slave_sense(i2c_slave *slave, i2c_lines others);

#endif
