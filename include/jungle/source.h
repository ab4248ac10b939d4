/* What goes into a board: a capture or the generator, levelled and resampled to the board's clock,
 * and led by a run-in that ends in phase with it. */
#ifndef JUNGLE_SOURCE_H
#define JUNGLE_SOURCE_H

#include "jungle/generator.h"

typedef struct jungle_source jungle_source;

typedef enum {
    JUNGLE_BAND_AUTO,
    JUNGLE_BAND_BASE,
    JUNGLE_BAND_IF
} jungle_band;

/* Zero, or NULL, leaves a member to be detected or defaulted. */
typedef struct {
    const char *input;  /* a path, "-" or "gen:PATTERN[,KEY=VALUE...]" */
    const char *chroma; /* the C half of a Y/C pair */
    const char *format; /* "u8", "s16", "cs16" and so on */
    double rate_hz;
    jungle_band band;
    jungle_system system;
    bool carrier_given;
    double carrier_hz; /* where the picture carrier lies in the file */
    double volts;      /* per unit sample; given, it turns levelling off */
    double start_s;
    bool loop;
    bool cold; /* no run-in */
    double clock_hz;
    jungle_cpu cpu;
    /* Told, a line at a time, what was assumed and what is wrong but not fatal. */
    void (*on_notice)(void *context, const char *message);
    void *context;
    jungle_reserved reserved;
} jungle_source_options;

typedef struct {
    const char *container; /* "raw", "wav", "flac", "tbc", "generator" and so on */
    const char *format;
    double rate_hz;
    double volts; /* per unit sample, as levelled; negative if the signal was inverted */
    jungle_signal signal;
    jungle_system system;
    int field_hz;         /* 50 or 60 as the opening of the signal shows; 0 with no sync */
    int64_t run_in_ticks; /* delivered before the first sample of the signal */
    int64_t ticks;        /* length after the run-in; -1 if unknown or endless */
    bool endless;         /* the generator, or a loop */
    bool seekable;        /* not a pipe */
} jungle_source_info;

JUNGLE_API jungle_source *jungle_source_open(const jungle_source_options *options,
                                             jungle_error *error);
JUNGLE_API void jungle_source_close(jungle_source *source);
/* It lasts as long as the source, and follows a seek. */
JUNGLE_API const jungle_source_info *jungle_source_describe(const jungle_source *source);

/* Writes up to `ticks` values to each plane that the signal has (see jungle_signal), the run-in
 * first. `*count` is less than `ticks` only at the end. The values do not depend on how they are
 * divided among calls. */
JUNGLE_API bool jungle_source_read(jungle_source *source, float *const planes[2], size_t ticks,
                                   size_t *count, jungle_error *error);

/* Goes to `time_s` after the start that was asked for; `ticks` stays the length of the whole. If
 * `warm`, a new run-in comes first, so that a fresh board is warm; the description gives its
 * length. A pipe goes only forward. */
JUNGLE_API bool jungle_source_seek(jungle_source *source, double time_s, bool warm,
                                   jungle_error *error);

/* The generator behind a "gen:" input, whose keys may be changed between reads; otherwise NULL. */
JUNGLE_API jungle_generator *jungle_source_generator(jungle_source *source);

/* Whether `path` is, under any name, a file that the capture is read from: its samples, its
 * metadata or its chroma. */
JUNGLE_API bool jungle_source_reads(const jungle_source *source, const char *path);

#endif
