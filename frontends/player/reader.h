/* Reads the main source and those that drive pins, in step, into blocks of planes. */
#ifndef FRONTENDS_PLAYER_READER_H
#define FRONTENDS_PLAYER_READER_H

#include "jungle/player.h"

enum {
    READER_MAX_TRACKS = 1 + JUNGLE_PLAYER_MAX_DRIVES
};

typedef struct {
    jungle_source *source;
    int plane_count;
    int64_t lead_ticks; /* still to hold its first sample for; negative, still to skip */
    bool begun, exhausted;
    float held[2]; /* the sample last read */
} reader_track;

/* Track 0 is the main source, which sets the length. */
typedef struct {
    reader_track tracks[READER_MAX_TRACKS];
    size_t track_count;
} track_reader;

typedef struct {
    float *planes[READER_MAX_TRACKS][2]; /* NULL where a track has no second plane */
    size_t capacity, count;
} input_block;

/* Takes the source over, and lines its tick 0 up with that of track 0. */
void reader_add(track_reader *reader, jungle_source *source);
void reader_close(track_reader *reader);
/* `block->count` falls short of its capacity only at the end. */
bool reader_fill(track_reader *reader, input_block *block, jungle_error *error);

bool input_block_init(input_block *block, const track_reader *reader, size_t capacity,
                      jungle_error *error);
void input_block_free(input_block *block);

/* Aligned for the kernels. NULL if there is no memory. */
float *plane_allocate(size_t count);

#endif
