/* A switch worked by a pin, fast enough to key one picture into another. */
#ifndef MODELS_BLOCKS_VIDEO_FAST_SWITCH_H
#define MODELS_BLOCKS_VIDEO_FAST_SWITCH_H

#include "models/blocks/video/pin_trace.h"

typedef struct {
    /* The inserted picture comes in by half above each. They are equal if there is no half-tone. */
    double half_v, full_v;
    double delay_s, transition_s;
} fast_switch_design;

typedef struct {
    float half_v, full_v;
    int start_ticks, end_ticks; /* of the transition, after the key's edge */
    pin_trace position;
} fast_switch;

void fast_switch_init(fast_switch *key, const fast_switch_design *design, sample_clock clock);
wave fast_switch_work(fast_switch *key, const span *now, wave control, span_buffer *room);

/* The share of the inserted picture, from 0 to 1: a level, or an array in `room`. */
static inline wave fast_switch_run(fast_switch *key, const span *now, wave control,
                                   span_buffer *room)
{
    const bool stays_off = !control.samples && control.level <= key->half_v &&
                           key->position.resting && key->position.level == 0;
    return stays_off ? wave_level(0) : fast_switch_work(key, now, control, room);
}

#endif
