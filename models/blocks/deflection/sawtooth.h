/* The vertical sawtooth with its amplitude AGC. Its value is the beam's place: -1 at the top of the
 * sweep and 1 at the bottom. It moves in straight pieces, one to a half line. */
#ifndef MODELS_BLOCKS_DEFLECTION_SAWTOOTH_H
#define MODELS_BLOCKS_DEFLECTION_SAWTOOTH_H

#include "models/blocks/sync/timebase.h"

typedef struct {
    /* In half lines: the retrace, and from its start to that of the sweep at 50 and 60 Hz. */
    int retrace, sweep_start[2];
    double agc_share; /* of an amplitude error, taken out in a field; 0 for no AGC */
    int delay;        /* half lines from the countdown's reset to the retrace */
} sawtooth_settings;

typedef struct {
    double place, next_place; /* at this half line's clock and at the next */
    double clock_ticks, half_line_ticks;
    int64_t first_tick;
    double bottom; /* where the last sweep ended */
    double gain;
    int count, last_length;
} sawtooth;

void sawtooth_init(sawtooth *ramp);
/* At LINE_MIDDLE and LINE_END. */
void sawtooth_clock(sawtooth *ramp, const sawtooth_settings *settings, const timebase *base);
/* Puts on a pin a function of the sawtooth, given by its values at `place` and `next_place`. */
void sawtooth_put(const sawtooth *ramp, pin_bank *pins, int pin, const span *now, double value,
                  double next_value);

#endif
