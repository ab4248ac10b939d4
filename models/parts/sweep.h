/* One sweep of the beam across the picture: records the three RGB pins, and resamples them to 720
 * pixels that start at any fraction of a tick. */
#ifndef MODELS_PARTS_SWEEP_H
#define MODELS_PARTS_SWEEP_H

#include "models/parts/sweep_kernels.h"
#include "sim/pins.h"

enum {
    SWEEP_PIXELS = 720,
    SWEEP_PHASE_BITS = 6,
    SWEEP_MAX_TAPS = 64,
    SWEEP_MAX_TICKS = 8 * SWEEP_PIXELS + SWEEP_MAX_TAPS /* 13.5 MHz pixels at the fastest clock */
};

/* Red, green and blue, in codes from 0 to 255 but neither rounded nor limited. */
typedef struct {
    _Alignas(64) float gun[3][SWEEP_PIXELS + KERNEL_SLACK];
} pixel_row;

typedef struct {
    double ticks_per_pixel;
    polyphase_shape shape;
    bool halves; /* there are exactly two ticks to a pixel, so one filter serves a whole row */
    float gain, offset, floor_v;
    double fraction;
    int length, filled; /* in ticks; equal between sweeps */
    _Alignas(64) float table[SWEEP_MAX_TAPS << SWEEP_PHASE_BITS];
    _Alignas(64) float volts[3][SWEEP_MAX_TICKS + 2 * KERNEL_SLACK];
    /* With `halves`, these stand in for the two above. */
    sweep_filter filters[1 << SWEEP_PHASE_BITS];
    _Alignas(64) int16_t words[3][2 * SWEEP_PIXELS + 2 * KERNEL_SLACK];
} sweep;

void sweep_init(sweep *line, sample_clock clock, double pixel_hz);
/* The volts that give codes 0 and 255. */
void sweep_set_levels(sweep *line, double black_v, double white_v);

/* The tick at which recording must begin for a first pixel at that time. */
int64_t sweep_first_tick(const sweep *line, double first_pixel_ticks);
void sweep_begin(sweep *line, double first_pixel_ticks);
/* Records what it still needs of the samples from `from` to before `to`. True once it has all. */
bool sweep_record(sweep *line, const span *now, const wave rgb[3], int from, int to);
/* Ends the sweep. Whatever was not recorded is black. */
void sweep_finish(sweep *line, jungle_cpu cpu, pixel_row *row);
/* The same, as exactly 3 * SWEEP_PIXELS packed bytes. */
void sweep_finish_rgb(sweep *line, jungle_cpu cpu, uint8_t *rgb);

static inline bool sweep_under_way(const sweep *line)
{
    return line->filled < line->length;
}

static inline void sweep_abandon(sweep *line)
{
    line->filled = line->length;
}

#endif
