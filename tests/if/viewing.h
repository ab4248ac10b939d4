/* Watching and listening to an input for a moment, as a front end does. */
#ifndef TESTS_IF_VIEWING_H
#define TESTS_IF_VIEWING_H

#include "jungle/instruments.h"
#include "jungle/player.h"
#include "tests/support/check.h"
#include "tests/support/picture.h"

enum {
    VIEWING_MOST_SAMPLES = JUNGLE_AUDIO_HZ
};

typedef struct {
    jungle_player *player;
    rgb_image picture; /* the last */
    float audio[VIEWING_MOST_SAMPLES];
    size_t audio_count;
} viewing;

/* These fail the test if anything is refused. */
viewing *viewing_open(jungle_player_options options);
void viewing_set(viewing *seen, const char *field, int value);
/* Runs on for a time after the run-in, and keeps the sound of that time alone. */
void viewing_run(viewing *seen, double seconds);
void viewing_close(viewing *seen);

int viewing_status(const viewing *seen, const char *field);
jungle_tone viewing_tone(const viewing *seen, double hz);
/* Decibels by which noise and distortion together lie below the tone. */
double tone_purity_db(jungle_tone tone);

/* The colour in the middle of one of eight bars, at a share of the picture's height. */
mean_color viewing_bar(const viewing *seen, int bar, double height);
/* The furthest that any channel is from bars of 75 % colours and full white. */
double viewing_bars_error(const viewing *seen);

#endif
