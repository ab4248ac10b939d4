#include "stimuli/text/reader.h"

#include "sim/error.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    END_OF_TEXT = -1,
    REPLACEMENT_CHARACTER = 0xFFFD
};

typedef enum {
    ENCODING_UNKNOWN,
    ENCODING_UTF_8,
    ENCODING_UTF_16_LE,
    ENCODING_UTF_16_BE
} text_encoding;

struct text_reader {
    char *name;
    text_supply supply;
    void *context;
    FILE *file;
    const uint8_t *memory;
    size_t memory_left;
    int failure; /* errno of a failed read */
    bool drained;

    text_encoding encoding;
    uint8_t raw[16384];
    size_t raw_at, raw_size;
    uint8_t tail[3]; /* the rest of a character turned from UTF-16, last byte first */
    int tail_count;
    bool after_return;
    int64_t line_number;
    char line[TEXT_MAX_LINE_BYTES + 1];
};

static int64_t supply_file(void *context, void *bytes, size_t size)
{
    const text_reader *reader = context;
    const size_t count = fread(bytes, 1, size, reader->file);
    return ferror(reader->file) ? -1 : (int64_t)count;
}

static int64_t supply_memory(void *context, void *bytes, size_t size)
{
    text_reader *reader = context;
    const size_t count = size < reader->memory_left ? size : reader->memory_left;
    if (count > 0) {
        memcpy(bytes, reader->memory, count);
        reader->memory += count;
        reader->memory_left -= count;
    }
    return (int64_t)count;
}

text_reader *text_open_supply(text_supply supply, void *context, const char *name,
                              jungle_error *error)
{
    text_reader *reader = calloc(1, sizeof *reader);
    char *copy = strdup(name);
    if (!reader || !copy) {
        free(reader);
        free(copy);
        error_set(error, "out of memory for reading %s; close other programs", name);
        return NULL;
    }
    reader->name = copy;
    reader->supply = supply;
    reader->context = context ? context : reader;
    return reader;
}

text_reader *text_open_memory(const void *bytes, size_t size, const char *name, jungle_error *error)
{
    text_reader *reader = text_open_supply(supply_memory, NULL, name, error);
    if (reader) {
        reader->memory = bytes;
        reader->memory_left = size;
    }
    return reader;
}

text_reader *text_open(const char *path, jungle_error *error)
{
    const bool piped = strcmp(path, "-") == 0;
    text_reader *reader =
        text_open_supply(supply_file, NULL, piped ? "standard input" : path, error);
    if (!reader) {
        return NULL;
    }
    reader->file = piped ? stdin : fopen(path, "rb");
    if (!reader->file) {
        error_set(error, "cannot open %s (%s); check the path", path, strerror(errno));
        text_close(reader);
        return NULL;
    }
    return reader;
}

void text_close(text_reader *reader)
{
    if (!reader) {
        return;
    }
    if (reader->file && reader->file != stdin) {
        (void)fclose(reader->file);
    }
    free(reader->name);
    free(reader);
}

static bool refill(text_reader *reader)
{
    const int64_t count =
        reader->drained ? 0 : reader->supply(reader->context, reader->raw, sizeof reader->raw);
    if (count < 0) {
        reader->failure = errno ? errno : EIO;
    }
    reader->raw_at = 0;
    reader->raw_size = count > 0 ? (size_t)count : 0;
    reader->drained = reader->raw_size < sizeof reader->raw;
    return reader->raw_size > 0;
}

/* Without a mark, UTF-16 shows by the zero half of its first character. */
static void detect_encoding(text_reader *reader)
{
    const uint8_t *raw = reader->raw;
    reader->encoding = ENCODING_UTF_8;
    if (!refill(reader) || reader->raw_size < 2) {
        return;
    }
    const bool marked = (raw[0] == 0xFF && raw[1] == 0xFE) || (raw[0] == 0xFE && raw[1] == 0xFF);
    if (marked || (raw[0] == 0) != (raw[1] == 0)) {
        const bool little = marked ? raw[0] == 0xFF : raw[1] == 0;
        reader->encoding = little ? ENCODING_UTF_16_LE : ENCODING_UTF_16_BE;
        reader->raw_at = marked ? 2 : 0;
    } else if (reader->raw_size >= 3 && memcmp(raw, "\xEF\xBB\xBF", 3) == 0) {
        reader->raw_at = 3;
    }
}

static int next_raw(text_reader *reader)
{
    if (reader->raw_at == reader->raw_size && !refill(reader)) {
        return END_OF_TEXT;
    }
    return reader->raw[reader->raw_at++];
}

static int next_unit(text_reader *reader)
{
    const int first = next_raw(reader);
    const int second = next_raw(reader);
    if (first == END_OF_TEXT || second == END_OF_TEXT) {
        return END_OF_TEXT;
    }
    return reader->encoding == ENCODING_UTF_16_LE ? second << 8 | first : first << 8 | second;
}

