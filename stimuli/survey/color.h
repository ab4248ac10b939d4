/* The colour system of a signal, from its back porch. */
#ifndef STIMULI_SURVEY_COLOR_H
#define STIMULI_SURVEY_COLOR_H

#include "stimuli/survey/timing.h"

#define SECAM_BLUE_HZ 4.25e6
#define SECAM_RED_HZ 4.40625e6
#define SECAM_BLUE_IDENT_HZ 3.9e6
#define SECAM_RED_IDENT_HZ 4.75625e6

typedef struct {
    jungle_color system;
    double amplitude; /* peak, of the burst or of SECAM's red carrier at rest */
    /* The burst is cos(2 pi (hz t + phase + swing)), where `swing` changes sign on odd lines. */
    double hz, nominal_hz, phase, swing;
    /* SECAM */
    bool red_on_even;
    bool has_field_ident;
} color_reading;

/* `view` holds the chroma, and `timing` is of the luma that goes with it. */
color_reading color_measure(const signal_view *view, const raster_timing *timing, double rate_hz);

/* The rms noise on the sync tips, in the units of the levels. */
double noise_measure(const signal_view *view, const raster_timing *timing, double rate_hz);

#endif
