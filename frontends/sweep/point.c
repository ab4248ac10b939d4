#include "frontends/sweep/point.h"

#include "frontends/cli/messages.h"
#include "sim/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A gibibyte of composite video. */
static const double MAX_HELD_TICKS = 0x1p28;

enum {
    INPUT_SIZE = 16384
};

/* A stretch of one pin. Columns that watch the same one share it. */
typedef struct {
    int64_t from, to; /* ticks */
    float *samples;
    size_t count;
} pin_watch;

typedef struct {
    const sweep_plan *plan;
    jungle_player *player;
    sweep_cell *cells;
    int pins[MAX_COLUMNS];
    pin_watch watches[MAX_COLUMNS];
    size_t watch_count;
    size_t watch_of[MAX_COLUMNS]; /* by column */
    rgb_image picture;
    bool failed;
    jungle_error *error;
} point_state;

static bool vary_stimulus(const sweep_axis *axis, int64_t point, jungle_source_options *source,
                          char input[INPUT_SIZE], jungle_error *error)
{
    const axis_value value = axis_at(axis, axis_index(axis, point));
    const size_t used = strlen(input);
    switch (axis->kind) {
    case AXIS_GENERATOR_KEY:
        /* The generator takes the last of a repeated key. */
        return (size_t)snprintf(input + used, INPUT_SIZE - used, ",%s=%s", axis->target,
                                value.text) < INPUT_SIZE - used ||
               FAIL(error, "the generator's specification is too long; shorten it");
    case AXIS_VOLTS:
        source->volts = value.number;
        return true;
    case AXIS_CARRIER:
        source->carrier_given = true;
        source->carrier_hz = value.number;
        return true;
    case AXIS_RATE:
        source->rate_hz = value.number;
        return true;
    default:
        return true;
    }
}

jungle_player *point_open_stimulus(const sweep_plan *plan, int64_t point, bool quiet,
                                   jungle_error *error)
{
    play_settings settings = *plan->play;
    settings.player.source.on_notice = quiet ? say_nothing : say_notice;
    char input[INPUT_SIZE];
    (void)snprintf(input, sizeof input, "%s", plan->input);
    for (size_t a = 0; a < plan->grid.axis_count; a++) {
        if (!vary_stimulus(&plan->grid.axes[a], point, &settings.player.source, input, error)) {
            return NULL;
        }
    }
    return play_open(&settings, input, error);
}

static double run_length_s(const sweep_plan *plan, const jungle_player *player)
{
    return (double)plan->play->player.frames * jungle_player_picture_s(player);
}

static bool check_windows(const sweep_plan *plan, const jungle_player *player, jungle_error *error)
{
    for (size_t c = 0; c < plan->columns.count; c++) {
        const sweep_column *column = &plan->columns.at[c];
        if (column->to_s > run_length_s(plan, player) + 1e-9) {
            return FAIL(error,
                        "the window of %s ends after the run, which lasts %g ms; raise --frames",
                        column->name, run_length_s(plan, player) * 1e3);
        }
    }
    return true;
}

bool point_settle(const sweep_plan *plan, jungle_player *player, jungle_error *error)
{
    const int64_t run_in = jungle_player_source_info(player)->run_in_ticks;
    const int64_t asked = jungle_player_tick_at(player, plan->settle_s);
    const int64_t settling = asked < run_in ? asked : run_in;
    /* The margin is for a time base that runs slow, and a capture that starts in mid-frame. */
    const int64_t held =
        settling + jungle_player_tick_at(player, 1.4 * run_length_s(plan, player) + 0.05);
    if ((double)held > MAX_HELD_TICKS) {
        return FAIL(error,
                    "a sweep holds its input in memory, and %lld frames are too many; give fewer, "
                    "and choose the place with --start",
                    (long long)plan->play->player.frames);
    }
    return check_windows(plan, player, error) &&
           jungle_player_run(player, NULL, run_in - settling, error) &&
           jungle_player_preload(player, held, error);
}

static bool apply_axis(const sweep_axis *axis, int64_t point, jungle_player *player,
                       jungle_error *error)
{
    const double value = axis_at(axis, axis_index(axis, point)).number;
    if (axis->kind == AXIS_FIELD) {
        return jungle_player_set(player, axis->target, (int64_t)value, JUNGLE_NOW,
                                 JUNGLE_WRITER_USER, error);
    }
    return axis->kind != AXIS_PIN ||
           jungle_board_hold(jungle_player_board(player), axis->pin, value, 0, error);
}

