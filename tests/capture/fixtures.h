/* Making captures, and playing them with and without a board. */
#ifndef TESTS_CAPTURE_FIXTURES_H
#define TESTS_CAPTURE_FIXTURES_H

#include "jungle/board.h"
#include "jungle/survey.h"
#include "tests/support/shell.h"

#include <stdio.h>

#define NTSC_4FSC_HZ (4 * 315e6 / 88)
#define PAL_4FSC_HZ 17734475.0

typedef struct {
    float *at[2]; /* the second is NULL for composite video */
    size_t count;
    double rate_hz;
} waveform;

/* From the generator. */
waveform waveform_make(const char *spec, double rate_hz, double start_s, double length_s);
void waveform_free(waveform *signal);
void waveform_scale(waveform *signal, double gain, double offset);
size_t waveform_index(const waveform *signal, double time_s);
/* Sets the first plane to `level` between two times. */
void waveform_fill(waveform *signal, double from_s, double to_s, double level);
/* Drops the samples between two times. */
void waveform_cut(waveform *signal, double from_s, double to_s);
/* Of the first plane, over the length that both have. */
double waveform_distance(const waveform *a, const waveform *b);

/* `format` is like "u8", "s16be" or "cf32". Full scale is 1. */
void samples_put(FILE *file, const waveform *signal, const char *format);
void samples_write(const char *path, const waveform *signal, const char *format);
void bytes_write(const char *path, const void *bytes, size_t size);
/* From -1 to 1, and the same on every machine. */
double noise_next(uint32_t *state);

typedef struct {
    jungle_source_info info;
    char container[16], format[16];
    char notices[4096]; /* a line each */
    waveform signal;    /* without the run-in */
} playback;

/* Reads a source to its end; fails the test if it is refused. Free `signal`. */
playback play(jungle_source_options options);
/* Fails the test unless the source is refused, in one line that holds `words` and a remedy. */
void assert_refused(jungle_source_options options, const char *words);
jungle_survey survey_of(jungle_source_options options);

enum {
    MAX_FRAMES = 24,
    BARS = 8,
    BANDS = 3 /* the top, middle and bottom of the picture */
};

typedef struct {
    double bars[BANDS][BARS][3];
    double edge_px[BANDS]; /* where the fourth bar ends */
    double even_rows_lead; /* how much brighter they are than the odd, in the last bar */
} frame_reading;

typedef struct {
    int count;
    frame_reading frames[MAX_FRAMES];
    jungle_reception reception; /* at the end */
    char notices[4096];
} showing;

/* Plays a source through the default board, or that of the chip in $CHIP. */
showing show(jungle_source_options options);
/* The greatest error of any channel from 100/0/75/0 bars, in codes of 255. */
double bars_error(const frame_reading *frame);
/* Fails the test unless frames `first` to `last` show those bars, standing straight. */
#define assert_bars(shown, first, last, tolerance)                                                 \
    check_bars((shown), (first), (last), (tolerance), __FILE__, __LINE__)
void check_bars(const showing *shown, int first, int last, double tolerance, const char *file,
                int line);

#endif
