/* Loops that step inside a span do so at multiples of a period, counted from power-on. */
#ifndef MODELS_BLOCKS_PIF_GRID_H
#define MODELS_BLOCKS_PIF_GRID_H

#include <stdbool.h>
#include <stdint.h>

/* The ticks from `tick` to the next multiple of `period`, a power of two; `most` if that is less.
 */
static inline int ticks_on_grid(int64_t tick, int period, int most)
{
    const int left = period - (int)(tick & (period - 1));
    return left < most ? left : most;
}

/* For a signal with a sample at each multiple of 2^shift ticks: how many come before `tick`. */
static inline int64_t samples_before(int64_t tick, int shift)
{
    return (tick + (1 << shift) - 1) >> shift;
}

static inline int samples_within(int64_t tick, int ticks, int shift)
{
    return (int)(samples_before(tick + ticks, shift) - samples_before(tick, shift));
}

static inline bool is_on_grid(int64_t tick, int period)
{
    return (tick & (period - 1)) == 0;
}

#endif
