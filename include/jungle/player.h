/* A source wired to a board, with a schedule of bus writes: what every front end runs.
 *
 * What comes out depends neither on the block size, nor on the threads, nor on how the ticks are
 * divided among calls of jungle_player_run(). */
#ifndef JUNGLE_PLAYER_H
#define JUNGLE_PLAYER_H

#include "jungle/board.h"
#include "jungle/source.h"

typedef struct jungle_player jungle_player;

#define JUNGLE_PLAYER_MAX_DRIVES 16
#define JUNGLE_PLAYER_MAX_PROBES 64
/* As a number of ticks: until the input or the frames run out. */
#define JUNGLE_TO_THE_END INT64_MAX

/* All zeros but `source.input` is the default. */
typedef struct {
    jungle_source_options source; /* its clock and kernels are the board's */
    jungle_board_options board;   /* its signal, system and run-in are the source's */
    int64_t frames;               /* end after this many pictures; 0 is no limit */
    int64_t block_ticks;          /* the most that the board is run for in one call */
    int threads;                  /* from 2, the source and its notices run on their own thread */
    jungle_reserved reserved;
} jungle_player_options;

/* Where the results of one call of jungle_player_run() go. Anything may be NULL. */
typedef struct {
    void *context;
    void (*on_frame)(void *context, const jungle_frame *frame);
    void (*on_audio)(void *context, const float *samples, size_t count);
    void (*on_transfer)(void *context, const jungle_transfer *transfer);
    /* What the board's socket is fed, from tick 0 on; see jungle_signal. */
    void (*on_signal)(void *context, const float *const planes[2], int64_t tick, size_t count);
    /* The pins to probe, from tick 0 on. `probes` follows their order, and has `count` values from
     * `tick`; only envelope pins have a quadrature. */
    const int *pins;
    size_t pin_count;
    void (*on_probes)(void *context, const jungle_probe *probes, int64_t tick, size_t count);
    /* The input or the frames have run out: the moment to read the board's status. The last frame
     * may still follow, once a few microseconds of run-out have pushed it through the filters. */
    void (*on_end)(void *context);
    bool hands_off; /* as in jungle_io; the second thread then helps with the IF too */
    jungle_reserved reserved;
} jungle_sinks;

/* The board is left at power-on, with the run-in still ahead of it. */
JUNGLE_API jungle_player *jungle_player_open(const jungle_player_options *options,
                                             jungle_error *error);
JUNGLE_API void jungle_player_close(jungle_player *player);

/* For reading, for holding pins and for writes that act at once. Do not run or close it. */
JUNGLE_API jungle_board *jungle_player_board(const jungle_player *player);
/* The source as it was when opened. */
JUNGLE_API const jungle_source_info *jungle_player_source_info(const jungle_player *player);
/* Whether `path` is, under any name, a file that one of its sources reads. */
JUNGLE_API bool jungle_player_reads(const jungle_player *player, const char *path);
/* The length of one picture at the source's nominal field rate, or at 50 Hz if it has none. */
JUNGLE_API double jungle_player_picture_s(const jungle_player *player);
/* The tick nearest to a time. */
JUNGLE_API int64_t jungle_player_tick_at(const jungle_player *player, double time_s);

/* Like jungle_board_set() and jungle_board_send(), but any number may wait, in any order. Those of
 * one tick keep their order. Before the first run, JUNGLE_NOW is power-on. */
JUNGLE_API bool jungle_player_set(jungle_player *player, const char *field, int64_t value,
                                  int64_t tick, jungle_writer writer, jungle_error *error);
JUNGLE_API bool jungle_player_send(jungle_player *player, const jungle_transfer *transfer,
                                   jungle_error *error);
/* How many of them have not been carried out. */
JUNGLE_API size_t jungle_player_pending(const jungle_player *player);

/* Drives a pin from a second source, whose first sample falls on tick 0 and whose last is held.
 * `center_hz` is for envelope pins. Only before the first run. */
JUNGLE_API bool jungle_player_drive(jungle_player *player, int pin,
                                    const jungle_source_options *source, double center_hz,
                                    jungle_error *error);

/* Runs for `ticks`, or fewer if the end comes first. A callback may schedule writes. */
JUNGLE_API bool jungle_player_run(jungle_player *player, const jungle_sinks *sinks, int64_t ticks,
                                  jungle_error *error);
/* Ends the run here, as if the input had run out. */
JUNGLE_API bool jungle_player_finish(jungle_player *player, const jungle_sinks *sinks,
                                     jungle_error *error);
JUNGLE_API bool jungle_player_ended(const jungle_player *player);
/* Pictures handed over so far. */
JUNGLE_API int64_t jungle_player_frames(const jungle_player *player);

/* Reads the next `ticks` of every source into memory, where the input then ends. */
JUNGLE_API bool jungle_player_preload(jungle_player *player, int64_t ticks, jungle_error *error);
/* A player that goes on alike from a preloaded one, whose memory it borrows: close the copy first.
 * Copies may be made and run on different threads while the original rests. */
JUNGLE_API jungle_player *jungle_player_copy(const jungle_player *player, jungle_error *error);

#endif
