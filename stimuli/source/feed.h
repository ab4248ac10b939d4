/* A capture as a board takes it: in volts, at the board's clock, and if it is IF with its picture
 * carrier at 0 Hz. */
#ifndef STIMULI_SOURCE_FEED_H
#define STIMULI_SOURCE_FEED_H

#include "stimuli/source/levels.h"

typedef struct {
    capture *input;
    const capture_identity *identity;
    levelling levels;
    double clock_hz;
    jungle_cpu cpu;
} feed_setup;

typedef struct feed feed;

feed *feed_open(const feed_setup *setup, jungle_error *error);
void feed_close(feed *self);

/* Makes `sample` of the capture the next tick. */
bool feed_start(feed *self, int64_t sample, jungle_error *error);
/* The planes need no slack. `*count` is less than `ticks` only at the end. */
bool feed_read(feed *self, float *const planes[2], size_t ticks, size_t *count,
               jungle_error *error);

/* The same without a copy: as many as lie ready in the feed, until the next call. 0 at the end. */
bool feed_lend(feed *self, float *planes[2], size_t *count, jungle_error *error);
/* How many ticks so many samples become. */
int64_t feed_ticks(const feed *self, int64_t samples);

#endif
