/* Reading a scenario. */
#include "frontends/golden/scenario.h"

#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    golden_scenario *scenario;
    bool has_arguments, has_signal, has_hashes;
} parser;

static bool take_hash(char **rest, uint64_t *hash, jungle_error *error)
{
    const char *word = text_word(rest);
    if (!word || strlen(word) != 16 || strspn(word, "0123456789abcdefABCDEF") != 16 ||
        text_word(rest)) {
        return FAIL(error, "the line does not end in a hash of 16 hexadecimal digits; restore it "
                           "or record the scenario again");
    }
    *hash = strtoull(word, NULL, 16);
    return true;
}

static bool take_only_hash(char **rest, uint64_t *hash, bool *seen, jungle_error *error)
{
    const bool first = !*seen;
    *seen = true;
    return first ? take_hash(rest, hash, error) : FAIL(error, "this hash is given twice; keep one");
}

static bool take_numbered_hash(char **rest, size_t expected, uint64_t *hash, jungle_error *error)
{
    const char *word = text_word(rest);
    int64_t number = 0;
    if (!word || !text_to_integer(word, &number) || number != (int64_t)expected) {
        return FAIL(error,
                    "number %zu should come next; restore the line or record the scenario again",
                    expected);
    }
    return take_hash(rest, hash, error);
}

static bool take_pin(char **rest, golden_hashes *hashes, jungle_error *error)
{
    const char *word = text_word(rest);
    int64_t number = 0;
    if (!word || !text_to_integer(word, &number) || number < 0 || number > INT_MAX ||
        hashes->pin_count == JUNGLE_PLAYER_MAX_PROBES) {
        return FAIL(error,
                    "that is no pin, or one too many; write 'pin NUMBER HASH', %d times at most",
                    JUNGLE_PLAYER_MAX_PROBES);
    }
    pin_hash *pin = &hashes->pins[hashes->pin_count++];
    pin->pin = (int)number;
    return take_hash(rest, &pin->hash, error);
}

static bool take_file(char **rest, golden_hashes *hashes, jungle_error *error)
{
    const size_t index = hashes->file_count++;
    return index < SCENARIO_MAX_FILES
               ? take_numbered_hash(rest, index, &hashes->files[index], error)
               : FAIL(error, "too many files; name %d at most", SCENARIO_MAX_FILES);
}

static bool take_result(parser *state, const char *keyword, char *rest, jungle_error *error)
{
    golden_hashes *hashes = &state->scenario->hashes;
    uint64_t hash = 0;
    state->has_hashes = true;
    if (name_matches(keyword, "frame")) {
        return take_numbered_hash(&rest, hashes->frame_count, &hash, error) &&
               hashes_add_frame(hashes, hash, error);
    }
    if (name_matches(keyword, "file")) {
        return take_file(&rest, hashes, error);
    }
    if (name_matches(keyword, "pin")) {
        return take_pin(&rest, hashes, error);
    }
    if (name_matches(keyword, "arguments")) {
        return take_only_hash(&rest, &hashes->arguments, &state->has_arguments, error);
    }
    if (name_matches(keyword, "signal")) {
        return take_only_hash(&rest, &hashes->signal, &state->has_signal, error);
    }
    if (name_matches(keyword, "sound")) {
        return take_only_hash(&rest, &hashes->sound, &hashes->has_sound, error);
    }
    if (name_matches(keyword, "end")) {
        state->scenario->recorded = true;
        return (state->has_arguments && state->has_signal && hashes->frame_count > 0) ||
               FAIL(error,
                    "the arguments, signal or frame hashes are missing; record the scenario again");
    }
    return FAIL(
        error,
        "'%.40s' has no meaning here; a line starts with input, an option, a hash's name or #",
        keyword);
}

static bool take_line(parser *state, char *line, jungle_error *error)
{
    golden_scenario *scenario = state->scenario;
    line = text_trim(line);
    if (*line == '#') {
        return scenario_add_comment(scenario, line, error);
    }
    if (scenario->recorded) {
        return FAIL(error, "something follows 'end'; move it up or remove it");
    }
    /* An option's value may follow a space or "=", and may hold either. */
    char *rest = line + strcspn(line, *line == '-' ? " \t=" : " \t");
    if (*rest) {
        *rest++ = '\0';
    }
    rest = text_trim(rest);
    for (char *c = line; *c; c++) {
        *c = (char)tolower((unsigned char)*c);
    }
    if (*line == '-') {
        return scenario_add_option(scenario, line, *rest ? rest : NULL, error);
    }
    return strcmp(line, "input") == 0 ? scenario_add_input(scenario, rest, error)
                                      : take_result(state, line, rest, error);
}

/* The version that the first line states; NULL if it is not a scenario's. */
static const char *read_version(text_reader *reader, jungle_error *error)
{
    char *line = NULL;
    text_status status;
    while ((status = text_next(reader, &line, error)) == TEXT_LINE && *line == '#') {
    }
    const char *magic = status == TEXT_LINE ? text_word(&line) : NULL;
    if (magic && name_matches(magic, SCENARIO_MAGIC)) {
        return text_trim(line);
    }
    if (status != TEXT_FAILED) {
        error_set(error, "%s:1: this is no golden scenario; one starts with '" SCENARIO_MAGIC " 1'",
                  text_name(reader));
    }
    return NULL;
}

bool scenario_parse(golden_scenario *scenario, text_reader *reader, jungle_error *error)
{
    const char *version = read_version(reader, error);
    if (!version) {
        return false;
    }
    if (strcmp(version, "1") != 0) {
        return TEXT_FAIL(reader, error,
                         "this jungle reads scenarios of version 1, not '%.20s'; use a newer one",
                         version);
    }
    parser state = {.scenario = scenario};
    char *line = NULL;
    text_status status;
    while ((status = text_next(reader, &line, error)) == TEXT_LINE) {
        scenario->last_line = text_line_number(reader);
        if (!take_line(&state, line, error)) {
            return error_within(error, "%s:%lld", text_name(reader),
                                (long long)scenario->last_line);
        }
    }
    if (status == TEXT_FAILED) {
        return false;
    }
    if (state.has_hashes && !scenario->recorded) {
        return TEXT_FAIL(
            reader, error,
            "the file stops before its 'end'; restore it or record the scenario again");
    }
    return scenario->input ||
           TEXT_FAIL(reader, error, "there is no input; add a line 'input FILE'");
}

golden_scenario *scenario_load(const char *path, jungle_error *error)
{
    text_reader *reader = text_open(path, error);
    if (!reader) {
        return NULL;
    }
    golden_scenario *scenario = scenario_make(path, error);
    if (scenario && !scenario_parse(scenario, reader, error)) {
        scenario_free(scenario);
        scenario = NULL;
    }
    text_close(reader);
    return scenario;
}

bool scenario_recognise(const char *path)
{
    text_reader *reader = text_open(path, NULL);
    if (!reader) {
        return false;
    }
    const bool recognised = read_version(reader, NULL) != NULL;
    text_close(reader);
    return recognised;
}
