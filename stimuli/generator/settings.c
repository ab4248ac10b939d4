#include "stimuli/generator/settings.h"

#include "jungle/generator.h"
#include "sim/choices.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool gen_key_find(const char *name, gen_key *key, jungle_error *error)
{
    suggestion search = {.typed = name};
    for (gen_key k = 0; k < KEY_COUNT; k++) {
        if (name_matches(name, jungle_generator_key_at(k)->name)) {
            *key = k;
            return true;
        }
        suggestion_offer(&search, jungle_generator_key_at(k)->name);
    }
    return FAIL(error, "the generator has no key '%.64s'; try '%s', or see 'jungle gen --list'",
                name, search.nearest);
}

bool gen_settings_set_number(gen_settings *settings, gen_key key, double value, jungle_error *error)
{
    const jungle_generator_key *row = jungle_generator_key_at(key);
    if (row->kind == JUNGLE_KEY_TEXT) {
        return FAIL(error, "the generator's %s is not a number; give it as text", row->name);
    }
    const bool is_choice = row->kind == JUNGLE_KEY_CHOICE;
    const double high = is_choice ? choices_count(row->choices) - 1 : row->high;
    const bool whole = is_choice || key == KEY_SEED;
    if (!(value >= row->low && value <= high) || (whole && value != floor(value))) {
        return FAIL(error, "the generator's %s cannot be %s; give a %snumber from %s to %s%s%s",
                    row->name, text_from_double(value, 10).text, whole ? "whole " : "",
                    text_from_double(row->low, 10).text, text_from_double(high, 10).text,
                    *row->unit ? " " : "", row->unit);
    }
    settings->value[key] = value;
    return true;
}

static bool set_color(gen_settings *settings, const char *text, jungle_error *error)
{
    const int named = choices_find("black|blue|green|cyan|red|magenta|yellow|white", text);
    if (named >= 0) {
        settings->value[KEY_COLOR] =
            (named & 4 ? 0xFF0000 : 0) | (named & 2 ? 0xFF00 : 0) | (named & 1 ? 0xFF : 0);
        return true;
    }
    const char *digits = text + (*text == '#' ? 1 : strncmp(text, "0x", 2) == 0 ? 2 : 0);
    if (strlen(digits) != 6 || strspn(digits, "0123456789abcdefABCDEF") != 6) {
        return FAIL(error, "'%.64s' is not a colour; give six hex digits, such as color=ff8000",
                    text);
    }
    settings->value[KEY_COLOR] = (double)strtol(digits, NULL, 16);
    return true;
}

static bool set_path(gen_settings *settings, gen_key key, const char *text, jungle_error *error)
{
    const size_t length = strlen(text);
    if (length >= GEN_PATH_BYTES) {
        return FAIL(error, "the path '%.64s...' is too long; keep it under %d bytes", text,
                    GEN_PATH_BYTES);
    }
    memcpy(key == KEY_FILE ? settings->file : settings->audio, text, length + 1);
    if (key == KEY_FILE && length) {
        settings->value[KEY_PATTERN] = PATTERN_FILE;
    }
    return true;
}

/* A number, which may be followed by the key's unit; a ratio may be in per cent. */
static bool read_number(const jungle_generator_key *row, const char *text, double *value)
{
    const char *unit = *row->unit ? row->unit : "%";
    const size_t length = strlen(text);
    char bare[64];
    if (length > strlen(unit) && length < sizeof bare &&
        name_matches(text + length - strlen(unit), unit)) {
        (void)snprintf(bare, sizeof bare, "%.*s", (int)(length - strlen(unit)), text);
        if (!text_to_quantity(bare, value)) {
            return false;
        }
        *value /= *row->unit ? 1 : 100;
        return true;
    }
    return text_to_quantity(text, value);
}

