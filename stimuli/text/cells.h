/* Taking a line apart, in place, whatever the locale. For names in either case see sim/spelling.h.
 */
#ifndef STIMULI_TEXT_CELLS_H
#define STIMULI_TEXT_CELLS_H

#include <stdbool.h>
#include <stddef.h>

/* Drops the spaces and tabs around `text`. */
char *text_trim(char *text);
/* Cuts off the next word and moves `*cursor` past it; NULL if there is none. */
char *text_word(char **cursor);

/* What follows `prefix` if `text` starts with it, in either letter case; otherwise NULL. */
const char *text_after(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);

/* The separator of a CSV row: tab, semicolon or bar if it has one outside quotes, else comma. */
char text_separator(const char *line);
/* Splits a CSV row into trimmed, unquoted cells. Returns how many there are, up to `limit` and not
 * counting empty ones at the end. The rest of `cells` is set to "". */
size_t text_split(char *line, char separator, const char **cells, size_t limit);
/* The index of the cell that equals `name` in either letter case, or -1. */
int text_column(const char *const *cells, size_t count, const char *name);

#endif
