/* Working out a sample rate from the signal. */
#ifndef STIMULI_SURVEY_RATE_H
#define STIMULI_SURVEY_RATE_H

#include "stimuli/survey/timing.h"

typedef struct {
    double hz;
    int lines;       /* 625 or 525, as it was taken to be */
    bool by_burst;   /* the subcarrier is right at this rate */
    bool well_known; /* it is a rate that equipment has */
    double rival_hz; /* an equally good reading with the other number of lines; else 0 */
} rate_estimate;

/* `chroma` is the view that holds the burst; one of its samples stands for `merged` of the file's.
 */
rate_estimate rate_infer(const signal_view *chroma, const raster_timing *timing, int merged);
/* Whether the signal could not be a standard one, or a console's, at `stated_hz`. */
bool rate_contradicts(const signal_view *chroma, const raster_timing *timing, int merged,
                      rate_estimate estimate, double stated_hz);

/* The known rate that `hz` is within `share` of, or else 0. */
double rate_snap(double hz, double share);
/* From the whole kilohertz that a FLAC header holds. */
double rate_from_kilohertz(double khz);

#endif
