/* jungle golden: regression by hashes of pictures, sound and pins. */
#include "frontends/cli/command.h"
#include "frontends/golden/actions.h"

#include <string.h>

static const option CHECK_TABLE[] = {
    {"report", "FOLDER", "where the pictures that differ go (default golden-report)", option_text,
     .offset = offsetof(golden_settings, report_folder)},
    {"junit", "FILE", "also report as JUnit XML", option_text,
     .offset = offsetof(golden_settings, junit)},
    {0}};

static const option_group CHECK_OPTIONS = {"For check", CHECK_TABLE};

static exit_status run(void *given, word_list operands)
{
    const golden_settings *settings = given;
    const char *action = operands.at[0];
    const word_list paths = {operands.at + 1, operands.count - 1};
    const bool check = strcmp(action, "check") == 0;
    const bool record = strcmp(action, "record") == 0;
    if (!check && !record && strcmp(action, "update") != 0) {
        say("'%s' is not an action; give record, check or update", action);
        return STATUS_ERROR;
    }
    if (check ? settings->scenario.keep_pictures : settings->junit || settings->report_folder) {
        say("an option of another action was given; 'jungle golden --help' says which %s takes",
            action);
        return STATUS_ERROR;
    }
    if (record) {
        return golden_record(settings, paths.at[0], (word_list){paths.at + 1, paths.count - 1});
    }
    if (settings->scenario.probes.count > 0) {
        say("--probe is for record; to hash another pin, add that line to the scenario and update "
            "it");
        return STATUS_ERROR;
    }
    return check ? golden_check(settings, paths) : golden_update(settings, paths);
}

const command golden_command = {
    .name = "golden",
    .usage = "record FILE -- INPUT [OPTION...] | check PATH... | update PATH...",
    .summary = "record a run's hashes, and check that it still gives them",
    .description =
        "'record' runs INPUT as 'jungle decode' would, and keeps the arguments and the hashes of "
        "the input, each frame, the sound and chosen pins in the text file FILE.\n"
        "'check' runs the scenarios again, each PATH being one or a folder of them. It exits with "
        "1 if any differs, and says whether the input or the model changed. "
        "'update' accepts the new results, and says what changed.",
    .examples =
        (const command_example[]){
            {"golden record bars.golden -- gen:bars --frames 1 --set tint=80", "record a scenario"},
            {"golden check bars.golden --junit golden.xml",
             "check it, with a report for a CI server"},
            {0}},
    .options = (const option_use[]){{&SCENARIO_OPTIONS, offsetof(golden_settings, scenario)},
                                    {&CHECK_OPTIONS, 0},
                                    {&MACHINE_OPTIONS, offsetof(golden_settings, scenario.play)},
                                    {0}},
    .settings_size = sizeof(golden_settings),
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .run = run};
