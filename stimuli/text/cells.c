#include "stimuli/text/cells.h"

#include "sim/spelling.h"

#include <string.h>

static const char SPACES[] = " \t";

char *text_trim(char *text)
{
    text += strspn(text, SPACES);
    size_t length = strlen(text);
    while (length > 0 && strchr(SPACES, text[length - 1])) {
        length--;
    }
    text[length] = '\0';
    return text;
}

char *text_word(char **cursor)
{
    char *word = *cursor + strspn(*cursor, SPACES);
    char *end = word + strcspn(word, SPACES);
    *cursor = *end ? end + 1 : end;
    *end = '\0';
    return *word ? word : NULL;
}

const char *text_after(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++) {
        const char found[] = {*text, '\0'};
        const char wanted[] = {*prefix, '\0'};
        if (!name_matches(found, wanted)) {
            return NULL;
        }
    }
    return text;
}

bool text_ends_with(const char *text, const char *suffix)
{
    const size_t length = strlen(text);
    const size_t suffix_length = strlen(suffix);
    return length >= suffix_length && name_matches(text + length - suffix_length, suffix);
}

char text_separator(const char *line)
{
    bool quoted = false;
    bool tab = false;
    bool bar = false;
    char before = ',';
    for (; *line; before = *line++) {
        quoted ^= *line == '"';
        if (!quoted && *line == ';') {
            return ';';
        }
        /* A tab after a comma only lines the columns up. */
        tab |= !quoted && *line == '\t' && before != ',';
        bar |= !quoted && *line == '|';
    }
    return (char)(tab ? '\t' : bar ? '|' : ',');
}

/* Unquotes the cell at `*cursor` and moves on to the next, or to NULL after the last. */
static char *cut_cell(char **cursor, char separator)
{
    char *from = *cursor + strspn(*cursor, separator == '\t' ? " " : SPACES);
    char *const cell = from;
    char *to = from;
    bool quoted = *from == '"';
    for (from += quoted; *from && (quoted || *from != separator); from++) {
        if (quoted && *from == '"') {
            quoted = from[1] == '"';
            if (!quoted) {
                continue;
            }
            from++;
        }
        *to++ = *from;
    }
    *cursor = *from ? from + 1 : NULL;
    *to = '\0';
    return text_trim(cell);
}

size_t text_split(char *line, char separator, const char **cells, size_t limit)
{
    size_t count = 0;
    for (size_t i = 0; i < limit; i++) {
        cells[i] = line ? cut_cell(&line, separator) : "";
        if (cells[i][0]) {
            count = i + 1;
        }
    }
    return count;
}

int text_column(const char *const *cells, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (name_matches(cells[i], name)) {
            return (int)i;
        }
    }
    return -1;
}
