/* The video generator's insides. A line is drawn once, when the signal is fed; running only adds
 * sync and turns the subcarrier, so that generating costs less than the board does. */
#ifndef TESTS_DATASHEET_RIG_VIDEO_H
#define TESTS_DATASHEET_RIG_VIDEO_H

#include "tests/datasheet/rig/signals.h"

#define DRAWN_US 63.0

/* PAL and NTSC have the two phases of the subcarrier for even and odd lines. SECAM has its red and
 * blue lines, and in place of the second phase, their identification lines. */
typedef enum {
    ROW_LUMA,
    ROW_EVEN,
    ROW_ODD,
    ROW_EVEN_SECOND,
    ROW_ODD_SECOND,
    ROW_COUNT
} drawn_row;

typedef struct {
    video signal;
    double clock_hz;
    double subcarrier_hz;
    double turns_at_power_on; /* of the subcarrier, had it always had this frequency */
    int ticks;                /* in each row */
    float rows[];
} drawn_video;

/* Sets `*size`. The caller frees the result. */
drawn_video *draw_video(video signal, double clock_hz, size_t *size);
/* A `generator` whose state is a drawn_video. */
void play_video(void *state, const stretch *now, float *samples, float *quadrature);

/* From 0 to 1 as `x` goes from -0.5 to 0.5. */
static inline double smooth_step(double x)
{
    if (x <= -0.5 || x >= 0.5) {
        return x > 0;
    }
    return 0.5 + x * (1.5 - 2 * x * x);
}

#endif
