/* A stretch of signal under examination, and its outline: the level that a sync separator would
 * see. Nothing here knows the sample rate, which is often what is being looked for. */
#ifndef STIMULI_SURVEY_VIEW_H
#define STIMULI_SURVEY_VIEW_H

#include "sim/dsp/kernels.h"

enum {
    SURVEY_LINES = 700, /* enough to hold two vertical syncs wherever it starts */
    OUTLINE_MAX_POINTS = 1 << 18
};

typedef struct {
    const float *re, *im; /* with KERNEL_SLACK; `im` may be NULL */
    size_t count;
    bool modulated;
    double carrier; /* in cycles a sample */
    bool mirrored;  /* the full sideband lies below the carrier */
} signal_view;

typedef struct {
    int step; /* samples to a point */
    int count;
    float at[OUTLINE_MAX_POINTS + 1];
    float quadrature[OUTLINE_MAX_POINTS + 1];
} outline;

/* The signal, or the envelope of its carrier, averaged over three steps. */
void outline_trace(outline *shape, const signal_view *view, int step, int max_points);
void outline_invert(outline *shape);
/* Between two points, which are held within the outline. */
double outline_mean(const outline *shape, double from, double to);

static inline double outline_sample(const outline *shape, double point)
{
    return (point + 0.5) * shape->step - 0.5;
}

double mean_of(const float *values, size_t count);
/* The value that `share` of them lie below; 0 if there are none. Sorts `values`. */
double quantile(float *values, int count, double share);

#endif
