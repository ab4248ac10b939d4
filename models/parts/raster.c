#include "models/parts/raster.h"

void raster_complete(raster *frame, const bool *drawn, int height, bool doubled)
{
    for (int row = 0; row < height; row++) {
        const int neighbour = row > 0 ? row - 1 : 1;
        if (drawn[row]) {
            continue;
        }
        if (doubled && drawn[neighbour]) {
            memcpy(raster_row(frame, row), raster_row(frame, neighbour), RASTER_ROW_BYTES);
        } else {
            memset(raster_row(frame, row), 0, RASTER_ROW_BYTES);
        }
    }
}
