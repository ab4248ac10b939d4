/* The options that say what to play and on which board, and the player that they describe. */
#ifndef FRONTENDS_CLI_PLAY_H
#define FRONTENDS_CLI_PLAY_H

#include "frontends/cli/options.h"
#include "frontends/replay/replay.h"
#include "frontends/writers/roster.h"

typedef struct {
    jungle_player_options player;
    const char *preset;
    text_list logs, sets, pins;
    replay_options replay;
} play_settings;

/* All three store into one play_settings. */
extern const option_group INPUT_OPTIONS;   /* --format, --rate, --start and so on */
extern const option_group BOARD_OPTIONS;   /* --chip, --set, --pin, --picture and so on */
extern const option_group MACHINE_OPTIONS; /* --cpu, --threads, --block: none changes a result */

/* uint8_t: a bus address given in 7 or 8 bits, stored as the 8-bit write address. */
option_parser option_address;

/* Opens `input` with everything that the settings ask for scheduled. The source's notices go to
 * standard error, unless the settings have their own on_notice. */
jungle_player *play_open(const play_settings *settings, const char *input, jungle_error *error);

/* For a board that the caller runs itself: holds the pins and schedules the bus traffic that the
 * settings ask for. A pin driven from a file is refused. */
bool play_prepare_board(const play_settings *settings, jungle_board *board, bus_schedule *schedule,
                        jungle_error *error);

/* Lists every file that the player reads. */
void play_list_inputs(const play_settings *settings, const char *input, const jungle_player *player,
                      file_roster *roster);
bool play_is_generated(const char *input);

/* Finds a pin given as 12, pin12 or its name. */
const jungle_pin *play_find_pin(const jungle_chip *chip, const char *text, jungle_error *error);

enum {
    ASSIGNED_NAME_SIZE = 64
};

/* Copies the NAME of NAME=VALUE and returns the VALUE. `form` is shown if the text is not that. */
const char *split_assignment(const char *text, char name[ASSIGNED_NAME_SIZE], const char *form,
                             jungle_error *error);

#endif
