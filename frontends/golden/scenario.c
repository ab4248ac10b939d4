/* Building a scenario, and saving it. */
#include "frontends/golden/scenario.h"

#include "frontends/writers/file.h"
#include "sim/error.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool parse_probe(const option *self, const char *text, void *target, jungle_error *error)
{
    return strchr(text, '=')
               ? FAIL(error,
                      "a scenario hashes a pin and writes no file; give the pin alone, as in pin12")
               : option_list(self, text, target, error);
}

static const option SCENARIO_TABLE[] = {
    {"probe", "pinN", "hash this pin too; may be repeated", parse_probe,
     .offset = offsetof(scenario_settings, probes)},
    {"keep-pictures", NULL, "keep each frame beside the scenario, for difference images",
     option_flag, .offset = offsetof(scenario_settings, keep_pictures)},
    {0}};

const option_group SCENARIO_OPTIONS = {
    "For record, besides the input and board options of 'jungle decode'", SCENARIO_TABLE};

golden_scenario *scenario_make(const char *path, jungle_error *error)
{
    golden_scenario *scenario = calloc(1, sizeof *scenario);
    if (!scenario) {
        error_set(error, "no memory for '%s'; close other programs", path);
        return NULL;
    }
    scenario->path = path;
    return scenario;
}

void scenario_free(golden_scenario *scenario)
{
    if (!scenario) {
        return;
    }
    for (size_t i = 0; i < scenario->line_count; i++) {
        free(scenario->lines[i].text);
    }
    free(scenario->hashes.frames);
    free(scenario);
}

static scenario_line *add_line(golden_scenario *scenario, line_kind kind, const char *text,
                               jungle_error *error)
{
    char *copy = text ? strdup(text) : NULL;
    if (scenario->line_count == SCENARIO_MAX_LINES || (text && !copy)) {
        free(copy);
        error_set(error, "too many options and comments; keep to %d lines of them",
                  SCENARIO_MAX_LINES);
        return NULL;
    }
    scenario_line *line = &scenario->lines[scenario->line_count++];
    *line = (scenario_line){.kind = kind, .text = copy, .number = scenario->last_line};
    return line;
}

bool scenario_add_comment(golden_scenario *scenario, const char *text, jungle_error *error)
{
    return add_line(scenario, LINE_COMMENT, text, error) != NULL;
}

bool scenario_add_input(golden_scenario *scenario, const char *input, jungle_error *error)
{
    if (scenario->input || !*input) {
        return FAIL(error, "a scenario has one input; name it once");
    }
    const scenario_line *line = add_line(scenario, LINE_INPUT, input, error);
    scenario->input = line ? line->text : NULL;
    return line != NULL;
}

static bool keep_option(void *context, const given_option *given, jungle_error *error)
{
    golden_scenario *scenario = context;
    scenario_line *line = add_line(scenario, LINE_OPTION, given->value, error);
    if (!line) {
        return false;
    }
    line->name = given->known->name;
    return option_store(&scenario->settings,
                        &(given_option){given->known, given->offset, line->text}, error);
}

bool scenario_add_option(golden_scenario *scenario, const char *name, const char *value,
                         jungle_error *error)
{
    static const option_use uses[] = {{&INPUT_OPTIONS, offsetof(scenario_settings, play)},
                                      {&BOARD_OPTIONS, offsetof(scenario_settings, play)},
                                      {&SCENARIO_OPTIONS, 0},
                                      {0}};
    word_list words = {(const char *[]){name, value}, value ? 2 : 1};
    return options_visit(uses, &words, true, keep_option, scenario, error) &&
           (words.count == 0 ||
            FAIL(error, "'%s' is left over; write one option a line", words.at[0]));
}

bool hashes_add_frame(golden_hashes *hashes, uint64_t hash, jungle_error *error)
{
    const size_t count = hashes->frame_count;
    if (count == SCENARIO_MAX_FRAMES) {
        return FAIL(error, "a scenario holds %d frames at most; give --frames",
                    SCENARIO_MAX_FRAMES);
    }
    /* The room doubles whenever the count reaches a power of two. */
    if ((count & (count - 1)) == 0) {
        uint64_t *frames = realloc(hashes->frames, (2 * count + 1) * sizeof *frames);
        if (!frames) {
            return FAIL(error, "no memory for the hashes of %zu frames; give --frames", count);
        }
        hashes->frames = frames;
    }
    hashes->frames[hashes->frame_count++] = hash;
    return true;
}

static void print_line(FILE *stream, const scenario_line *line)
{
    if (line->kind != LINE_OPTION) {
        (void)fprintf(stream, "%s%s\n", line->kind == LINE_INPUT ? "input " : "", line->text);
    } else if (line->text) {
        (void)fprintf(stream, "--%s %s\n", line->name, line->text);
    } else {
        (void)fprintf(stream, "--%s\n", line->name);
    }
}

static void print_scenario(FILE *stream, const golden_scenario *scenario,
                           const golden_hashes *hashes)
{
    (void)fputs(SCENARIO_MAGIC " 1\n", stream);
    for (size_t i = 0; i < scenario->line_count; i++) {
        print_line(stream, &scenario->lines[i]);
    }
    (void)fprintf(stream, "\narguments %016" PRIx64 "\n", hashes->arguments);
    for (size_t i = 0; i < hashes->file_count; i++) {
        (void)fprintf(stream, "file %zu %016" PRIx64 "\n", i, hashes->files[i]);
    }
    (void)fprintf(stream, "signal %016" PRIx64 "\n", hashes->signal);
    for (size_t i = 0; i < hashes->frame_count; i++) {
        (void)fprintf(stream, "frame %zu %016" PRIx64 "\n", i, hashes->frames[i]);
    }
    if (hashes->has_sound) {
        (void)fprintf(stream, "sound %016" PRIx64 "\n", hashes->sound);
    }
    for (size_t i = 0; i < hashes->pin_count; i++) {
        (void)fprintf(stream, "pin %d %016" PRIx64 "\n", hashes->pins[i].pin, hashes->pins[i].hash);
    }
    (void)fputs("end\n", stream);
}

bool scenario_save(const golden_scenario *scenario, const golden_hashes *hashes,
                   jungle_error *error)
{
    char draft[PATH_MAX];
    (void)snprintf(draft, sizeof draft, "%s.%ld", scenario->path, (long)getpid());
    output_file file;
    if (!output_open(&file, draft, error)) {
        return false;
    }
    print_scenario(file.stream, scenario, hashes);
    const bool saved = output_close(&file, error) && (rename(draft, scenario->path) == 0 ||
                                                      output_failure(scenario->path, errno, error));
    if (!saved) {
        unlink(draft);
    }
    return saved;
}
