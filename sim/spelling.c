#include "sim/spelling.h"

#include <string.h>

enum {
    NAME_MAX_CHARS = 64
};

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool name_matches(const char *a, const char *b)
{
    while (*a && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return lower(*a) == lower(*b);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein distance, a row at a time. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t a_length = least(strlen(a), NAME_MAX_CHARS);
    const size_t b_length = least(strlen(b), NAME_MAX_CHARS);
    size_t row[NAME_MAX_CHARS + 1];
    for (size_t j = 0; j <= NAME_MAX_CHARS; j++) {
        row[j] = j;
    }
    for (size_t i = 1; i <= a_length; i++) {
        size_t diagonal = row[0];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            const size_t replaced = diagonal + (lower(a[i - 1]) != lower(b[j - 1]));
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

void suggestion_offer(suggestion *search, const char *candidate)
{
    size_t distance = edit_distance(search->typed, candidate);
    /* A name spelt out or cut short ("brightness", "sharp") is a near miss however long it is. */
    const size_t shared = least(strlen(search->typed), strlen(candidate));
    if (shared >= 4 && strncmp(search->typed, candidate, shared) == 0) {
        distance = least(distance, 1);
    }
    if (!search->nearest || distance < search->distance) {
        search->nearest = candidate;
        search->distance = distance;
    }
}
