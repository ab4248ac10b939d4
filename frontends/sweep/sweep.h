/* A whole sweep: from the options to the files. */
#ifndef FRONTENDS_SWEEP_SWEEP_H
#define FRONTENDS_SWEEP_SWEEP_H

#include "frontends/cli/play.h"

/* Part `index` of `count`; all zeros is the whole. Part 0 is another name for the last. */
typedef struct {
    int64_t index, count;
} sweep_shard;

typedef struct {
    play_settings play;
    text_list varied, measures;
    const char *table, *sheet, *plot;
    double settle_s;
    int jobs;
    sweep_shard shard;
} sweep_settings;

/* Fills in the settings' defaults as it goes. An interrupt is no failure. */
bool sweep_run(sweep_settings *settings, const char *input, jungle_error *error);

#endif
