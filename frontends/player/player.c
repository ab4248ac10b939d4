/* Setting a player up. */
#include "frontends/player/state.h"

#include "sim/error.h"

#include <stdlib.h>
#include <string.h>

static jungle_player *allocate(jungle_error *error)
{
    jungle_player *player = calloc(1, sizeof *player);
    if (!player) {
        error_set(error, "no memory for a player; close other programs");
    }
    return player;
}

int64_t jungle_player_tick_at(const jungle_player *player, double time_s)
{
    return board_tick_at(player->board, time_s);
}

static void limit_frames(jungle_player *player, const jungle_player_options *options)
{
    const double field_s = player->source.field_hz == 60 ? 1001.0 / 60000 : 1.0 / 50;
    player->picture_s = options->board.fields ? field_s : 2 * field_s;
    player->frame_limit = options->frames;
    player->limit_tick =
        options->frames > 0
            ? jungle_player_tick_at(player, (double)options->frames * player->picture_s)
            : INT64_MAX;
    player->has_picture = options->board.picture != JUNGLE_PICTURE_NONE;
}

static bool open_parts(jungle_player *player, const jungle_player_options *options,
                       jungle_error *error)
{
    /* A mistyped chip is reported before a pipe is waited for. */
    if (options->board.chip && !jungle_chip_find(options->board.chip, error)) {
        return false;
    }
    jungle_source_options source_options = options->source;
    source_options.clock_hz = options->board.clock_hz;
    source_options.cpu = options->board.cpu;
    jungle_source *source = jungle_source_open(&source_options, error);
    if (!source) {
        return false;
    }
    reader_add(&player->feed.reader, source);
    player->source = *jungle_source_describe(source);

    jungle_board_options board_options = options->board;
    board_options.signal = player->source.signal;
    board_options.system = player->source.system;
    board_options.run_in_ticks = player->source.run_in_ticks;
    player->board = jungle_board_open(&board_options, error);
    return player->board != NULL;
}

jungle_player *jungle_player_open(const jungle_player_options *options, jungle_error *error)
{
    if (!reserved_check(&options->reserved, "jungle_player_options", error)) {
        return NULL;
    }
    if (options->frames < 0 || options->block_ticks < 0) {
        error_set(error, "the frame limit or the block size is negative; use 0 for the default");
        return NULL;
    }
    jungle_player *player = allocate(error);
    if (!player || !open_parts(player, options, error)) {
        jungle_player_close(player);
        return NULL;
    }
    /* Two threads meet at the end of each block. */
    const int64_t usual = options->threads > 1 ? PLAYER_GRID_TICKS : PLAYER_DEFAULT_BLOCK_TICKS;
    const int64_t block = options->block_ticks ? options->block_ticks : usual;
    player->feed.assisted = player->source.signal == JUNGLE_SIGNAL_IF ? player->board : NULL;
    player->feed.block_ticks = (size_t)(block < PLAYER_GRID_TICKS ? block : PLAYER_GRID_TICKS);
    player->feed.threaded = options->threads > 1;
    player->cpu = options->board.cpu;
    limit_frames(player, options);
    return player;
}

void jungle_player_close(jungle_player *player)
{
    if (!player) {
        return;
    }
    input_feed_close(&player->feed);
    schedule_free(&player->schedule);
    for (size_t i = 0; i < JUNGLE_PLAYER_MAX_PROBES; i++) {
        free(player->probe_planes[i][0]);
        free(player->probe_planes[i][1]);
    }
    jungle_board_close(player->board);
    free(player);
}

jungle_board *jungle_player_board(const jungle_player *player)
{
    return player->board;
}

const jungle_source_info *jungle_player_source_info(const jungle_player *player)
{
    return &player->source;
}

bool jungle_player_reads(const jungle_player *player, const char *path)
{
    const track_reader *reader = &player->feed.reader;
    for (size_t t = 0; t < reader->track_count; t++) {
        if (jungle_source_reads(reader->tracks[t].source, path)) {
            return true;
        }
    }
    return false;
}

double jungle_player_picture_s(const jungle_player *player)
{
    return player->picture_s;
}

bool jungle_player_ended(const jungle_player *player)
{
    return player->ended;
}

int64_t jungle_player_frames(const jungle_player *player)
{
    return player->frames;
}

size_t jungle_player_pending(const jungle_player *player)
{
    return schedule_waiting(&player->schedule) + jungle_board_pending(player->board);
}

bool jungle_player_set(jungle_player *player, const char *field, int64_t value, int64_t tick,
                       jungle_writer writer, jungle_error *error)
{
    return schedule_set(&player->schedule, player->board, field, value, tick, writer, error);
}

bool jungle_player_send(jungle_player *player, const jungle_transfer *transfer, jungle_error *error)
{
    return schedule_send(&player->schedule, player->board, transfer, error);
}

bus_schedule *player_schedule(jungle_player *player)
{
    return &player->schedule;
}

static bool can_drive(const jungle_player *player, int pin, jungle_error *error)
{
    if (player->feed.block) {
        return FAIL(error, "the player has started; attach the source of pin %d before that", pin);
    }
    if (player->drive_count == JUNGLE_PLAYER_MAX_DRIVES) {
        return FAIL(error, "too many driven pins; drive %d at most", JUNGLE_PLAYER_MAX_DRIVES);
    }
    const float level = 0;
    const jungle_drive drive = {.pin = pin, .samples = &level};
    return jungle_board_run(player->board, &(jungle_io){.drives = &drive, .drive_count = 1}, 0,
                            error);
}

bool jungle_player_drive(jungle_player *player, int pin, const jungle_source_options *source,
                         double center_hz, jungle_error *error)
{
    if (!can_drive(player, pin, error)) {
        return false;
    }
    jungle_source_options options = *source;
    options.clock_hz = jungle_board_clock_hz(player->board);
    options.cpu = player->cpu;
    jungle_source *opened = jungle_source_open(&options, error);
    if (!opened) {
        return false;
    }
    reader_add(&player->feed.reader, opened);
    player->drives[player->drive_count++] = (jungle_drive){.pin = pin, .center_hz = center_hz};
    return true;
}

bool jungle_player_preload(jungle_player *player, int64_t ticks, jungle_error *error)
{
    if (ticks < 0 || (uint64_t)ticks > SIZE_MAX / 8) {
        return FAIL(error, "cannot preload %lld ticks; ask for what fits in memory",
                    (long long)ticks);
    }
    return player->feed.preloaded ? FAIL(error, "the input is in memory already; preload it once")
                                  : feed_preload(&player->feed, (size_t)ticks, error);
}

jungle_player *jungle_player_copy(const jungle_player *player, jungle_error *error)
{
    if (!player->feed.preloaded) {
        error_set(error, "a player cannot share an open input; preload it first");
        return NULL;
    }
    jungle_player *copy = allocate(error);
    if (!copy) {
        return NULL;
    }
    *copy = *player;
    memset(copy->probe_planes, 0, sizeof copy->probe_planes);
    copy->feed = feed_borrow(&player->feed);
    copy->schedule = (bus_schedule){0};
    copy->board = jungle_board_copy(player->board, error);
    if (!copy->board || !schedule_copy(&copy->schedule, &player->schedule, error)) {
        jungle_player_close(copy);
        return NULL;
    }
    return copy;
}
