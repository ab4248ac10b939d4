/* What the engine asks of the set's controller: the one user of the bus that lives on the board.
 * Like a circuit's, its state is a block of memory that starts as zeros and may be copied. */
#ifndef SIM_CONTROLLER_H
#define SIM_CONTROLLER_H

#include "sim/bus_queue.h"

typedef struct {
    const void *program; /* as the board's design gives it */
    const jungle_chip *chip;
    const jungle_board_options *options;
    const register_file *registers; /* known to it from watching the bus */
} controller_port;

typedef struct {
    size_t state_size;
    /* Its next request, for the tick at which it would like the bus. It is asked again whenever
     * someone else has had the bus first. */
    bus_request (*request)(const void *state, const controller_port *port);
    /* That request has been carried out. */
    void (*done)(void *state, const controller_port *port, const bus_request *request);
} controller_class;

#endif
