/* The vertical ramp of a set whose chip gives only a pulse. It runs from -1 at the top of the
 * picture to 1 at the bottom, and rests at 0 when the pulses stop. */
#ifndef MODELS_PARTS_VERTICAL_RAMP_H
#define MODELS_PARTS_VERTICAL_RAMP_H

#include "models/blocks/sync/comparator.h"
#include "models/blocks/sync/pulse.h"

typedef struct {
    double pulse_s; /* from the start of vertical sync to the pulse, at the neutral set-up */
    edge_timer trigger;
    int64_t first_tick; /* of this sweep */
    float start, slope; /* at that tick, and per tick */
} vertical_ramp;

void vertical_ramp_init(vertical_ramp *ramp, double threshold_v, double pulse_s);
/* `is_60_hz` is the set's switch for the ramp's slope. `out` may be NULL if nobody reads it. */
void vertical_ramp_run(vertical_ramp *ramp, const span *now, wave pulses, bool is_60_hz,
                       float *out);

#endif