bool gen_settings_set(gen_settings *settings, gen_key key, const char *text, jungle_error *error)
{
    const jungle_generator_key *row = jungle_generator_key_at(key);
    if (row->kind == JUNGLE_KEY_TEXT) {
        return key == KEY_COLOR ? set_color(settings, text, error)
                                : set_path(settings, key, text, error);
    }
    double value = 0;
    if (row->kind == JUNGLE_KEY_CHOICE) {
        value = choices_find(row->choices, text);
        if (value < 0) {
            return FAIL(error, "the generator has no %s '%.64s'; choose from %s", row->name, text,
                        row->choices);
        }
    } else if (!read_number(row, text, &value)) {
        return FAIL(error, "the generator's %s cannot be '%.64s'; give a number, such as %s=%s%s",
                    row->name, text, row->name, row->initial,
                    strchr(row->unit, '/') ? "" : row->unit);
    }
    return gen_settings_set_number(settings, key, value, error);
}

static bool is_picture_path(const char *text, size_t length)
{
    char ending[5] = "";
    if (length > 4) {
        memcpy(ending, text + length - 4, 4);
    }
    return name_matches(ending, ".png") || name_matches(ending, ".y4m");
}

/* An item ends at a comma, but a path may hold commas, and so ends only before "NAME=". */
static size_t item_length(const char *item, bool is_path)
{
    size_t length = strcspn(item, ",");
    while (is_path && item[length] && item[length + 1 + strcspn(item + length + 1, ",=")] != '=') {
        length += 1 + strcspn(item + length + 1, ",");
    }
    return length;
}

static bool parse_item(gen_settings *settings, char *item, bool is_first, jungle_error *error)
{
    char *equals = strchr(item, '=');
    if (is_first && !equals) {
        return gen_settings_set(
            settings, is_picture_path(item, strlen(item)) ? KEY_FILE : KEY_PATTERN, item, error);
    }
    if (!equals) {
        return FAIL(error, "'%.64s' has no value; write KEY=VALUE, as in gen:bars,standard=secam",
                    item);
    }
    *equals = '\0';
    gen_key key = KEY_PATTERN;
    return gen_key_find(item, &key, error) && gen_settings_set(settings, key, equals + 1, error);
}

bool gen_settings_parse(gen_settings *settings, const char *spec, jungle_error *error)
{
    *settings = (gen_settings){0};
    for (gen_key key = 0; key < KEY_COUNT; key++) {
        (void)gen_settings_set(settings, key, jungle_generator_key_at(key)->initial, NULL);
    }
    spec += strncmp(spec, "gen:", 4) == 0 ? 4 : 0;
    for (const char *at = spec; *at;) {
        const bool is_path = strncmp(at, "file=", 5) == 0 || strncmp(at, "audio=", 6) == 0 ||
                             (at == spec && is_picture_path(at, item_length(at, true)));
        const size_t length = item_length(at, is_path);
        char item[GEN_PATH_BYTES];
        if (length >= sizeof item) {
            return FAIL(error, "'%.64s...' is too long; keep each KEY=VALUE under %d bytes", at,
                        GEN_PATH_BYTES);
        }
        memcpy(item, at, length);
        item[length] = '\0';
        if (length && !parse_item(settings, item, at == spec, error)) {
            return false;
        }
        at += length + (at[length] == ',');
    }
    return true;
}

const gen_standard *gen_settings_standard(const gen_settings *settings)
{
    const int choice = gen_choice(settings, KEY_STANDARD);
    const jungle_system system = (jungle_system)gen_choice(settings, KEY_SYSTEM);
    return gen_standard_for(choice ? (gen_standard_id)(choice - 1)
                                   : gen_system_for(system)->standard);
}

jungle_system gen_settings_system(const gen_settings *settings)
{
    const int choice = gen_choice(settings, KEY_SYSTEM);
    return choice ? (jungle_system)choice : gen_settings_standard(settings)->system;
}

jungle_signal gen_settings_signal(const gen_settings *settings)
{
    const int choice = gen_choice(settings, KEY_SIGNAL);
    if (choice) {
        return (jungle_signal)(choice - 1);
    }
    return gen_choice(settings, KEY_SYSTEM) ? JUNGLE_SIGNAL_IF : JUNGLE_SIGNAL_CVBS;
}
