/* Turning a command line into a scenario. */
#include "frontends/golden/actions.h"

#include "frontends/cli/recorder.h"
#include "frontends/golden/take.h"
#include "sim/error.h"

#include <jansson.h>
#include <string.h>
#include <sys/stat.h>

#define GENERATED_FRAMES "2"

typedef struct {
    golden_scenario *scenario;
    char folder[PATH_MAX];
    play_settings machine;
} recording;

static bool belongs_to(const option *known, const option_group *group)
{
    const option *member = group->options;
    while (member->name && member != known) {
        member++;
    }
    return member == known;
}

/* A line is read back trimmed, and as UTF-8. */
static bool fits_a_line(const char *text, jungle_error *error)
{
    json_t *unicode = json_string(text);
    const size_t length = strlen(text);
    const bool fits = unicode && !strpbrk(text, "\n\r\t") &&
                      (length == 0 || (text[0] != ' ' && text[length - 1] != ' '));
    json_decref(unicode);
    return fits || FAIL(error,
                        "'%s' cannot stand on a line of a scenario; use a UTF-8 name with no line "
                        "break, tab or outer space",
                        text);
}

static bool take_option(void *context, const given_option *given, jungle_error *error)
{
    recording *state = context;
    const char *name = given->known->name;
    if (belongs_to(given->known, &OUTPUT_OPTIONS)) {
        return FAIL(error,
                    "a scenario writes no files, so it takes no --%s; its pictures and sound are "
                    "always hashed",
                    name);
    }
    /* These change no result, and may not suit the machine that checks the scenario. */
    if (belongs_to(given->known, &MACHINE_OPTIONS)) {
        return option_store(&state->machine, given, error);
    }
    char dashed[ASSIGNED_NAME_SIZE];
    char value[PATH_MAX];
    (void)snprintf(dashed, sizeof dashed, "--%s", name);
    return (!given->value || (rebase_paths(name, given->value, state->folder, value, error) &&
                              fits_a_line(value, error))) &&
           scenario_add_option(state->scenario, dashed, given->value ? value : NULL, error);
}

static bool take_input(recording *state, word_list operands, jungle_error *error)
{
    golden_scenario *scenario = state->scenario;
    char input[PATH_MAX];
    if (operands.count != 1) {
        return FAIL(error,
                    "a scenario has one input, not %zu; write: jungle golden record FILE -- INPUT "
                    "[OPTION...]",
                    operands.count);
    }
    if (strcmp(operands.at[0], "-") == 0) {
        return FAIL(error, "a pipe cannot be read again for a check; save it to a file");
    }
    if (!rebase_paths(NULL, operands.at[0], state->folder, input, error) ||
        !fits_a_line(input, error) || !scenario_add_input(scenario, input, error)) {
        return false;
    }
    /* The input heads the file. */
    const scenario_line line = scenario->lines[scenario->line_count - 1];
    memmove(scenario->lines + 1, scenario->lines, (scenario->line_count - 1) * sizeof line);
    scenario->lines[0] = line;
    return true;
}

static bool add_implied(golden_scenario *scenario, const scenario_settings *before,
                        jungle_error *error)
{
    for (size_t i = 0; i < before->probes.count; i++) {
        if (!scenario_add_option(scenario, "--probe", before->probes.at[i], error)) {
            return false;
        }
    }
    const bool unbounded =
        play_is_generated(scenario->input) && scenario->settings.play.player.frames == 0;
    return (!unbounded || scenario_add_option(scenario, "--frames", GENERATED_FRAMES, error)) &&
           (!before->keep_pictures ||
            scenario_add_option(scenario, "--keep-pictures", NULL, error));
}

static bool may_replace(const char *path, jungle_error *error)
{
    struct stat status;
    if (strcmp(path, "-") == 0) {
        return FAIL(error, "a scenario's paths lead from its folder, so it needs one; name a file");
    }
    return stat(path, &status) != 0 ||
           (S_ISREG(status.st_mode) && (status.st_size == 0 || scenario_recognise(path))) ||
           FAIL(error, "'%s' exists and is no scenario; give another name", path);
}

static bool compose(recording *state, const golden_settings *settings, word_list arguments,
                    jungle_error *error)
{
    static const option_use uses[] = {{&INPUT_OPTIONS, 0},    {&BOARD_OPTIONS, 0},
                                      {&SCENARIO_OPTIONS, 0}, {&MACHINE_OPTIONS, 0},
                                      {&OUTPUT_OPTIONS, 0},   {0}};
    split_folder(state->scenario->path, state->folder);
    return may_replace(state->scenario->path, error) && make_folder(state->folder, error) &&
           options_visit(uses, &arguments, false, take_option, state, error) &&
           take_input(state, arguments, error) &&
           add_implied(state->scenario, &settings->scenario, error);
}

exit_status golden_record(const golden_settings *settings, const char *path, word_list arguments)
{
    jungle_error error;
    recording state = {.scenario = scenario_make(path, &error), .machine = settings->scenario.play};
    golden_take take = {0};
    const bool recorded =
        state.scenario && compose(&state, settings, arguments, &error) &&
        take_run(&take, state.scenario, &state.machine.player, TAKE_TO_RECORD, &error) &&
        scenario_save(state.scenario, &take.hashes, &error);
    if (recorded) {
        printf("recorded  %s: %zu frame%s\n", path, take.hashes.frame_count,
               take.hashes.frame_count == 1 ? "" : "s");
    }
    take_free(&take);
    scenario_free(state.scenario);
    return recorded ? STATUS_OK : say_error(&error);
}
