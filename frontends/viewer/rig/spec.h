/* Edits of a generator's specification, "gen:PATTERN[,KEY=VALUE...]". */
#ifndef FRONTENDS_VIEWER_RIG_SPEC_H
#define FRONTENDS_VIEWER_RIG_SPEC_H

#include "jungle/generator.h"

bool spec_is_generator(const char *input);
/* Gives a key a new value, or with NULL removes it. Leaves alone a text that would not fit. */
void spec_set(char *spec, size_t size, const char *key, const char *value);
/* A key's number, or its choice by index, as it would be typed. */
const char *spec_value(const jungle_generator_key *key, double value, char *text, size_t size);

#endif
