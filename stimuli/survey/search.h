/* Looking through a capture for the first stretch that holds television, in whatever form. */
#ifndef STIMULI_SURVEY_SEARCH_H
#define STIMULI_SURVEY_SEARCH_H

#include "jungle/source.h"
#include "stimuli/capture/capture.h"
#include "stimuli/survey/channel.h"

typedef enum {
    FOUND_NOTHING,
    FOUND_VIDEO, /* at baseband or on a carrier, as the view says */
    FOUND_FM
} search_outcome;

/* Large: allocate it zeroed, and release it with search_close(). */
typedef struct {
    capture *input;
    const jungle_source_options *options;
    const journal *log; /* for what is assumed */
    double rate_hz;     /* as far as it is known; may be 0 */

    search_outcome outcome;
    int64_t first_sample;
    int merged; /* samples of the file that are averaged into one of the view */
    signal_view view, chroma;
    raster_timing timing;

    float *planes[2];
    pulse_train train;
    spectrum lines;
} signal_search;

/* Starts at `from_sample`. A raw capture with no format is given the one that shows a signal, or
 * else the one its name suggests, if any. Finding nothing is no failure; the view is then of the
 * capture's opening, if it can be read. */
bool search_run(signal_search *search, int64_t from_sample, jungle_error *error);
void search_close(signal_search *search);

#endif
