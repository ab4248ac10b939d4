/* Matching the names that users type. */
#ifndef SIM_SPELLING_H
#define SIM_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

/* Finds which of several names a mistyped one was meant to be. Start with `{.typed = name}`. */
typedef struct {
    const char *typed;
    const char *nearest;
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *search, const char *candidate);

/* Equality of ASCII names, whatever their case and the locale. */
bool name_matches(const char *a, const char *b);

#endif
