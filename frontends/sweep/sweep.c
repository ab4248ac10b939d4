#include "frontends/sweep/sweep.h"

#include "frontends/cli/messages.h"
#include "frontends/sweep/crew.h"
#include "frontends/sweep/journal.h"
#include "frontends/sweep/point.h"
#include "frontends/sweep/presentation.h"
#include "sim/array.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Two fields: one for a write that waits for flyback, one for the clamps to follow it. */
static const double DEFAULT_SETTLE_S = 0.04;

enum {
    MAX_ROWS = 10000000
};

typedef struct {
    const sweep_settings *settings;
    sweep_plan plan;
    sweep_results results;
    jungle_player *settled;
    file_roster roster;
    output_file table, sheet, plot;
    sweep_journal journal;
    size_t rows_written;
} sweep_session;

static void fill_defaults(sweep_settings *settings)
{
    if (settings->play.player.frames == 0) {
        settings->play.player.frames = 1;
    }
    if (settings->settle_s == 0) {
        settings->settle_s = DEFAULT_SETTLE_S;
    }
    if (settings->jobs == 0) {
        const long cores = sysconf(_SC_NPROCESSORS_ONLN);
        settings->jobs = cores < 1 ? 1 : cores > CREW_MAX_JOBS ? CREW_MAX_JOBS : (int)cores;
    }
    if (settings->shard.count == 0) {
        settings->shard.count = 1;
    }
    if (settings->shard.index == 0) {
        settings->shard.index = settings->shard.count;
    }
    if (!settings->table && !settings->sheet && !settings->plot) {
        settings->table = "-";
    }
}

/* Shards are runs of the grid, so their tables join end to end. */
static int64_t shard_end(int64_t points, int64_t index, int64_t count)
{
    return (points * index + count - 1) / count;
}

static bool check_pictures(const sweep_plan *plan, const sweep_settings *settings,
                           jungle_error *error)
{
    bool numeric = false;
    for (size_t c = 0; c < plan->columns.count; c++) {
        numeric |= column_is_numeric(&plan->columns.at[c]);
    }
    if (settings->plot && !numeric) {
        return FAIL(error,
                    "there is no number to plot; add a --measure such as dc:PIN or rgb:X,Y,W,H");
    }
    if (settings->plot && strcmp(settings->plot, "-") != 0 &&
        !text_ends_with(settings->plot, ".svg")) {
        return FAIL(error, "the plot is SVG; end the name '%s' in .svg", settings->plot);
    }
    if (settings->sheet && strcmp(settings->sheet, "-") != 0 &&
        !text_ends_with(settings->sheet, ".png")) {
        return FAIL(error, "the sheet is PNG; end the name '%s' in .png", settings->sheet);
    }
    return !settings->sheet || plan->rows <= SHEET_MAX_POINTS ||
           FAIL(error,
                "a sheet holds %d pictures, not %zu; take larger steps, or divide it with --shard",
                SHEET_MAX_POINTS, plan->rows);
}

static bool make_plan(sweep_plan *plan, const sweep_settings *settings, const char *input,
                      jungle_error *error)
{
    *plan = (sweep_plan){.play = &settings->play,
                         .input = input,
                         .settle_s = settings->settle_s,
                         .thumbnails = settings->sheet != NULL};
    const char *name = settings->play.player.board.chip;
    const jungle_chip *chip = name ? jungle_chip_find(name, error) : jungle_chip_at(0);
    if (!chip || !grid_parse(&plan->grid, &settings->varied, chip, input, error) ||
        !columns_parse(&plan->columns, &settings->measures, chip, error)) {
        return false;
    }
    if (strcmp(input, "-") == 0 && grid_stimulus(&plan->grid, plan->grid.points - 1) > 0) {
        return FAIL(error, "a pipe can be read only once; save the capture to vary how it is read");
    }
    const sweep_shard shard = settings->shard;
    plan->first_point = shard_end(plan->grid.points, shard.index - 1, shard.count);
    const int64_t rows = shard_end(plan->grid.points, shard.index, shard.count) - plan->first_point;
    if (rows > MAX_ROWS) {
        return FAIL(error, "%lld points are too many for one run; divide them with --shard",
                    (long long)rows);
    }
    plan->rows = (size_t)rows;
    return check_pictures(plan, settings, error);
}

