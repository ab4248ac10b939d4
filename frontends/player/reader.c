#include "frontends/player/reader.h"

#include "sim/error.h"

#include <stdlib.h>

enum {
    PLANE_ALIGNMENT = 64
};

float *plane_allocate(size_t count)
{
    return aligned_alloc(PLANE_ALIGNMENT,
                         (count * sizeof(float) / PLANE_ALIGNMENT + 1) * PLANE_ALIGNMENT);
}

void reader_add(track_reader *reader, jungle_source *source)
{
    const jungle_source_info *info = jungle_source_describe(source);
    reader_track *track = &reader->tracks[reader->track_count++];
    *track = (reader_track){.source = source};
    track->plane_count = info->signal == JUNGLE_SIGNAL_CVBS ? 1 : 2;
    track->lead_ticks =
        jungle_source_describe(reader->tracks[0].source)->run_in_ticks - info->run_in_ticks;
}

void reader_close(track_reader *reader)
{
    while (reader->track_count > 0) {
        jungle_source_close(reader->tracks[--reader->track_count].source);
    }
}

static void hold(const reader_track *track, float *const planes[2], size_t from, size_t to)
{
    for (int p = 0; p < 2 && planes[p]; p++) {
        for (size_t i = from; i < to; i++) {
            planes[p][i] = track->held[p];
        }
    }
}

/* Reads planes[from] to planes[to], holding the last sample where the source has no more. */
static bool read_or_hold(reader_track *track, float *const planes[2], size_t from, size_t to,
                         jungle_error *error)
{
    size_t count = 0;
    if (!track->exhausted && from < to) {
        float *const rest[2] = {planes[0] + from, planes[1] ? planes[1] + from : NULL};
        if (!jungle_source_read(track->source, rest, to - from, &count, error)) {
            return false;
        }
        track->exhausted = count < to - from;
    }
    for (int p = 0; p < 2 && count > 0 && planes[p]; p++) {
        track->held[p] = planes[p][from + count - 1];
    }
    hold(track, planes, from + count, to);
    return true;
}

static size_t at_most(int64_t wanted, size_t room)
{
    return (uint64_t)wanted < room ? (size_t)wanted : room;
}

static bool fill_drive(reader_track *track, float *const planes[2], size_t count,
                       jungle_error *error)
{
    while (track->lead_ticks < 0) {
        const size_t skipped = at_most(-track->lead_ticks, count);
        if (!read_or_hold(track, planes, 0, skipped, error)) {
            return false;
        }
        track->lead_ticks += (int64_t)skipped;
    }
    if (!track->begun) {
        /* The first sample is read ahead, and stands until its own tick is over. */
        if (!read_or_hold(track, planes, 0, 1, error)) {
            return false;
        }
        track->begun = true;
        track->lead_ticks++;
    }
    const size_t lead = at_most(track->lead_ticks, count);
    hold(track, planes, 0, lead);
    track->lead_ticks -= (int64_t)lead;
    return read_or_hold(track, planes, lead, count, error);
}

bool reader_fill(track_reader *reader, input_block *block, jungle_error *error)
{
    block->count = 0;
    if (!jungle_source_read(reader->tracks[0].source, block->planes[0], block->capacity,
                            &block->count, error)) {
        return false;
    }
    for (size_t t = 1; t < reader->track_count && block->count > 0; t++) {
        if (!fill_drive(&reader->tracks[t], block->planes[t], block->count, error)) {
            return false;
        }
    }
    return true;
}

bool input_block_init(input_block *block, const track_reader *reader, size_t capacity,
                      jungle_error *error)
{
    *block = (input_block){.capacity = capacity};
    for (size_t t = 0; t < reader->track_count; t++) {
        for (int p = 0; p < reader->tracks[t].plane_count; p++) {
            block->planes[t][p] = plane_allocate(capacity);
            if (!block->planes[t][p]) {
                input_block_free(block);
                return FAIL(error, "no memory for %zu ticks of input; ask for fewer", capacity);
            }
        }
    }
    return true;
}

void input_block_free(input_block *block)
{
    for (size_t t = 0; t < READER_MAX_TRACKS; t++) {
        free(block->planes[t][0]);
        free(block->planes[t][1]);
    }
    *block = (input_block){0};
}
