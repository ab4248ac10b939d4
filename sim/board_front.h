/* Running a circuit's front: in step with the rest, or ahead of it on whichever thread is free. */
#ifndef SIM_BOARD_FRONT_H
#define SIM_BOARD_FRONT_H

#include "sim/board_state.h"

#include <stdatomic.h>

/* A lap is a stretch in which nothing can reach the front but the channel. */
typedef struct {
    int64_t first_tick;
    const float *channel[2]; /* from that tick on */
    size_t channel_ticks;
} front_lap;

typedef struct {
    /* Written by the board's own thread. `lap` is valid once `end_tick` has moved. */
    front_lap lap;
    _Atomic int64_t end_tick;
    /* The rest belongs to whoever has set `taken`, but for the output before `done_tick`. */
    _Alignas(64) _Atomic int64_t done_tick;
    _Alignas(64) atomic_bool taken;
    pin_bank pins;
    _Alignas(64) float out[2][FRONT_MAX_LEAD_TICKS + 2 * KERNEL_SLACK];
} front_runner;

/* Before each span: lets the front run ahead if it may. Returns the tick at which the span must
 * end at the latest. `done` and `ticks` are those of the present call. */
int64_t board_front_plan(jungle_board *board, const jungle_io *io, size_t done, size_t ticks);

/* What the front makes of this span. */
void board_front_output(jungle_board *board, const circuit_port *port, const span *now, size_t done,
                        size_t ticks, wave out[2]);

/* Before anything changes the circuit's settings: ends the lap, if there is one. */
void board_front_halt(jungle_board *board);

#endif
