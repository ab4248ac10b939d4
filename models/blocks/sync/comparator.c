#include "models/blocks/sync/comparator.h"

enum {
    FLAT_TICKS = SPAN_MAX_TICKS + KERNEL_SLACK
};

/* Every output that has one edge is a slice of this. */
__extension__ static const float GATE[3 * FLAT_TICKS] = {[FLAT_TICKS... 2 * FLAT_TICKS - 1] = 1};

wave wave_above(wave signal, double threshold, const span *now, span_buffer *room)
{
    if (!signal.samples) {
        return wave_level(signal.level > (float)threshold);
    }
    if (!signal.edge) {
        now->samples->compare(room->at, signal.samples, (float)threshold, 0, 1, now->count);
        return wave_of(room->at);
    }
    const bool starts_above = signal.samples[0] > (float)threshold;
    const int crossing = wave_find(signal, (float)threshold, !starts_above, now, 0);
    return crossing == now->count
               ? wave_level(starts_above)
               : wave_stepped(GATE + (starts_above ? 2 : 1) * FLAT_TICKS - crossing, crossing, now);
}

bool edge_search(edge_timer *timer, wave signal, const span *now, int *index, double *at_ticks)
{
    while ((*index = wave_find(signal, timer->threshold, !timer->above, now, *index)) <
           now->count) {
        timer->above = !timer->above;
        if (timer->above == timer->rising) {
            const double before = *index > 0 ? wave_at(signal, *index - 1) : timer->last;
            const double step = wave_at(signal, *index) - before;
            const double share = step != 0 ? clamp((timer->threshold - before) / step, 0, 1) : 1;
            *at_ticks = (double)(now->tick + *index - 1) + share;
            return true;
        }
    }
    if (now->count > 0) {
        timer->last = wave_at(signal, now->count - 1);
    }
    return false;
}
