/* Aperture correction: a band of detail, cored and added to the delayed signal. */
#ifndef MODELS_BLOCKS_LUMA_SHARPENER_H
#define MODELS_BLOCKS_LUMA_SHARPENER_H

#include "sim/span.h"

typedef struct {
    double peak_hz;
    double peak_gain; /* of the whole stage at `peak_hz`: 1 is flat, less softens */
    double core_v;    /* detail smaller than this is not enhanced */
    double skew_s;    /* detail that comes late gives overshoot, early preshoot */
} sharpener_controls;

typedef struct {
    sharpener_controls controls;
    int delay_ticks;
    fir detail;
    trace input;
} sharpener;

/* The delay must be at least 0.8 cycles of the lowest `peak_hz`. */
void sharpener_init(sharpener *stage, double delay_s, sample_clock clock);
void sharpener_set(sharpener *stage, const sharpener_controls *controls, sample_clock clock);

/* Where to write this span's input. */
static inline float *sharpener_input(sharpener *stage, const span *now)
{
    return trace_begin(&stage->input, now->count);
}

/* The output, which may lie in `room`. It keeps no state, so it may be skipped. */
const float *sharpener_run(const sharpener *stage, const span *now, span_buffer *room);

/* Designs the filter that picks out the detail, with unity gain at its peak. */
void detail_filter_design(fir *filter, double peak_hz, double delay_s, sample_clock clock);
/* Designs the filter of a velocity-modulation output: the slope of the signal, with unity gain at
 * its peak. */
void slope_filter_design(fir *filter, double peak_hz, double delay_s, sample_clock clock);

#endif
