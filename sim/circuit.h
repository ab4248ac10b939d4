/* What the engine asks of a board's circuit: the chip and the parts around it, wired together.
 *
 * A circuit's state is one block of memory that the engine zeroes and may copy at any time, so it
 * holds no pointer into itself. Settings change only in `configure` and `update`, whose ticks do
 * not depend on how the caller divides the run; see span.h. */
#ifndef SIM_CIRCUIT_H
#define SIM_CIRCUIT_H

#include "sim/pins.h"
#include "sim/registers.h"

/* The chip's surroundings, valid during one call. */
typedef struct {
    int64_t tick; /* the next to be run, counted from power-on */
    sample_clock clock;
    pin_bank *pins;
    const uint8_t *field; /* the active value of each, indexed as the chip's table */
    const jungle_io *io;  /* for on_frame and on_audio; never NULL */
    void *picture_memory; /* zeroed at power-on, aligned to 64, and copied with the state */
} circuit_port;

typedef struct {
    int64_t next_tick;     /* of the next update; later than this one */
    bool vertical_flyback; /* it begins now, so latched fields take effect */
} circuit_schedule;

enum {
    FRONT_STEP_TICKS = 2048, /* no span of a front crosses a multiple of this */
    FRONT_MAX_LEAD_TICKS = 32768
};

/* The part of a circuit that turns a channel into video and sound. Little flows back into it, so
 * between bus events it can run ahead of the rest, in spans of its own and on another thread. It
 * then gets pins of its own, and the two share no state that either changes. */
typedef struct {
    const int *pins; /* all that it touches, ending with 0 */
    /* Whether, as configured, it takes nothing from the circuit's `update`. */
    bool (*is_independent)(const void *state);
    /* One span. `out` becomes the `signal` of the circuit's `run`, and may lie in `room`. */
    void (*run)(void *state, const circuit_port *port, const span *now, const wave channel[2],
                float *const room[2], wave out[2]);
} circuit_front;

typedef struct {
    const jungle_chip *chip;
    size_t state_size;
    /* Optional: bytes of picture_memory, so that a board pays only for the picture it makes. */
    size_t (*picture_size)(const jungle_board_options *options);

    /* `options` has its defaults filled in; pictures and sound start at its run_in_ticks. */
    void (*init)(void *state, const jungle_board_options *options, sample_clock clock);
    /* At power-on, and whenever a field or the hold on a pin has changed. */
    void (*configure)(void *state, const circuit_port *port);
    /* At power-on, after `configure`, and then at each tick that it asks for. */
    circuit_schedule (*update)(void *state, const circuit_port *port);
    /* One span. `signal` is what reaches the socket, finite and with KERNEL_SLACK. */
    void (*run)(void *state, const circuit_port *port, const span *now, const wave signal[2]);
    void (*flush)(void *state, const circuit_port *port);
    const circuit_front *front; /* optional, and only for an IF signal */

    /* A status field, by its index in the chip's table. The engine keeps the power-on flag. */
    int (*status)(const void *state, int index);
    /* Optional: that field has been read over the bus, which clears it if it is a latch. */
    void (*status_read)(void *state, int index);
    jungle_reception (*reception)(const void *state);
    /* With its tick counted from power-on. A circuit that scans nothing may leave it out. */
    jungle_scan (*scan)(const void *state);
} circuit_class;

#endif
