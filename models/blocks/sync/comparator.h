/* Comparators on a pulse that arrives at a pin. */
#ifndef MODELS_BLOCKS_SYNC_COMPARATOR_H
#define MODELS_BLOCKS_SYNC_COMPARATOR_H

#include "sim/pins.h"

/* 1 above the threshold, otherwise 0. */
wave wave_above(wave signal, double threshold, const span *now, span_buffer *room);

/* A comparator that times one kind of edge on a pin. */
typedef struct {
    float threshold;
    bool rising;
    bool above;
    float last; /* the final sample of the span before */
} edge_timer;

/* What edge_next() does unless the signal rests on the side where it was. */
bool edge_search(edge_timer *timer, wave signal, const span *now, int *index, double *at_ticks);

/* Looks for an edge from the sample `*index` on; start each span with 0, and call until it returns
 * false. After an edge, `*index` is the first sample beyond the threshold. */
static inline bool edge_next(edge_timer *timer, wave signal, const span *now, int *index,
                             double *at_ticks)
{
    if (signal.samples || (signal.level > timer->threshold) != timer->above) {
        return edge_search(timer, signal, now, index, at_ticks);
    }
    *index = now->count;
    timer->last = signal.level;
    return false;
}

#endif