static int next_from_utf_16(text_reader *reader)
{
    if (reader->tail_count > 0) {
        return reader->tail[--reader->tail_count];
    }
    int code = next_unit(reader);
    if (code < 0x80) {
        return code;
    }
    if ((code & 0xF800) == 0xD800) {
        const int low = code < 0xDC00 ? next_unit(reader) : 0;
        code = (low & 0xFC00) == 0xDC00 ? 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF))
                                        : REPLACEMENT_CHARACTER;
    }
    const int extra = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    for (; reader->tail_count < extra; code >>= 6) {
        reader->tail[reader->tail_count++] = (uint8_t)(0x80 | (code & 0x3F));
    }
    return (0xFF80 >> extra & 0xFF) | code;
}

/* The next byte of UTF-8, with every kind of line ending as '\n'. */
static int next_byte(text_reader *reader)
{
    if (reader->encoding == ENCODING_UNKNOWN) {
        detect_encoding(reader);
    }
    for (;;) {
        const int byte =
            reader->encoding == ENCODING_UTF_8 ? next_raw(reader) : next_from_utf_16(reader);
        const bool second_half = reader->after_return && byte == '\n';
        reader->after_return = byte == '\r';
        if (!second_half) {
            return byte == '\r' ? '\n' : byte;
        }
    }
}

/* Whether the byte that stopped a read is no fault. */
static bool stopped_well(const text_reader *reader, int byte, jungle_error *error)
{
    if (reader->failure) {
        return FAIL(error, "cannot read %s (%s); check that it is a readable file", reader->name,
                    strerror(reader->failure));
    }
    return byte != 0 ||
           FAIL(error, "%s holds binary data, not text; check that it is the right file",
                reader->name);
}

/* The bytes of the space at `text`: a plain one, or the no-break space of pasted text. */
static size_t space_at(const char *text)
{
    return text[0] == ' ' ? 1 : strncmp(text, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

static char *strip(char *line, size_t length)
{
    for (;;) {
        /* 1Ah is the end-of-file mark of old Windows tools. */
        if (length >= 1 && strchr(" \t\f\x1A", line[length - 1])) {
            length--;
        } else if (length >= 2 && space_at(line + length - 2) == 2) {
            length -= 2;
        } else {
            break;
        }
    }
    line[length] = '\0';
    while (space_at(line)) {
        line += space_at(line);
    }
    return line;
}

text_status text_next(text_reader *reader, char **line, jungle_error *error)
{
    for (int64_t number = reader->line_number + 1;; number++) {
        size_t length = 0;
        int byte = next_byte(reader);
        for (; byte > 0 && byte != '\n'; byte = next_byte(reader)) {
            if (length == TEXT_MAX_LINE_BYTES) {
                reader->line_number = number;
                text_error(reader, error,
                           "the line is longer than %d bytes; check that it is the right file",
                           TEXT_MAX_LINE_BYTES);
                return TEXT_FAILED;
            }
            reader->line[length++] = (char)byte;
        }
        if (!stopped_well(reader, byte, error)) {
            return TEXT_FAILED;
        }
        reader->line[length] = '\0';
        *line = strip(reader->line, length);
        if ((*line)[strspn(*line, " \t,;")] != '\0') {
            reader->line_number = number;
            return TEXT_LINE;
        }
        if (byte == END_OF_TEXT) {
            return TEXT_END;
        }
    }
}

text_status text_next_byte(text_reader *reader, char *byte, jungle_error *error)
{
    const int next = next_byte(reader);
    *byte = (char)next;
    return next > 0 ? TEXT_LINE : stopped_well(reader, next, error) ? TEXT_END : TEXT_FAILED;
}

char *text_read_all(text_reader *reader, size_t limit_bytes, jungle_error *error)
{
    char *text = NULL;
    size_t room = 0;
    for (size_t length = 0; length <= limit_bytes; length++) {
        if (length == room) {
            room = room ? room + room / 2 : 4096;
            char *larger = realloc(text, room);
            if (!larger) {
                free(text);
                error_set(error, "out of memory for %s; close other programs", reader->name);
                return NULL;
            }
            text = larger;
        }
        const int byte = next_byte(reader);
        if (byte > 0) {
            text[length] = (char)byte;
        } else if (stopped_well(reader, byte, error)) {
            text[length] = '\0';
            return text;
        } else {
            free(text);
            return NULL;
        }
    }
    free(text);
    error_set(error, "%s is larger than the limit of %zu bytes; check that it is the right file",
              reader->name, limit_bytes);
    return NULL;
}

const char *text_name(const text_reader *reader)
{
    return reader->name;
}

int64_t text_line_number(const text_reader *reader)
{
    return reader->line_number;
}

void text_error(const text_reader *reader, jungle_error *error, const char *format, ...)
{
    jungle_error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    error_set(error, "%s:%" PRId64 ": %s", reader->name, reader->line_number, cause.message);
}
