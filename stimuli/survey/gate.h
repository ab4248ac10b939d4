/* Measuring one frequency in a short window of each line. */
#ifndef STIMULI_SURVEY_GATE_H
#define STIMULI_SURVEY_GATE_H

#include "stimuli/survey/view.h"

enum {
    GATE_MAX_SAMPLES = 2048
};

typedef struct {
    double cycles; /* a sample */
    double offset; /* from the time it is given to its first sample */
    int length;
    phasor taps[GATE_MAX_SAMPLES];
} gate;

/* A Hann window from `from` to `to` samples. */
void gate_design(gate *window, double cycles, double from, double to);
/* The component of the signal as it stands, with its phase at sample 0; zero outside the view. */
phasor gate_read(const gate *window, const signal_view *view, double time);

/* A tone in the video, whether or not that is on a carrier. */
typedef struct {
    gate tone, carrier;
} video_gate;

void video_gate_design(video_gate *window, const signal_view *view, double cycles, double from,
                       double to);
/* The tone is the real part of this times exp(j 2 pi cycles sample). */
phasor video_gate_read(const video_gate *window, const signal_view *view, double time);

#endif
