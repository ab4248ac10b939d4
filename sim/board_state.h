/* The inside of a board, shared by the engine's files. It is one allocation: this structure, the
 * circuit's state, the controller's, the front's and the picture's. Ticks here count from
 * power-on. */
#ifndef SIM_BOARD_STATE_H
#define SIM_BOARD_STATE_H

#include "sim/circuit.h"
#include "sim/controller.h"
#include "sim/i2c_master.h"

/* Far beyond any supply, yet small enough that no circuit overflows. */
#define BOARD_LIMIT_V 100.0f

enum {
    BOARD_MAX_DRIVES = 16
};

typedef struct {
    const circuit_class *circuit;
    const bus_dialect *bus;
    const controller_class *controller; /* NULL for none */
    const void *program;                /* handed to the controller */
} board_design;

typedef struct {
    int scl_pin, sda_pin; /* 0 if the chip's are not modelled */
    bool forced;          /* something outside is on either */
    bool retied;          /* that has just changed */
    bool busy;            /* the master has a transfer on the wire */
    int64_t next_tick;    /* nothing happens sooner, unless it is forced */
    i2c_master master;
    i2c_slave slave;
    write_cursor cursor;
    bus_request current;
    bool status_was_read;
    bus_queue queue;
} board_bus;

typedef struct {
    bool envelope;
    bool held;
    float level, ohms;
    bool driven; /* in the last call that ran */
} pin_tie;

struct jungle_board {
    size_t size, controller_offset, picture_offset;
    size_t front_offset; /* of the front's runner; 0 if there is none */
    board_design design;
    const jungle_chip *chip;
    jungle_board_options options;
    sample_clock clock;
    int64_t tick, next_update;
    bool running;
    bool stale; /* the circuit has yet to be told of a change */
    register_file registers;
    board_bus bus;
    pin_tie ties[PIN_LIMIT];
    int held_pins[PIN_LIMIT], held_count;
    pin_bank pins;
    span_buffer socket[2], drives[BOARD_MAX_DRIVES][2];
    _Alignas(64) unsigned char circuit[];
};

jungle_board *board_create(const board_design *design, const jungle_board_options *options,
                           jungle_error *error);

/* board_pins.c. `done` is the number of ticks that the present call has run. */
bool board_pins_check(const jungle_board *board, const jungle_io *io, jungle_error *error);
void board_pins_connect(jungle_board *board, const jungle_io *io);
void board_pins_apply(jungle_board *board, const jungle_io *io, size_t done, const span *now);
void board_pins_collect(jungle_board *board, const jungle_io *io, size_t done, const span *now);
/* One span of the caller's signal, which is `ticks` long, made safe for kernels. */
void board_socket(jungle_board *board, const float *const planes[2], size_t done, size_t ticks,
                  const span *now, wave signal[2]);
/* What the outside puts on a pin for the rest of the call, unchecked; `open_v` if nothing. */
wave board_pins_outside(const jungle_board *board, const jungle_io *io, size_t done, int pin,
                        double open_v);

/* board_bus.c */
void board_bus_init(jungle_board *board);
/* Does all that is due on the bus at the board's tick. */
void board_bus_settle(jungle_board *board, const jungle_io *io, size_t done);
/* Runs the bus on for at most `count` ticks, stopping where it next needs the circuit or the
 * caller. Returns how many it ran. */
int board_bus_coast(jungle_board *board, const jungle_io *io, size_t done, int count);
bool board_bus_queue(jungle_board *board, const bus_request *request);

#endif
