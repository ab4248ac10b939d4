/* Recognising a signal that is on a carrier: a broadcast channel, or the FM of a tape or disc. */
#ifndef STIMULI_SURVEY_CHANNEL_H
#define STIMULI_SURVEY_CHANNEL_H

#include "stimuli/survey/spectrum.h"
#include "stimuli/survey/timing.h"

typedef struct {
    bool mirrored;
    double sound_hz; /* from the picture carrier; 0 if none was found */
    jungle_system system;
} channel_reading;

/* Tries the strongest lines from `low` to `high` cycles a sample as the picture carrier. If one has
 * sync on it, puts it in `view` and returns the line period; otherwise 0. */
double channel_find_carrier(pulse_train *train, const spectrum *lines, signal_view *view,
                            double low, double high, double expected_period);

/* `system` may be JUNGLE_SYSTEM_UNKNOWN, and `timing` NULL if there is no sync. */
channel_reading channel_read(const spectrum *lines, const signal_view *view,
                             const raster_timing *timing, double rate_hz, jungle_system system);

/* The spacing of a system's first sound carrier. */
double channel_sound_hz(jungle_system system);

/* Whether there is sync in the signal's frequency. `room` holds as many values as the view. */
bool channel_is_fm_video(pulse_train *train, const signal_view *view, float *room);

#endif
