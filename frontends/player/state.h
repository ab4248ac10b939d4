/* The inside of a player, shared by the code that sets it up and the code that runs it. */
#ifndef FRONTENDS_PLAYER_STATE_H
#define FRONTENDS_PLAYER_STATE_H

#include "frontends/player/feed.h"
#include "frontends/player/schedule.h"

/* The player acts (hands over bus traffic, looks at the frame count) only at ticks that lie on a
 * fixed grid, so that the caller's block size cannot show in the output. */
enum {
    PLAYER_GRID_TICKS = 32768,
    PLAYER_DEFAULT_BLOCK_TICKS = 16384
};

struct jungle_player {
    jungle_board *board;
    jungle_cpu cpu;
    jungle_source_info source;
    input_feed feed;
    bus_schedule schedule;
    jungle_drive drives[JUNGLE_PLAYER_MAX_DRIVES]; /* drive i plays track i + 1 */
    size_t drive_count;
    float last_sample[READER_MAX_TRACKS][2];
    float *probe_planes[JUNGLE_PLAYER_MAX_PROBES][2]; /* made when first needed */
    double picture_s;
    int64_t frames;
    int64_t frame_limit; /* 0 is none */
    int64_t limit_tick;  /* where that many frames would end at their nominal rate */
    bool has_picture, ended;
};

#endif
