/* Reading text as editors, spreadsheets and instruments save it: UTF-8 or UTF-16, with or without a
 * byte-order mark, any line ending, blank rows anywhere. */
#ifndef STIMULI_TEXT_READER_H
#define STIMULI_TEXT_READER_H

#include "jungle/base.h"

enum {
    TEXT_MAX_LINE_BYTES = 65536
};

typedef struct text_reader text_reader;

typedef enum {
    TEXT_LINE,
    TEXT_END,
    TEXT_FAILED
} text_status;

/* Supplies up to `size` bytes, fewer only at the end; -1 with errno set if reading failed. */
typedef int64_t (*text_supply)(void *context, void *bytes, size_t size);

/* "-" is standard input. */
text_reader *text_open(const char *path, jungle_error *error);
/* `bytes` must outlive the reader. `name` is for messages. */
text_reader *text_open_memory(const void *bytes, size_t size, const char *name,
                              jungle_error *error);
text_reader *text_open_supply(text_supply supply, void *context, const char *name,
                              jungle_error *error);
void text_close(text_reader *reader);

/* The next line that holds anything but spaces, commas and semicolons: in UTF-8, without the spaces
 * around it (a leading tab stays, as it may mark an empty cell). The caller may alter it; it lasts
 * until the next call. */
text_status text_next(text_reader *reader, char **line, jungle_error *error);
/* The next byte of UTF-8, for a format that is not made of lines. TEXT_LINE means there is one. */
text_status text_next_byte(text_reader *reader, char *byte, jungle_error *error);
/* Everything not yet read, in UTF-8 with "\n" line endings and no limit on a line. Free it. */
char *text_read_all(text_reader *reader, size_t limit_bytes, jungle_error *error);

const char *text_name(const text_reader *reader);
/* Of the line last returned, from 1. */
int64_t text_line_number(const text_reader *reader);

/* Writes "NAME:LINE: " and the message. */
__attribute__((format(printf, 3, 4))) void text_error(const text_reader *reader,
                                                      jungle_error *error, const char *format, ...);
#define TEXT_FAIL(...) (text_error(__VA_ARGS__), false)

#endif
