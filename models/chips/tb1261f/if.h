/* The picture and sound IF of the TB1261F and TB1262F. It meets the rest of the chip only on pins,
 * and costs nothing while its inputs rest at a level. */
#ifndef MODELS_CHIPS_TB1261F_IF_H
#define MODELS_CHIPS_TB1261F_IF_H

#include "models/blocks/pif/if_stage.h"

enum {
    TB1261F_IF_MEMORY_STEPS = 2 * FRONT_MAX_LEAD_TICKS / FRONT_STEP_TICKS
};

typedef struct {
    if_stage stage;
    /* As a circuit's front, it keeps its own time, and a record for the video that lags behind. */
    bool in_front;
    double weakness[TB1261F_IF_MEMORY_STEPS];
    double aft_window_hz; /* either side of the centre */
    bool vco_undefined;
} tb1261f_if;

void tb1261f_if_init(tb1261f_if *self, sample_clock clock, bool in_front);
void tb1261f_if_configure(tb1261f_if *self, const circuit_port *port);
/* At every update of the chip. It acts on the line's events, and asks for no ticks of its own. */
void tb1261f_if_update(tb1261f_if *self, const circuit_port *port, const line_timing *timing);
void tb1261f_if_run(tb1261f_if *self, const circuit_port *port, const span *now);

/* 0 for a strong signal and 1 for none, shortly before `tick`. */
double tb1261f_if_weakness(const tb1261f_if *self, int64_t tick);
/* Whether its AGC is gated by the line oscillator. */
bool tb1261f_if_needs_timing(const tb1261f_if *self);

/* -1 for a status field of another block. */
int tb1261f_if_status(const tb1261f_if *self, int index);
/* The bus has read a status field, which clears it if it is a latch. */
void tb1261f_if_status_read(tb1261f_if *self, int index);

/* Whether it listens to the first sound IF. */
bool tb1261f_if_reads_split(const tb1261f_if *self);

#endif
