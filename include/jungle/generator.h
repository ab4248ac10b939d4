/* A test-signal generator and transmitter that follows the broadcast standards.
 *
 * It is set up by a specification, "PATTERN[,KEY=VALUE...]", such as "bars,standard=secam". Time 0
 * is the leading edge of sync on line 1 of the first field, and the signal has no beginning or end.
 */
#ifndef JUNGLE_GENERATOR_H
#define JUNGLE_GENERATOR_H

#include "jungle/base.h"

/* The test card with its tone, on a modulated channel. */
#define JUNGLE_TEST_TRANSMISSION "gen:card,signal=if"

typedef struct jungle_generator jungle_generator;

/* Zero, or NULL, leaves a member at its default. */
typedef struct {
    const char *spec;     /* with or without "gen:" before it */
    double rate_hz;       /* JUNGLE_DEFAULT_CLOCK_HZ by default */
    int64_t first_sample; /* counted from time 0; negative for a run-in */
    double carrier_hz;    /* where the nominal picture carrier of an IF signal lies */
    jungle_cpu cpu;
    jungle_reserved reserved;
} jungle_generator_options;

typedef struct {
    jungle_signal signal;
    jungle_system system; /* JUNGLE_SYSTEM_UNKNOWN at baseband */
    jungle_color color;   /* PAL-60 is JUNGLE_COLOR_PAL at 60 Hz */
    int field_hz;         /* 50 or 60 */
    double frame_s;       /* the exact length of two fields */
    double rate_hz;
} jungle_generator_info;

JUNGLE_API jungle_generator *jungle_generator_open(const jungle_generator_options *options,
                                                   jungle_error *error);
/* The copy goes on from the same sample, and gives the same values. */
JUNGLE_API jungle_generator *jungle_generator_copy(const jungle_generator *generator,
                                                   jungle_error *error);
JUNGLE_API void jungle_generator_close(jungle_generator *generator);
JUNGLE_API const jungle_generator_info *
jungle_generator_describe(const jungle_generator *generator);

/* Writes exactly `count` values to each plane that the signal has (see jungle_signal): volts with
 * blanking at 0, or the IF envelope. They do not depend on how they are divided among calls. Fails
 * only if a video or sound file cannot be read. */
JUNGLE_API bool jungle_generator_read(jungle_generator *generator, float *const planes[2],
                                      size_t count, jungle_error *error);

/* Goes to another sample. Video from a pipe cannot go back, and holds its frame meanwhile. */
JUNGLE_API bool jungle_generator_seek(jungle_generator *generator, int64_t sample,
                                      jungle_error *error);

/* Changes a key from the next sample on. Any but "signal" can change; a refusal changes nothing. */
JUNGLE_API bool jungle_generator_set(jungle_generator *generator, const char *key,
                                     const char *value, jungle_error *error);
/* The same for a number, or for a choice by its index. */
JUNGLE_API bool jungle_generator_set_number(jungle_generator *generator, const char *key,
                                            double value, jungle_error *error);
/* A number, or the index of a choice. False for any other key. */
JUNGLE_API bool jungle_generator_get_number(const jungle_generator *generator, const char *key,
                                            double *value);
/* The file that "file" or "audio" names; NULL if there is none. */
JUNGLE_API const char *jungle_generator_get_path(const jungle_generator *generator,
                                                 const char *key);

typedef struct {
    const char *name;
    const char *summary;
} jungle_generator_pattern;

typedef enum {
    JUNGLE_KEY_NUMBER,
    JUNGLE_KEY_CHOICE,
    JUNGLE_KEY_TEXT /* a path or a colour */
} jungle_key_kind;

typedef struct {
    const char *name;
    jungle_key_kind kind;
    const char *initial; /* the default, as it would be typed */
    const char *choices; /* parted by '|'; NULL unless a choice */
    double low, high;    /* the range of a number */
    const char *unit;    /* "" for a ratio */
    const char *summary;
} jungle_generator_key;

/* Constant tables; NULL past the end. The patterns are also the choices of the key "pattern". */
JUNGLE_API const jungle_generator_pattern *jungle_generator_pattern_at(size_t index);
JUNGLE_API const jungle_generator_key *jungle_generator_key_at(size_t index);

#endif
