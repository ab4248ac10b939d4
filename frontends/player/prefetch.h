/* Runs a reader ahead of the board, on a thread of its own. */
#ifndef FRONTENDS_PLAYER_PREFETCH_H
#define FRONTENDS_PLAYER_PREFETCH_H

#include "frontends/player/reader.h"

typedef struct prefetcher prefetcher;

/* The reader belongs to the thread until prefetch_stop(). If there is a `board`, the thread assists
 * it whenever it can. */
prefetcher *prefetch_start(track_reader *reader, jungle_board *board, jungle_error *error);
/* The next block, valid until the next call. Not to be called after a short block or a failure. */
const input_block *prefetch_next(prefetcher *ahead, jungle_error *error);
void prefetch_stop(prefetcher *ahead);

#endif