static bool add_watch(point_state *state, size_t index)
{
    const sweep_column *column = &state->plan->columns.at[index];
    const double end_s = run_length_s(state->plan, state->player);
    const bool own = column->to_s > 0;
    pin_watch watch = {
        .from = jungle_player_tick_at(
            state->player, own ? column->from_s : end_s - jungle_player_picture_s(state->player)),
        .to = jungle_player_tick_at(state->player, own ? column->to_s : end_s)};
    for (size_t w = 0; w < state->watch_count; w++) {
        if (state->pins[w] == column->pin && state->watches[w].from == watch.from &&
            state->watches[w].to == watch.to) {
            state->watch_of[index] = w;
            return true;
        }
    }
    watch.samples = malloc((size_t)(watch.to - watch.from + 1) * sizeof(float));
    state->watch_of[index] = state->watch_count;
    state->pins[state->watch_count] = column->pin;
    state->watches[state->watch_count++] = watch;
    return watch.samples ||
           FAIL(state->error, "no memory for %s; shorten its window", column->name);
}

static void take_probes(void *context, const jungle_probe *probes, int64_t tick, size_t count)
{
    point_state *state = context;
    for (size_t w = 0; w < state->watch_count; w++) {
        pin_watch *watch = &state->watches[w];
        const float *in_phase = probes[w].samples;
        const float *quadrature = probes[w].quadrature;
        const int64_t end = watch->to - tick < (int64_t)count ? watch->to - tick : (int64_t)count;
        for (int64_t i = watch->from > tick ? watch->from - tick : 0; i < end; i++) {
            watch->samples[watch->count++] =
                quadrature ? sqrtf(in_phase[i] * in_phase[i] + quadrature[i] * quadrature[i])
                           : in_phase[i];
        }
    }
}

static void take_frame(void *context, const jungle_frame *frame)
{
    point_state *state = context;
    if (!frame->partial || !state->picture.rgb) {
        state->failed |=
            !image_assign(&state->picture, frame->rgb, frame->width, frame->height, state->error);
    }
}

static void take_end(void *context)
{
    const point_state *state = context;
    for (size_t c = 0; c < state->plan->columns.count; c++) {
        state->cells[c] =
            column_read_board(&state->plan->columns.at[c], jungle_player_board(state->player));
    }
}

static bool prepare(point_state *state, int64_t point)
{
    const sweep_plan *plan = state->plan;
    for (size_t a = 0; a < plan->grid.axis_count; a++) {
        if (!apply_axis(&plan->grid.axes[a], point, state->player, state->error)) {
            return false;
        }
    }
    for (size_t c = 0; c < plan->columns.count; c++) {
        if (column_reads_pin(&plan->columns.at[c]) && !add_watch(state, c)) {
            return false;
        }
    }
    return true;
}

static bool read_columns(const point_state *state)
{
    const double clock_hz = jungle_board_clock_hz(jungle_player_board(state->player));
    for (size_t c = 0; c < state->plan->columns.count; c++) {
        const sweep_column *column = &state->plan->columns.at[c];
        const pin_watch *watch = &state->watches[state->watch_of[c]];
        if (column_reads_pin(column)) {
            const jungle_trace trace = {watch->samples, watch->count, clock_hz};
            state->cells[c] = column_read_pin(column, trace, (double)watch->from / clock_hz);
        } else if (column_reads_picture(column) &&
                   !column_read_picture(column, &state->picture, &state->cells[c], state->error)) {
            return false;
        }
    }
    return true;
}

static bool play(point_state *state)
{
    const jungle_sinks sinks = {.context = state,
                                .on_frame = take_frame,
                                .pins = state->pins,
                                .pin_count = state->watch_count,
                                .on_probes = take_probes,
                                .on_end = take_end};
    return jungle_player_run(state->player, &sinks, JUNGLE_TO_THE_END, state->error) &&
           !state->failed &&
           (state->picture.rgb || FAIL(state->error, "the input gave no picture; check --start"));
}

bool point_run(const sweep_plan *plan, const jungle_player *settled, const sweep_results *results,
               size_t row, jungle_error *error)
{
    point_state state = {.plan = plan,
                         .player = jungle_player_copy(settled, error),
                         .cells = results_cells(results, row),
                         .error = error};
    const bool measured = state.player && prepare(&state, plan_point(plan, row)) && play(&state) &&
                          read_columns(&state);
    if (measured && plan->thumbnails) {
        const rgb_image thumbnail = {THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT,
                                     results_thumbnail(plan, results, row)};
        image_shrink(&thumbnail, &state.picture);
    }
    for (size_t w = 0; w < state.watch_count; w++) {
        free(state.watches[w].samples);
    }
    image_free(&state.picture);
    jungle_player_close(state.player);
    return measured;
}
