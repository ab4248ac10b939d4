#include "frontends/presets/preset.h"

#include "frontends/writers/file.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <string.h>

#define MAGIC "jungle-preset"

enum {
    VERSION = 1,
    COMMENT_COLUMN = 26
};

static text_status next_statement(text_reader *reader, char **line, jungle_error *error)
{
    text_status status;
    while ((status = text_next(reader, line, error)) == TEXT_LINE) {
        (*line)[strcspn(*line, "#")] = '\0';
        *line = text_trim(*line);
        if (**line) {
            break;
        }
    }
    return status;
}

static bool read_version(text_reader *reader, jungle_error *error)
{
    char *line = NULL;
    const text_status status = next_statement(reader, &line, error);
    if (status != TEXT_LINE) {
        return status == TEXT_END && FAIL(error, "%s is empty; a preset starts with '" MAGIC " %d'",
                                          text_name(reader), VERSION);
    }
    int64_t version = 0;
    if (!name_matches(text_word(&line), MAGIC) || !text_to_integer(text_trim(line), &version)) {
        return TEXT_FAIL(reader, error, "this is no preset; one starts with '" MAGIC " %d'",
                         VERSION);
    }
    return version == VERSION ||
           TEXT_FAIL(reader, error,
                     "preset version %lld is unknown; this jungle reads version %d, so update it",
                     (long long)version, VERSION);
}

static bool split(const text_reader *reader, char *line, const char **name, const char **value,
                  jungle_error *error)
{
    char *equals = strchr(line, '=');
    if (!equals) {
        return TEXT_FAIL(reader, error, "'%.60s' has no '='; write NAME = VALUE", line);
    }
    *equals = '\0';
    *name = text_trim(line);
    *value = text_trim(equals + 1);
    return true;
}

static bool read_chip(text_reader *reader, const jungle_chip *chip, jungle_error *error)
{
    char *line = NULL;
    const char *key = "";
    const char *name = "";
    const text_status status = next_statement(reader, &line, error);
    if (status == TEXT_FAILED ||
        (status == TEXT_LINE && !split(reader, line, &key, &name, error))) {
        return false;
    }
    if (!name_matches(key, "chip")) {
        return TEXT_FAIL(reader, error, "the chip is not named; put 'chip = %s' before the fields",
                         chip->name);
    }
    /* Variants of a chip share one table. */
    const jungle_chip *named = name_matches(name, chip->name) ? chip : jungle_chip_find(name, NULL);
    if (!named || named->fields != chip->fields) {
        return TEXT_FAIL(reader, error,
                         "this preset is for the %.40s, not the %s; choose that chip", name,
                         chip->name);
    }
    return true;
}

static bool add_setting(preset *result, const text_reader *reader, char *line,
                        const jungle_chip *chip, jungle_error *error)
{
    const char *name = NULL;
    const char *text = NULL;
    int64_t value = 0;
    jungle_error cause;
    if (!split(reader, line, &name, &text, error)) {
        return false;
    }
    const jungle_field *field = jungle_chip_field(chip, name, &cause);
    if (field && !text_to_integer(text, &value)) {
        return TEXT_FAIL(reader, error,
                         "'%.40s' is no value for %s; give a whole number from 0 to %d", text,
                         field->name, jungle_field_max(field));
    }
    if (!field || !jungle_field_accepts(field, value, &cause)) {
        return TEXT_FAIL(reader, error, "%s", cause.message);
    }
    for (size_t i = 0; i < result->count; i++) {
        if (result->settings[i].field == field) {
            return TEXT_FAIL(reader, error, "%s is set twice; keep one of the lines", field->name);
        }
    }
    result->settings[result->count].field = field;
    result->settings[result->count++].value = (int)value;
    return true;
}

bool preset_parse(preset *result, text_reader *reader, const jungle_chip *chip, jungle_error *error)
{
    result->count = 0;
    if (!read_version(reader, error) || !read_chip(reader, chip, error)) {
        return false;
    }
    char *line = NULL;
    text_status status;
    while ((status = next_statement(reader, &line, error)) == TEXT_LINE) {
        if (!add_setting(result, reader, line, chip, error)) {
            return false;
        }
    }
    return status == TEXT_END;
}

bool preset_read(preset *result, const char *path, const jungle_chip *chip, jungle_error *error)
{
    text_reader *reader = text_open(path, error);
    if (!reader) {
        return false;
    }
    const bool ok = preset_parse(result, reader, chip, error);
    text_close(reader);
    return ok;
}

bool preset_schedule(const char *path, bus_schedule *schedule, const jungle_board *board,
                     jungle_writer writer, jungle_error *error)
{
    preset loaded;
    bool ok = preset_read(&loaded, path, jungle_board_chip(board), error);
    for (size_t i = 0; ok && i < loaded.count; i++) {
        ok = schedule_set(schedule, board, loaded.settings[i].field->name, loaded.settings[i].value,
                          JUNGLE_NOW, writer, error);
    }
    return ok;
}

void preset_print(FILE *stream, const jungle_board *board)
{
    const jungle_chip *chip = jungle_board_chip(board);
    (void)fprintf(stream,
                  MAGIC " %d\nchip = %s\n\n# Delete a line to leave that field to the firmware.\n",
                  VERSION, chip->name);
    for (size_t i = 0; i < chip->field_count; i++) {
        const jungle_field *field = &chip->fields[i];
        const int value = jungle_board_field(board, field);
        char setting[80];
        char meaning[80] = "";
        (void)snprintf(setting, sizeof setting, "%s = %d", field->name, value);
        const bool coded = jungle_field_meaning(field, value, meaning, sizeof meaning);
        (void)fprintf(stream, "%-*s # %s%s%s\n", COMMENT_COLUMN, setting,
                      jungle_writer_name(jungle_board_writer(board, field)), coded ? ": " : "",
                      meaning);
    }
}

bool preset_save(const char *path, const jungle_board *board, jungle_error *error)
{
    output_file file = {0};
    if (!output_open(&file, path, error)) {
        (void)output_close(&file, NULL);
        return false;
    }
    preset_print(file.stream, board);
    return output_close(&file, error);
}
