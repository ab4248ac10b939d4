/* The oscilloscope's acquisition. Pins are probed only while a sweep is under way, and reduced at
 * once to the extremes in each of a fixed number of bins, so no pulse is too narrow to be seen. */
#ifndef FRONTENDS_VIEWER_RIG_SWEEP_H
#define FRONTENDS_VIEWER_RIG_SWEEP_H

#include "jungle/board.h"

enum {
    SCOPE_CHANNELS = 4,
    SCOPE_DIVISIONS = 10, /* across; the trigger lies at the end of the first */
    SWEEP_BINS = 2048,
    BLOCK_TICKS = 16384 /* the most that is run in one call */
};

typedef enum {
    TRIGGER_LINE,
    TRIGGER_FIELD
} trigger_kind;

typedef struct {
    const jungle_pin *pins[SCOPE_CHANNELS]; /* NULL for a channel that is off */
    trigger_kind trigger;
    int line;
    double division_s;
} sweep_setup;

typedef struct {
    sweep_setup setup;
    bool complete;
    double left_bin;   /* where the graticule begins, to a fraction of a bin */
    double width_bins; /* of the graticule */
    int bins;
    float low[SCOPE_CHANNELS][SWEEP_BINS];
    float high[SCOPE_CHANNELS][SWEEP_BINS];
} sweep_trace;

typedef struct {
    sweep_trace trace;
    bool triggered;
    int64_t not_before; /* the hold-off ends at this tick */
    int64_t first_tick, ticks_per_bin;
    jungle_probe probes[SCOPE_CHANNELS];
    float samples[SCOPE_CHANNELS][2][BLOCK_TICKS];
} sweep;

bool sweep_setup_equal(const sweep_setup *a, const sweep_setup *b);
int lines_per_frame(int field_hz);
/* The longest that a sweep can take from being armed. */
double sweep_longest_s(const sweep_setup *setup, int field_hz);

void sweep_arm(sweep *scope, const sweep_setup *setup, int64_t not_before);
/* Adds probes to `io` if the board's next `ticks` belong to the sweep. */
void sweep_prepare(sweep *scope, const jungle_board *board, size_t ticks, jungle_io *io);
/* Takes in what was probed from `tick` on. True when that completes the trace. */
bool sweep_collect(sweep *scope, int64_t tick, size_t ticks);

#endif
