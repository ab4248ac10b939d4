#include "models/parts/raster.h"

static uint8_t *row_at(raster *frame, int row)
{
    return frame->rgb + row * RASTER_ROW_BYTES;
}

void raster_draw(raster *frame, int row, const pixel_row *pixels, jungle_cpu cpu)
{
    /* The kernel overruns into the next row, which belongs to the other field. */
    uint8_t kept[KERNEL_SLACK];
    memcpy(kept, row_at(frame, row + 1), sizeof kept);
    sample_kernels_for(cpu)->pack_rgb(row_at(frame, row), pixels->gun[0], pixels->gun[1],
                                      pixels->gun[2], SWEEP_PIXELS);
    memcpy(row_at(frame, row + 1), kept, sizeof kept);
}

void raster_complete(raster *frame, const bool *drawn, int height, bool doubled)
{
    for (int row = 0; row < height; row++) {
        const int neighbour = row > 0 ? row - 1 : 1;
        if (drawn[row]) {
            continue;
        }
        if (doubled && drawn[neighbour]) {
            memcpy(row_at(frame, row), row_at(frame, neighbour), RASTER_ROW_BYTES);
        } else {
            memset(row_at(frame, row), 0, RASTER_ROW_BYTES);
        }
    }
}
