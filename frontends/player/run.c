/* Running a player. */
#include "frontends/player/state.h"

#include "sim/error.h"

/* The chip's filters and delay lines hold the last few microseconds of a capture. */
static const double RUN_OUT_S = 8e-6;

/* How closely the end follows a last frame that comes late. */
enum {
    OVERTIME_GRID_TICKS = 1024
};

/* One call of jungle_player_run(). */
typedef struct {
    jungle_player *player;
    const jungle_sinks *sinks;
    jungle_probe probes[JUNGLE_PLAYER_MAX_PROBES];
    jungle_io io;
} player_call;

static bool has_all_frames(const jungle_player *player)
{
    return player->frame_limit > 0 &&
           (player->frames == player->frame_limit || !player->has_picture);
}

static void pass_frame(void *context, const jungle_frame *frame)
{
    const player_call *call = context;
    if (has_all_frames(call->player)) {
        return;
    }
    call->player->frames++;
    if (call->sinks->on_frame) {
        call->sinks->on_frame(call->sinks->context, frame);
    }
}

static void pass_audio(void *context, const float *samples, size_t count)
{
    const jungle_sinks *sinks = ((const player_call *)context)->sinks;
    sinks->on_audio(sinks->context, samples, count);
}

static void pass_transfer(void *context, const jungle_transfer *transfer)
{
    const jungle_sinks *sinks = ((const player_call *)context)->sinks;
    sinks->on_transfer(sinks->context, transfer);
}

static bool attach_probe(player_call *call, size_t index, jungle_error *error)
{
    jungle_player *player = call->player;
    const jungle_pin *pin =
        jungle_chip_pin(jungle_board_chip(player->board), call->sinks->pins[index], error);
    if (!pin) {
        return false;
    }
    const bool envelope = pin->unit == JUNGLE_UNIT_ENVELOPE;
    float **planes = player->probe_planes[index];
    for (int p = 0; p <= envelope; p++) {
        planes[p] = planes[p] ? planes[p] : plane_allocate(player->feed.block_ticks);
        if (!planes[p]) {
            return FAIL(error, "no memory to probe pin %d; probe fewer pins", pin->number);
        }
    }
    call->probes[index] = (jungle_probe){pin->number, planes[0], envelope ? planes[1] : NULL};
    return true;
}

static bool begin_call(player_call *call, jungle_player *player, const jungle_sinks *sinks,
                       jungle_error *error)
{
    static const jungle_sinks none;
    call->player = player;
    call->sinks = sinks ? sinks : &none;
    call->io = (jungle_io){.drives = player->drives,
                           .drive_count = player->drive_count,
                           .probes = call->probes,
                           .context = call,
                           .on_frame = pass_frame,
                           .on_audio = call->sinks->on_audio ? pass_audio : NULL,
                           .on_transfer = call->sinks->on_transfer ? pass_transfer : NULL,
                           .hands_off = call->sinks->hands_off};
    if (!reserved_check(&call->sinks->reserved, "jungle_sinks", error)) {
        return false;
    }
    if (call->sinks->pin_count > JUNGLE_PLAYER_MAX_PROBES) {
        return FAIL(error, "too many probes; use %d at most", JUNGLE_PLAYER_MAX_PROBES);
    }
    for (size_t i = 0; i < call->sinks->pin_count; i++) {
        if (!attach_probe(call, i, error)) {
            return false;
        }
    }
    return true;
}

static void connect_track(player_call *call, size_t track, const float *first, const float *second)
{
    if (track == 0) {
        call->io.signal[0] = first;
        call->io.signal[1] = second;
    } else {
        call->player->drives[track - 1].samples = first;
        call->player->drives[track - 1].quadrature = second;
    }
}

