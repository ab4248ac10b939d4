/* The `raster` picture: each sweep goes straight into its row of a BT.601 frame. */
#ifndef MODELS_PARTS_RASTER_H
#define MODELS_PARTS_RASTER_H

#include "models/parts/sweep.h"

enum {
    RASTER_MAX_ROWS = 576,
    RASTER_ROW_BYTES = 3 * SWEEP_PIXELS
};

typedef struct {
    uint8_t rgb[RASTER_MAX_ROWS * RASTER_ROW_BYTES];
} raster;

static inline uint8_t *raster_row(raster *frame, int row)
{
    return frame->rgb + row * RASTER_ROW_BYTES;
}

/* A frame is larger than a core's own cache, so a row is fetched while its sweep goes on. */
static inline void raster_expect(raster *frame, int row)
{
    for (int i = 0; i < RASTER_ROW_BYTES; i += 64) {
        __builtin_prefetch(raster_row(frame, row) + i, 1, 2);
    }
}

/* Fills the rows that were not drawn: from a neighbour if `doubled`, and otherwise with black. */
void raster_complete(raster *frame, const bool *drawn, int height, bool doubled);

#endif
