/* The player's input as a window on the samples ahead, wherever they are kept. */
#ifndef FRONTENDS_PLAYER_FEED_H
#define FRONTENDS_PLAYER_FEED_H

#include "frontends/player/prefetch.h"

typedef struct {
    track_reader reader;
    size_t block_ticks;
    bool threaded;
    jungle_board *assisted; /* by that thread; may be NULL */
    prefetcher *ahead;
    input_block own;          /* when reading on this thread, or preloaded */
    input_block lent;         /* when the source has the samples ready in its own memory */
    const input_block *block; /* the one being played; NULL before the first */
    size_t offset;            /* into it */
    bool last_block, preloaded;
} input_feed;

/* Sets `*count` to the ticks that lie ready, which is 0 only at the end. */
bool feed_ready(input_feed *feed, size_t *count, jungle_error *error);
/* Where they start. NULL for a plane that the track lacks. */
const float *feed_plane(const input_feed *feed, size_t track, int plane);

bool feed_preload(input_feed *feed, size_t ticks, jungle_error *error);
/* A second window on a preloaded feed. */
input_feed feed_borrow(const input_feed *feed);
void input_feed_close(input_feed *feed);

#endif