static bool play(player_call *call, size_t count, jungle_error *error)
{
    jungle_player *player = call->player;
    for (size_t t = 0; t <= player->drive_count; t++) {
        const float *planes[2] = {feed_plane(&player->feed, t, 0), feed_plane(&player->feed, t, 1)};
        connect_track(call, t, planes[0], planes[1]);
        for (int p = 0; p < 2 && planes[p]; p++) {
            player->last_sample[t][p] = planes[p][count - 1];
        }
    }
    const int64_t tick = jungle_board_tick(player->board);
    call->io.probe_count = tick >= 0 && call->sinks->on_probes ? call->sinks->pin_count : 0;
    if (!jungle_board_run(player->board, &call->io, count, error)) {
        return false;
    }
    player->feed.offset += count;
    if (tick >= 0 && call->sinks->on_signal) {
        call->sinks->on_signal(call->sinks->context, call->io.signal, tick, count);
    }
    if (call->io.probe_count > 0) {
        call->sinks->on_probes(call->sinks->context, call->probes, tick, count);
    }
    return true;
}

/* Holds every input at its last value, then takes the frame in progress. */
static bool run_out(player_call *call, jungle_error *error)
{
    jungle_player *player = call->player;
    const jungle_chip *chip = jungle_board_chip(player->board);
    for (size_t t = 0; t <= player->drive_count; t++) {
        const float *last = player->last_sample[t];
        const jungle_pin *pin = t ? jungle_chip_pin(chip, player->drives[t - 1].pin, NULL) : NULL;
        const bool paired =
            pin ? pin->unit == JUNGLE_UNIT_ENVELOPE : player->source.signal != JUNGLE_SIGNAL_CVBS;
        connect_track(call, t, &last[0], paired ? &last[1] : NULL);
    }
    call->io.probe_count = 0;
    for (int64_t left = jungle_player_tick_at(player, RUN_OUT_S); left > 0; left--) {
        if (!jungle_board_run(player->board, &call->io, 1, error)) {
            return false;
        }
    }
    jungle_board_flush(player->board, &call->io);
    return true;
}

static bool finish(player_call *call, jungle_error *error)
{
    if (call->player->ended) {
        return true;
    }
    call->player->ended = true;
    if (call->sinks->on_end) {
        call->sinks->on_end(call->sinks->context);
    }
    return has_all_frames(call->player) || run_out(call, error);
}

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

/* The grid counts from power-on, as the board's spans do. */
static int64_t past_grid(const jungle_player *player)
{
    return (jungle_board_tick(player->board) + player->source.run_in_ticks) % PLAYER_GRID_TICKS;
}

/* Ticks until the player next has something to do or decide. */
static int64_t free_ticks(const jungle_player *player)
{
    const int64_t tick = jungle_board_tick(player->board);
    const int64_t to_grid = PLAYER_GRID_TICKS - past_grid(player);
    if (tick < 0) {
        return least(to_grid, -tick);
    }
    if (tick < player->limit_tick) {
        return least(to_grid, player->limit_tick - tick);
    }
    return least(to_grid, OVERTIME_GRID_TICKS - (tick - player->limit_tick) % OVERTIME_GRID_TICKS);
}

/* A limited run lasts as long as its frames should, so that sound and probes cover them. */
static bool at_frame_limit(const jungle_player *player)
{
    const int64_t tick = jungle_board_tick(player->board);
    return has_all_frames(player) && tick >= player->limit_tick &&
           (tick - player->limit_tick) % OVERTIME_GRID_TICKS == 0;
}

bool jungle_player_run(jungle_player *player, const jungle_sinks *sinks, int64_t ticks,
                       jungle_error *error)
{
    player_call call;
    if (!begin_call(&call, player, sinks, error)) {
        return false;
    }
    /* What the caller scheduled since the last run need not wait for the grid. */
    bool hand_over = player->schedule.changed;
    while (ticks > 0 && !player->ended) {
        size_t ready = 0;
        if ((hand_over || past_grid(player) == 0) &&
            !schedule_hand_over(&player->schedule, player->board, error)) {
            return false;
        }
        hand_over = false;
        if (!feed_ready(&player->feed, &ready, error)) {
            return false;
        }
        const int64_t count = least(least(ticks, free_ticks(player)),
                                    least((int64_t)ready, (int64_t)player->feed.block_ticks));
        if (count > 0 && !play(&call, (size_t)count, error)) {
            return false;
        }
        if (count == 0 || at_frame_limit(player)) {
            return finish(&call, error);
        }
        ticks -= count;
    }
    return true;
}

bool jungle_player_finish(jungle_player *player, const jungle_sinks *sinks, jungle_error *error)
{
    player_call call;
    return begin_call(&call, player, sinks, error) && finish(&call, error);
}
