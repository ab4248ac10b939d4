/* A pin's signal with its history. Most inputs of a set are unused and rest at a level; once the
 * history holds nothing else, keeping it costs nothing. */
#ifndef MODELS_BLOCKS_VIDEO_PIN_TRACE_H
#define MODELS_BLOCKS_VIDEO_PIN_TRACE_H

#include "sim/pins.h"

typedef struct {
    trace signal; /* valid, resting or not */
    bool resting; /* the span and its history are all at `level` */
    float level;
    int level_ticks; /* for how long it had been at `level` when the span began */
} pin_trace;

void pin_trace_init(pin_trace *input, int history);
void pin_trace_record(pin_trace *input, const span *now, wave signal);

static inline void pin_trace_run(pin_trace *input, const span *now, wave signal)
{
    if (!input->resting || signal.samples || signal.level != input->level) {
        pin_trace_record(input, now, signal);
    }
}

#endif
