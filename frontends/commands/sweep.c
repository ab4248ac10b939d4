/* jungle sweep: measures a board at every point of a grid of settings. */
#include "frontends/sweep/sweep.h"
#include "frontends/cli/command.h"
#include "frontends/cli/numbers.h"
#include "frontends/sweep/crew.h"
#include "sim/error.h"

#include <string.h>

#define SETTING(member) .offset = offsetof(sweep_settings, member)

enum {
    MAX_SHARDS = 1000000
};

static bool parse_shard(const option *self, const char *text, void *target, jungle_error *error)
{
    sweep_shard *shard = target;
    char index[32];
    const size_t length = strcspn(text, "/");
    (void)snprintf(index, sizeof index, "%.*s", (int)length, text);
    return (text[length] && parse_integer(index, &shard->index, NULL) &&
            parse_integer(text + length + 1, &shard->count, NULL) && shard->index >= 0 &&
            shard->index <= shard->count && shard->count >= 1 && shard->count <= MAX_SHARDS) ||
           FAIL(error, "'%s' is no part of a whole; write %s with I from 1 to N, such as 2/8", text,
                self->value);
}

static const option SWEEP_TABLE[] = {
    {"vary", "NAME=FROM:TO[:STEP]",
     "an axis, also as NAME=A,B,C or, for all of a field's codes, NAME alone. NAME is a field, "
     "pinN (held at a level), a generator key (gen.KEY), or volts, carrier or rate; may be "
     "repeated",
     option_list, SETTING(varied)},
    {"measure", "WHAT",
     "a column: hash (default), status:FIELD, h_lock, field_hz, color, rgb:X,Y,W,H or "
     "luma:X,Y,W,H; or dc, pp, min, max, rms, freq, width or edge with :PIN; or tone or phase with "
     ":PIN,HZ. A pin is watched during the last picture, or @FROM:TO; may be repeated",
     option_list, SETTING(measures)},
    {"output", "FILE.csv",
     "the table (default: standard output, unless there is a sheet or a plot)", option_text,
     SETTING(table), .letter = 'o'},
    {"sheet", "FILE.png", "a labelled contact sheet of the pictures", option_text, SETTING(sheet)},
    {"plot", "FILE.svg", "the measures against the axis with the most values", option_text,
     SETTING(plot)},
    {"settle", "TIME",
     "how long before time 0 a point's writes are made, within the run-in (default 40ms)",
     option_time, SETTING(settle_s), .min = 1e-6, .max = 100},
    {"jobs", "N", "points run at once (default: one a core)", option_int, SETTING(jobs), .min = 1,
     .max = CREW_MAX_JOBS, .letter = 'j'},
    {"shard", "I/N", "run only the Ith of N parts of the grid", parse_shard, SETTING(shard)},
    {0}};

static const option_group SWEEP_OPTIONS = {"Sweep", SWEEP_TABLE};

static exit_status run(void *settings, word_list operands)
{
    jungle_error error;
    return sweep_run(settings, operands.at[0], &error) ? STATUS_OK : say_error(&error);
}

const command sweep_command = {
    .name = "sweep",
    .usage = "INPUT --vary NAME=VALUES... [OPTION...]",
    .summary = "measure a chip at every point of a grid of settings",
    .description =
        "Runs INPUT once for every combination of the varied values, each time from a copy of one "
        "settled board, and measures the last of --frames pictures (default 1). "
        "If it is interrupted, the same command resumes it.",
    .examples =
        (const command_example[]){
            {"sweep gen:bars --vary tint=0:127:16 --sheet tint.png", "see what a control does"},
            {"sweep gen:bars --vary color=0:127:16 --measure rgb:480,100,40,40 --plot color.svg",
             "plot the red bar against the colour control"},
            {"sweep gen:bars --vary gen.burst=0,0.01,0.1,1 --measure color",
             "find where the colour killer acts"},
            {0}},
    .options = (const option_use[]){{&SWEEP_OPTIONS, 0},
                                    {&INPUT_OPTIONS, offsetof(sweep_settings, play)},
                                    {&BOARD_OPTIONS, offsetof(sweep_settings, play)},
                                    {&MACHINE_OPTIONS, offsetof(sweep_settings, play)},
                                    {0}},
    .settings_size = sizeof(sweep_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run};
