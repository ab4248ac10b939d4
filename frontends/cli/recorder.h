/* The output options, and the writers that they ask for, as one set of a player's sinks. */
#ifndef FRONTENDS_CLI_RECORDER_H
#define FRONTENDS_CLI_RECORDER_H

#include "frontends/cli/play.h"

typedef struct {
    text_list pictures, probes;
    const char *audio, *hashes, *report, *preset;
} output_settings;

extern const option_group OUTPUT_OPTIONS;

typedef struct output_recorder output_recorder;

/* Claims every output or none. No file loses its content before there is something to put in it. */
output_recorder *recorder_open(const output_settings *outputs, const play_settings *play,
                               const jungle_player *player, const char *input, jungle_error *error);
const jungle_sinks *recorder_sinks(const output_recorder *recorder);
/* False once a write has failed. */
bool recorder_good(const output_recorder *recorder);
/* Says what spoilt the picture, and what the run left undone. */
void recorder_warn(const output_recorder *recorder);
/* Completes the files and frees the recorder. Reports the first write that failed. */
bool recorder_close(output_recorder *recorder, jungle_error *error);

#endif
