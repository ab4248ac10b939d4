/* The lines and fields of a signal, and its levels. Times are in samples. Levels are the signal's
 * own, or its carrier's, whichever way up it is. */
#ifndef STIMULI_SURVEY_TIMING_H
#define STIMULI_SURVEY_TIMING_H

#include "stimuli/survey/pulses.h"

enum {
    MAX_LINES = 1024
};

#define LINE_625_HZ 15625.0
#define LINE_525_HZ (4.5e6 / 286)

typedef struct {
    double start; /* 0H */
    int number;   /* from 0, counting lines whose sync was not found */
    bool jumped;  /* it is out of step with the line before */
} line_mark;

typedef struct {
    bool found;
    bool cut;         /* it is at the very start, so only its end can be trusted */
    int start;        /* of the broad pulses, in half lines from line 0 */
    int length;       /* of the broad pulses, in half lines */
    int pulses;       /* into which that is cut */
    bool equalised;   /* short pulses follow */
    int field_length; /* in half lines, so odd if interlaced; 0 if only one field was seen */
} vertical_sync;

typedef struct {
    int line_count;
    line_mark lines[MAX_LINES];
    double period;
    double wander;                 /* the share by which the period strays from that */
    double opening_period, origin; /* the straight line through the first lines; origin is line 0 */
    vertical_sync vertical;

    double blank, opening_blank;
    double sync;        /* from blanking to the tip: negative unless the signal is inverted */
    double peak;        /* from blanking to the brightest parts of the picture */
    bool porches_level; /* the front porch is level with the back */
} raster_timing;

/* `period` need only be near. Tries sync both ways up. False if there are no lines. */
bool timing_measure(pulse_train *train, const signal_view *view, double period,
                    raster_timing *timing);

/* 625 or 525 as the vertical sync shows; 0 if it does not. */
int timing_lines(const raster_timing *timing);
/* 50 or 60, by the vertical sync or else by the line rate. */
int timing_field_hz(const raster_timing *timing, double rate_hz);

#endif
