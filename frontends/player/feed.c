#include "frontends/player/feed.h"

#include "stimuli/source/lend.h"

#include <string.h>

static const input_block *next_block(input_feed *feed, jungle_error *error)
{
    if (feed->threaded) {
        if (!feed->ahead) {
            feed->ahead = prefetch_start(&feed->reader, feed->assisted, error);
        }
        return feed->ahead ? prefetch_next(feed->ahead, error) : NULL;
    }
    if (feed->reader.track_count == 1) {
        input_block *lent = &feed->lent;
        if (!source_lend(feed->reader.tracks[0].source, lent->planes[0], &lent->count, error)) {
            return NULL;
        }
        lent->capacity = lent->count;
        if (lent->count > 0) {
            return lent;
        }
    }
    if (feed->own.capacity == 0 &&
        !input_block_init(&feed->own, &feed->reader, feed->block_ticks, error)) {
        return NULL;
    }
    return reader_fill(&feed->reader, &feed->own, error) ? &feed->own : NULL;
}

bool feed_ready(input_feed *feed, size_t *count, jungle_error *error)
{
    if (!feed->block || (feed->offset == feed->block->count && !feed->last_block)) {
        feed->offset = 0;
        feed->block = next_block(feed, error);
        if (!feed->block) {
            return false;
        }
        feed->last_block = feed->block->count < feed->block->capacity;
    }
    *count = feed->block->count - feed->offset;
    return true;
}

const float *feed_plane(const input_feed *feed, size_t track, int plane)
{
    const float *start = feed->block->planes[track][plane];
    return start ? start + feed->offset : NULL;
}

static void append(input_block *memory, input_feed *feed, size_t count)
{
    for (size_t t = 0; t < feed->reader.track_count; t++) {
        for (int p = 0; p < feed->reader.tracks[t].plane_count; p++) {
            memcpy(memory->planes[t][p] + memory->count, feed_plane(feed, t, p),
                   count * sizeof(float));
        }
    }
    memory->count += count;
    feed->offset += count;
}

bool feed_preload(input_feed *feed, size_t ticks, jungle_error *error)
{
    input_block memory;
    if (!input_block_init(&memory, &feed->reader, ticks, error)) {
        return false;
    }
    for (size_t ready = 1; ready > 0 && memory.count < ticks;) {
        if (!feed_ready(feed, &ready, error)) {
            input_block_free(&memory);
            return false;
        }
        append(&memory, feed, ready < ticks - memory.count ? ready : ticks - memory.count);
    }
    prefetch_stop(feed->ahead);
    input_block_free(&feed->own);
    feed->ahead = NULL;
    feed->own = memory;
    feed->block = &feed->own;
    feed->offset = 0;
    feed->last_block = feed->preloaded = true;
    return true;
}

input_feed feed_borrow(const input_feed *feed)
{
    return (input_feed){.block_ticks = feed->block_ticks,
                        .block = feed->block,
                        .offset = feed->offset,
                        .last_block = true,
                        .preloaded = true};
}

void input_feed_close(input_feed *feed)
{
    prefetch_stop(feed->ahead);
    input_block_free(&feed->own);
    reader_close(&feed->reader);
}
