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

static inline bool is_on_grid(int64_t tick, int period)
{
    return (tick & (period - 1)) == 0;
}

#endif
