/* A "gen:" input. */
#ifndef STIMULI_SOURCE_GENERATED_H
#define STIMULI_SOURCE_GENERATED_H

#include "jungle/source.h"
#include "stimuli/capture/capture.h"

jungle_generator *generated_open(const jungle_source_options *options, int64_t first_tick,
                                 jungle_error *error);
/* Its opening as a capture, so that it can be surveyed like one. */
capture *generated_capture(const jungle_source_options *options, journal *log, jungle_error *error);

#endif
