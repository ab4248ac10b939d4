#include "frontends/cli/play.h"

#include "frontends/cli/messages.h"
#include "frontends/cli/numbers.h"
#include "frontends/presets/preset.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/text/cells.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

const char *split_assignment(const char *text, char name[ASSIGNED_NAME_SIZE], const char *form,
                             jungle_error *error)
{
    const size_t length = strcspn(text, "=");
    if (length == 0 || !text[length] || !text[length + 1]) {
        error_set(error, "a name or a value is missing; write %s", form);
        return NULL;
    }
    (void)snprintf(name, ASSIGNED_NAME_SIZE, "%.*s", (int)length, text);
    return text + length + 1;
}

const jungle_pin *play_find_pin(const jungle_chip *chip, const char *text, jungle_error *error)
{
    const char *digits = text_after(text, "pin");
    int64_t number = 0;
    if (parse_integer(digits ? digits : text, &number, NULL) && number >= 0 && number <= INT_MAX) {
        return jungle_chip_pin(chip, (int)number, error);
    }
    suggestion search = {.typed = text};
    for (size_t i = 0; i < chip->pin_count; i++) {
        if (name_matches(chip->pins[i].name, text)) {
            return &chip->pins[i];
        }
        suggestion_offer(&search, chip->pins[i].name);
    }
    error_set(error,
              "the %s has no pin '%s'; the nearest is '%s', and 'jungle chips %s' lists them all",
              chip->name, text, search.nearest, chip->name);
    return NULL;
}

static bool add_set(bus_schedule *schedule, const jungle_board *board, const char *text,
                    jungle_error *error)
{
    char field[ASSIGNED_NAME_SIZE];
    const char *rest = split_assignment(text, field, "FIELD=VALUE or FIELD=VALUE@TIME", error);
    if (!rest) {
        return false;
    }
    char number[ASSIGNED_NAME_SIZE];
    const size_t length = strcspn(rest, "@");
    (void)snprintf(number, sizeof number, "%.*s", (int)length, rest);
    int64_t value = 0;
    double time_s = 0;
    const bool timed = rest[length] == '@';
    if (!parse_integer(number, &value, error) ||
        (timed && !parse_time(rest + length + 1, &time_s, error))) {
        return false;
    }
    const int64_t tick = timed ? board_tick_at(board, time_s) : JUNGLE_NOW;
    return schedule_set(schedule, board, field, value, tick, JUNGLE_WRITER_USER, error);
}

/* An envelope means nothing without its frequency, so it is given as FILE@HZ. */
static bool drive_envelope(jungle_player *player, const jungle_pin *pin,
                           jungle_source_options source, jungle_error *error)
{
    const char *at = strrchr(source.input, '@');
    double center_hz = 0;
    if (!at || !parse_number(at + 1, &center_hz, NULL)) {
        return FAIL(error, "pin %d takes a complex envelope; add its frequency, as in FILE@38.9M",
                    pin->number);
    }
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%.*s", (int)(at - source.input), source.input);
    source.input = path;
    source.band = JUNGLE_BAND_IF;
    source.carrier_given = !play_is_generated(path);
    return jungle_player_drive(player, pin->number, &source, center_hz, error);
}

static bool connect_pin(jungle_player *player, jungle_board *board, const play_settings *settings,
                        const char *text, jungle_error *error)
{
    char name[ASSIGNED_NAME_SIZE];
    const char *value = split_assignment(text, name, "N=VOLTS or N=FILE", error);
    const jungle_pin *pin = value ? play_find_pin(jungle_board_chip(board), name, error) : NULL;
    if (!pin) {
        return false;
    }
    double level = 0;
    if (parse_number(value, &level, NULL)) {
        return jungle_board_hold(board, pin->number, level, 0, error);
    }
    if (!player) {
        return FAIL(
            error,
            "this command cannot drive a pin from a file; give a level, or use 'jungle decode'");
    }
    /* Only a television signal can be given a run-in. */
    const bool video = pin->use == JUNGLE_USE_VIDEO_IN || pin->use == JUNGLE_USE_IF_IN;
    const jungle_source_options source = {.input = value,

                                          .system = pin->unit == JUNGLE_UNIT_ENVELOPE
                                                        ? settings->player.source.system
                                                        : JUNGLE_SYSTEM_UNKNOWN,
                                          .volts = play_is_generated(value) ? 0 : 1,
                                          .loop = settings->player.source.loop,
                                          .cold = settings->player.source.cold || !video};
    return pin->unit == JUNGLE_UNIT_ENVELOPE
               ? drive_envelope(player, pin, source, error)
               : jungle_player_drive(player, pin->number, &source, 0, error);
}

/* `player` may be NULL. */
static bool set_up(const play_settings *settings, jungle_player *player, jungle_board *board,
                   bus_schedule *schedule, jungle_error *error)
{
    if (settings->preset &&
        !preset_schedule(settings->preset, schedule, board, JUNGLE_WRITER_USER, error)) {
        return false;
    }
    for (size_t i = 0; i < settings->logs.count; i++) {
        if (!replay_schedule(settings->logs.at[i], settings->replay, schedule, board, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < settings->sets.count; i++) {
        if (!add_set(schedule, board, settings->sets.at[i], error)) {
            return error_within(error, "--set %s", settings->sets.at[i]);
        }
    }
    for (size_t i = 0; i < settings->pins.count; i++) {
        if (!connect_pin(player, board, settings, settings->pins.at[i], error)) {
            return error_within(error, "--pin %s", settings->pins.at[i]);
        }
    }
    return true;
}

bool play_prepare_board(const play_settings *settings, jungle_board *board, bus_schedule *schedule,
                        jungle_error *error)
{
    return set_up(settings, NULL, board, schedule, error);
}

jungle_player *play_open(const play_settings *settings, const char *input, jungle_error *error)
{
    jungle_player_options options = settings->player;
    options.source.input = input;
    if (!options.source.on_notice) {
        options.source.on_notice = say_notice;
    }
    jungle_player *player = jungle_player_open(&options, error);
    if (player &&
        !set_up(settings, player, jungle_player_board(player), player_schedule(player), error)) {
        jungle_player_close(player);
        return NULL;
    }
    return player;
}

void play_list_inputs(const play_settings *settings, const char *input, const jungle_player *player,
                      file_roster *roster)
{
    roster->player = player;
    roster_add_input(roster, input);
    roster_add_input(roster, settings->player.source.chroma);
    roster_add_input(roster, settings->preset);
    for (size_t i = 0; i < settings->pins.count; i++) {
        roster_add_input(roster, strchr(settings->pins.at[i], '=') + 1);
    }
    for (size_t i = 0; i < settings->logs.count; i++) {
        roster_add_input(roster, settings->logs.at[i]);
    }
}

bool play_is_generated(const char *input)
{
    return strncmp(input, "gen:", 4) == 0;
}
