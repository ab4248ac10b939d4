/* The smallest circuit that uses all of the engine: out = in * gain + offset + a slow integrator.
 */
#ifndef TESTS_SIM_TOY_BOARD_H
#define TESTS_SIM_TOY_BOARD_H

#include "models/board_class.h"
#include "tests/support/check.h"

enum {
    TOY_ADDRESS = 0x88,
    TOY_LINE_TICKS = 1728,
    TOY_FIELD_TICKS = 20 * TOY_LINE_TICKS,
    TOY_MS = 27000
};

enum {
    TOY_PIN_IN = 1,
    TOY_PIN_OUT,
    TOY_PIN_FILTER,
    TOY_PIN_SCL,
    TOY_PIN_SDA,
    TOY_PIN_CONFIGURED, /* counts the calls of `configure` */
    TOY_PIN_SPANS,      /* counts the calls of `run` */
    TOY_PIN_IF
};

/* Fields: offset (0, latched in `toy_latching`), mute and gain (1), mode and trim (2).
 * Status: por and mode (0), glitch (1), which is set at each flyback and cleared by a read.
 * The firmware wants mute=0 and gain=1, and trim to follow the status field mode. */
extern const board_class toy_plain, toy_latching, toy_unmapped;

jungle_board *toy_open(const board_class *toy, jungle_board_options options);
void toy_run(jungle_board *board, size_t ticks);
void toy_set(jungle_board *board, const char *field, int value, int64_t tick);
int toy_field(const jungle_board *board, const char *name);
jungle_writer toy_writer(const jungle_board *board, const char *name);
/* Runs, and returns the pin's values. They last until the next call. */
const float *toy_probe(jungle_board *board, int pin, size_t ticks);
/* Sends a transfer now, and returns its outcome. */
jungle_transfer toy_transfer(jungle_board *board, jungle_transfer transfer);

#endif
