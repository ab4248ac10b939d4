/* The luma transfer curve and the loops that move it: black stretch, gamma and DC restoration. */
#ifndef MODELS_BLOCKS_LUMA_LUMA_CURVE_H
#define MODELS_BLOCKS_LUMA_LUMA_CURVE_H

#include "models/blocks/video/picture_meter.h"
#include "models/blocks/video/video_kernels.h"

/* Levels are volts above black. */
typedef struct {
    double stretch_start_v;
    double stretch_slope; /* the most below the start; 1 is off */
    double gamma_knee_v;
    double gamma_slope; /* above the knee; 1 is off */
    double dc_gain;     /* what the mean level is multiplied by; 1 is true restoration */
} luma_curve_controls;

enum {
    /* Lines on either side of vertical blanking that the detectors ignore. They are empty or hold
     * equalising pulses, and would pass for the picture's black. */
    LUMA_CURVE_MARGIN_LINES = 4
};

/* All zeros is ready to be set. */
typedef struct {
    luma_curve_controls controls;
    picture_meter meter;
    picture_reading recent[LUMA_CURVE_MARGIN_LINES]; /* until they are known to lie clear */
    unsigned unblanked_lines;
    double darkest_v; /* on the black detector's capacitor */
    double mean_v;    /* on the picture-level capacitor */
    knee_curve curve;
} luma_curve;

void luma_curve_set(luma_curve *stage, const luma_curve_controls *controls);
/* Between lines the capacitors may be overridden, before luma_curve_set() is called again. */
void luma_curve_update(luma_curve *stage, const line_timing *line);
/* In place, on a signal with black at 0 V. */
void luma_curve_run(luma_curve *stage, const span *now, float *luma);

#endif
