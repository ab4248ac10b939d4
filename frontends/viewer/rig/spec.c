#include "frontends/viewer/rig/spec.h"

#include "sim/choices.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define PREFIX "gen:"

bool spec_is_generator(const char *input)
{
    return strncmp(input, PREFIX, strlen(PREFIX)) == 0;
}

static void remove_key(char *spec, const char *key)
{
    const size_t length = strlen(key);
    char *at = strchr(spec, ',');
    while (at && *at) {
        char *next = at + 1 + strcspn(at + 1, ",");
        if (strncasecmp(at + 1, key, length) == 0 && at[1 + length] == '=') {
            memmove(at, next, strlen(next) + 1);
        } else {
            at = next;
        }
    }
}

void spec_set(char *spec, size_t size, const char *key, const char *value)
{
    if (value && strlen(spec) + strlen(key) + strlen(value) + 3 > size) {
        return;
    }
    remove_key(spec, key);
    if (value && strcmp(key, "pattern") == 0) {
        char *pattern = spec + strlen(PREFIX);
        const char *rest = pattern + strcspn(pattern, ",");
        const size_t length = strlen(value);
        memmove(pattern + length, rest, strlen(rest) + 1);
        for (size_t i = 0; i < length; i++) {
            pattern[i] = value[i];
        }
    } else if (value) {
        snprintf(spec + strlen(spec), size - strlen(spec), ",%s=%s", key, value);
    }
}

const char *spec_value(const jungle_generator_key *key, double value, char *text, size_t size)
{
    if (key->kind != JUNGLE_KEY_CHOICE) {
        snprintf(text, size, "%.9g", value);
    } else if (!(value >= 0 && choices_copy(key->choices, (int)value, text, size))) {
        snprintf(text, size, "%s", "");
    }
    return text;
}
