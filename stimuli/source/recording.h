/* A capture opened for playing: identified, levelled, and led by its run-in. */
#ifndef STIMULI_SOURCE_RECORDING_H
#define STIMULI_SOURCE_RECORDING_H

#include "stimuli/source/feed.h"
#include "stimuli/source/run_in.h"

typedef struct {
    journal log;
    capture *input;
    capture_identity identity;
    levelling levels;
    format_text format;
    feed *feed;
    int64_t first_sample; /* where playing starts, and a loop returns to */
    bool loop;

    run_in lead;
    int64_t lead_ticks; /* still to come */
    float *opening[2];  /* what was read to plan the run-in, until it has been played */
    size_t opening_at, opening_count;
} recording;

/* `self` starts zeroed, and must be closed whether or not these succeed. The options have their
 * clock and instruction set resolved. The first only finds out what the capture is. */
bool recording_identify(recording *self, const jungle_source_options *options, jungle_error *error);
bool recording_open(recording *self, const jungle_source_options *options, jungle_source_info *info,
                    jungle_error *error);
void recording_close(recording *self);
jungle_signal recording_signal(const recording *self);

bool recording_seek(recording *self, double time_s, int64_t run_in_ticks, jungle_error *error);
bool recording_read(recording *self, float *const planes[2], size_t ticks, size_t *count,
                    jungle_error *error);

#endif
