/* What each block costs, timed while a real board runs. */
#ifndef TESTS_BENCHMARK_BLOCKS_H
#define TESTS_BENCHMARK_BLOCKS_H

#include "jungle/player.h"

typedef enum {
    BLOCK_SOURCE,
    BLOCK_TUNER,
    BLOCK_SAW,
    BLOCK_PIF,
    BLOCK_SIF,
    BLOCK_INPUTS,
    BLOCK_SYNC,
    BLOCK_TRAP,
    BLOCK_LUMA,
    BLOCK_QAM,
    BLOCK_SECAM,
    BLOCK_DELAY,
    BLOCK_MATRIX,
    BLOCK_DISPLAY,
    BLOCK_REST,
    BLOCK_COUNT
} block;

const char *block_name(block which);

/* Plays all the frames that `options` asks for. Each cost is that of the frame where it was least,
 * which leaves out whatever else the machine was doing. */
bool blocks_time(const jungle_player_options *options, double ns_a_tick[BLOCK_COUNT],
                 jungle_error *error);

#endif
