/* The power spectrum of a signal. Frequencies are in cycles a sample. */
#ifndef STIMULI_SURVEY_SPECTRUM_H
#define STIMULI_SURVEY_SPECTRUM_H

#include "stimuli/survey/view.h"

enum {
    SPECTRUM_BINS = 1 << 13
};

typedef struct {
    bool complex;
    double floor; /* the median bin */
    float power[SPECTRUM_BINS];

    /* Room to work. */
    bool has_turns;
    phasor turns[SPECTRUM_BINS];
    phasor values[SPECTRUM_BINS];
    float sorted[SPECTRUM_BINS];
} spectrum;

/* From a few stretches spread over the view. `out` must start zeroed. */
void spectrum_measure(spectrum *out, const signal_view *view);
/* The mean power of the bins within `reach` of a frequency. */
double spectrum_band(const spectrum *in, double cycles, double reach);
/* The strongest line between two frequencies that stands well above the floor and is not within
 * `apart` of any of `taken`; NAN if there is none. */
double spectrum_peak(const spectrum *in, double low, double high, const double *taken,
                     int taken_count, double apart);

#endif
