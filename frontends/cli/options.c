#include "frontends/cli/options.h"

#include "frontends/cli/numbers.h"
#include "sim/choices.h"
#include "sim/error.h"
#include "sim/spelling.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    NAME_SIZE = 64
};

bool error_within(jungle_error *error, const char *format, ...)
{
    if (!error) {
        return false;
    }
    const jungle_error cause = *error;
    char context[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
    return FAIL(error, "%s: %s", context, cause.message);
}

bool option_flag(const option *self, const char *text, void *target, jungle_error *error)
{
    (void)self, (void)text, (void)error;
    *(bool *)target = true;
    return true;
}

bool option_text(const option *self, const char *text, void *target, jungle_error *error)
{
    *(const char **)target = text;
    return *text || FAIL(error, "the value is empty; give %s", self->value);
}

bool option_list(const option *self, const char *text, void *target, jungle_error *error)
{
    text_list *list = target;
    if (list->count == TEXT_LIST_MAX) {
        return FAIL(error, "given too often; give it %d times at most", TEXT_LIST_MAX);
    }
    return option_text(self, text, &list->at[list->count++], error);
}

static bool in_range(const option *self, const char *text, double value, jungle_error *error)
{
    if ((self->min == 0 && self->max == 0) || (value >= self->min && value <= self->max)) {
        return true;
    }
    return FAIL(error, "%s is out of range; give %.10g to %.10g", text, self->min, self->max);
}

bool option_number(const option *self, const char *text, void *target, jungle_error *error)
{
    return parse_number(text, target, error) && in_range(self, text, *(double *)target, error);
}

bool option_time(const option *self, const char *text, void *target, jungle_error *error)
{
    return parse_time(text, target, error) && in_range(self, text, *(double *)target, error);
}

bool option_integer(const option *self, const char *text, void *target, jungle_error *error)
{
    return parse_integer(text, target, error) &&
           in_range(self, text, (double)*(int64_t *)target, error);
}

bool option_int(const option *self, const char *text, void *target, jungle_error *error)
{
    int64_t value = 0;
    if (!option_integer(self, text, &value, error)) {
        return false;
    }
    *(int *)target = (int)value;
    return true;
}

bool option_choice(const option *self, const char *text, void *target, jungle_error *error)
{
    const int index = choices_find(self->value, text);
    if (index < 0) {
        return FAIL(error, "'%s' is not a choice; give one of %s", text, self->value);
    }
    const int value = (int)self->min + index;
    memcpy(target, &value, sizeof value);
    return true;
}

/* One option as it was typed. */
typedef struct {
    char name[NAME_SIZE];
    bool short_form;
    const char *value; /* NULL unless it was joined to the name */
} typed_option;

static typed_option split_word(const char *word)
{
    typed_option typed = {.short_form = word[1] != '-'};
    const char *name = word + (typed.short_form ? 1 : 2);
    const size_t length = typed.short_form ? 1 : strcspn(name, "=");
    (void)snprintf(typed.name, sizeof typed.name, "%.*s", (int)length, name);
    if (name[length]) {
        typed.value = name + length + !typed.short_form;
    }
    return typed;
}

static const option *find_option(const option_use *uses, const char *word, size_t *offset,
                                 jungle_error *error)
{
    const typed_option typed = split_word(word);
    suggestion search = {.typed = typed.short_form ? word + 1 : typed.name};
    for (const option_use *use = uses; use && use->group; use++) {
        for (const option *known = use->group->options; known->name; known++) {
            if (typed.short_form ? known->letter == typed.name[0]
                                 : strcmp(known->name, typed.name) == 0) {
                *offset = use->offset + known->offset;
                return known;
            }
            suggestion_offer(&search, known->name);
        }
    }
    suggestion_offer(&search, "help");
    if (search.distance <= strlen(search.typed) / 4 + 1 && search.typed[1]) {
        error_set(error, "unknown option '%s'; did you mean --%s?", word, search.nearest);
    } else {
        error_set(error, "unknown option '%s'; --help lists them", word);
    }
    return NULL;
}

/* Reads the option at words->at[*index], and moves the index on to its last word. */
static bool take_option(const option_use *uses, const word_list *words, size_t *index,
                        given_option *given, jungle_error *error)
{
    const option *known = find_option(uses, words->at[*index], &given->offset, error);
    if (!known) {
        return false;
    }
    given->known = known;
    given->value = split_word(words->at[*index]).value;
    if (given->value && !known->value) {
        return FAIL(error, "--%s takes no value; leave out '%s'", known->name, given->value);
    }
    if (!given->value && known->value) {
        if (*index + 1 == words->count) {
            return FAIL(error, "--%s lacks its value; add %s", known->name, known->value);
        }
        given->value = words->at[++*index];
    }
    return true;
}

bool options_visit(const option_use *uses, word_list *words, bool operands_end_options,
                   option_visitor *visit, void *context, jungle_error *error)
{
    size_t operands = 0;
    bool options_ended = false;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->at[i];
        given_option given = {0};
        if (options_ended || word[0] != '-' || !word[1]) {
            words->at[operands++] = word;
            options_ended |= operands_end_options;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!take_option(uses, words, &i, &given, error) || !visit(context, &given, error)) {
            return false;
        }
    }
    words->count = operands;
    return true;
}

bool option_store(void *context, const given_option *given, jungle_error *error)
{
    const option *known = given->known;
    return known->parse(known, given->value, (char *)context + given->offset, error) ||
           error_within(error, "--%s", known->name);
}

bool options_parse(const option_use *uses, void *settings, word_list *words,
                   bool operands_end_options, jungle_error *error)
{
    return options_visit(uses, words, operands_end_options, option_store, settings, error);
}
