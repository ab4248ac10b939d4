/* Finding sync pulses in an outline whose sync points down, at any gain and offset. */
#ifndef STIMULI_SURVEY_PULSES_H
#define STIMULI_SURVEY_PULSES_H

#include "stimuli/survey/view.h"

enum {
    MAX_PULSES = 4096,
    POINTS_A_LINE = 216, /* the outline that is aimed at; it hides the subcarrier */
    MAX_POINTS_A_LINE = 340,
    TRIAL_POINTS = 100 * 256 /* of an outline, enough to tell whether it has lines */
};

typedef struct {
    double start, end; /* in points */
} pulse;

typedef struct {
    outline shape;
    int count;
    pulse at[MAX_PULSES];
    float values[MAX_PULSES]; /* room to sort */
} pulse_train;

typedef struct {
    int count;       /* of evenly spaced line pulses */
    double period;   /* in points */
    double coverage; /* the share of the trial that they span */
    double depth;    /* from back porch to tip */
} line_evidence;

/* Looks for line sync in the first TRIAL_POINTS of `train->shape`. */
line_evidence pulses_try(pulse_train *train);
/* Slices the whole outline at `height` above the sync tips nearby. */
void pulses_slice(pulse_train *train, double height);

bool pulse_is_line_sync(pulse candidate, double period);
double pulse_tip(const outline *shape, double start, double period);
double pulse_porch(const outline *shape, double start, double period);

/* The line period in samples, with sync either way up; 0 if there is none. A period that is
 * `expected` is believed on the evidence of fewer lines. `depth` may be NULL. */
double pulses_find_period(pulse_train *train, const signal_view *view, double expected,
                          double *depth);
/* The step that suits a line period in samples. */
int pulses_step(double period);

#endif
