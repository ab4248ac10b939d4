#include "models/parts/raster.h"

enum {
    LAST_PIXELS = 32
};

static uint8_t *row_at(raster *frame, int row)
{
    return frame->rgb + row * RASTER_ROW_BYTES;
}

void raster_draw(raster *frame, int row, const pixel_row *pixels, jungle_cpu cpu)
{
    /* The kernel overruns, and the next row is the other field's, so the end goes by a detour. */
    const sample_kernels *kernels = sample_kernels_for(cpu);
    const int most = SWEEP_PIXELS - LAST_PIXELS;
    uint8_t last[3 * LAST_PIXELS + KERNEL_SLACK];
    kernels->pack_rgb(row_at(frame, row), pixels->gun[0], pixels->gun[1], pixels->gun[2], most);
    kernels->pack_rgb(last, pixels->gun[0] + most, pixels->gun[1] + most, pixels->gun[2] + most,
                      LAST_PIXELS);
    memcpy(row_at(frame, row) + 3 * most, last, 3 * LAST_PIXELS);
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
