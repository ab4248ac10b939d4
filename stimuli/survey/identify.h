/* Settling what a capture is, from the options, its container and its signal, in that order. */
#ifndef STIMULI_SURVEY_IDENTIFY_H
#define STIMULI_SURVEY_IDENTIFY_H

#include "jungle/source.h"
#include "stimuli/capture/capture.h"
#include "stimuli/survey/channel.h"
#include "stimuli/survey/color.h"

/* A signal as measured, in the units of its samples. */
typedef struct {
    double rate_hz; /* of the samples that `timing` counts in */
    raster_timing timing;
    color_reading color;
    double noise;
} signal_reading;

typedef struct {
    double rate_hz; /* 0 if it cannot be told */
    bool rate_inferred;
    double likely_rate_hz; /* if the signal contradicts `rate_hz`; else 0 */
    int used_bits;

    bool modulated;
    double carrier_hz;   /* the nominal picture carrier */
    double mistuning_hz; /* of the real one from that, upward in the broadcast channel */
    channel_reading channel;

    bool is_fm, has_sync;
    double silence_s; /* how long it was, roughly, before the signal was found */
    signal_reading signal;
    bool sync_clipped; /* its tip is at the end of the converter's range */
    double offsets[2]; /* the mean of a chroma plane, or a receiver's own spike at 0 Hz */
} capture_identity;

/* Says what it assumes through the capture's journal. A capture that cannot be played is a failure,
 * but `identity` then still holds what was learnt. */
bool identify(capture *input, const jungle_source_options *options, capture_identity *identity,
              jungle_error *error);

#endif