static bool make_results(sweep_results *results, const sweep_plan *plan, jungle_error *error)
{
    results->record_cells =
        plan->columns.count + (plan->thumbnails ? THUMBNAIL_BYTES / sizeof(sweep_cell) : 0);
    results->records = calloc(plan->rows + 1, results->record_cells * sizeof(sweep_cell));
    results->done = calloc(plan->rows + 1, sizeof(bool));
    return (results->records && results->done) ||
           FAIL(error, "no memory for %zu points; divide them with --shard", plan->rows);
}

/* Also finds the first file, if any, beside which to keep the journal. */
static bool claim_outputs(sweep_session *session, const char **anchor, jungle_error *error)
{
    const sweep_settings *settings = session->settings;
    const char *const paths[] = {settings->table, settings->sheet, settings->plot};
    output_file *const files[] = {&session->table, &session->sheet, &session->plot};
    play_list_inputs(&settings->play, session->plan.input, session->settled, &session->roster);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (paths[i] && !(roster_add_output(&session->roster, paths[i], error) &&
                          output_claim(files[i], paths[i], error))) {
            return false;
        }
        *anchor = !*anchor && files[i]->regular ? paths[i] : *anchor;
    }
    return true;
}

static bool prepare(sweep_session *session, jungle_error *error)
{
    const sweep_plan *plan = &session->plan;
    const char *anchor = NULL;
    session->settled = point_open_stimulus(plan, plan->first_point, false, error);
    if (!session->settled || !claim_outputs(session, &anchor, error) ||
        !make_results(&session->results, plan, error) ||
        !point_settle(plan, session->settled, error)) {
        return false;
    }
    /* What came through a pipe cannot be known to be the same next time. */
    if (anchor && strcmp(plan->input, "-") != 0 &&
        !journal_open(&session->journal, anchor, plan, &session->roster, &session->results,
                      error)) {
        return false;
    }
    if (session->results.done_count > 0) {
        say("resuming after %zu of %zu points", session->results.done_count, plan->rows);
    }
    return true;
}

/* Writes the rows that no unfinished one stands before. */
static bool extend_table(sweep_session *session, jungle_error *error)
{
    output_file *table = &session->table;
    if (!table->stream) {
        return true;
    }
    if (!table->begun) {
        if (!output_begin(table, error)) {
            return false;
        }
        table_write_header(table->stream, &session->plan);
    }
    while (session->rows_written < session->plan.rows &&
           session->results.done[session->rows_written]) {
        table_write_row(table->stream, &session->plan, &session->results, session->rows_written++);
    }
    return output_commit(table, error);
}

static bool take_row(void *context, size_t row, jungle_error *error)
{
    sweep_session *session = context;
    progress_show("points", (int64_t)session->results.done_count, (int64_t)session->plan.rows);
    return journal_add(&session->journal, &session->results, row, error) &&
           extend_table(session, error);
}

static bool conclude(sweep_session *session, jungle_error *error)
{
    const sweep_plan *plan = &session->plan;
    const sweep_results *results = &session->results;
    if (results->done_count < plan->rows) {
        say("interrupted after %zu of %zu points; %s", results->done_count, plan->rows,
            session->journal.stream ? "the same command resumes it"
                                    : "only a sweep from a file to a file can be resumed");
        return true;
    }
    return extend_table(session, error) &&
           (!session->sheet.stream || sheet_write(&session->sheet, plan, results, error)) &&
           (!session->plot.stream || plot_write(&session->plot, plan, results, error));
}

bool sweep_run(sweep_settings *settings, const char *input, jungle_error *error)
{
    fill_defaults(settings);
    sweep_session session = {.settings = settings};
    bool good = make_plan(&session.plan, settings, input, error) && prepare(&session, error);
    if (good) {
        interrupt_catch();
        good = crew_run(&session.plan, session.settled, &session.results, settings->jobs, take_row,
                        &session, error) &&
               conclude(&session, error);
    }
    output_file *const files[] = {&session.table, &session.sheet, &session.plot};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        good = output_close(files[i], good ? error : NULL) && good;
    }
    const size_t done = session.results.done_count;
    journal_close(&session.journal, done > 0 && (!good || done < session.plan.rows));
    jungle_player_close(session.settled);
    free(session.results.records);
    free(session.results.done);
    return good;
}
