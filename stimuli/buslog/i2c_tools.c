/* A shell script of i2cset, i2cget, i2ctransfer and sleep. It is read, never run. */
#include "stimuli/buslog/log.h"

#include "sim/array.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_BLOCK_BYTES = 32,
    MAX_MESSAGE_BYTES = 65535,
    WORD_BYTES = 64
};

typedef struct {
    log_builder *builder;
    const char *rest; /* of the line */
    char word[WORD_BYTES];
    double time_s; /* NAN until the first sleep */
} script;

/* Moves to the command's next word, through continued lines. False, with "", at its end. */
static bool next_word(script *self)
{
    for (;;) {
        self->rest += strspn(self->rest, " \t");
        if (strcmp(self->rest, "\\") != 0 || !self->builder) {
            break;
        }
        const char *line = log_next_line(self->builder);
        self->rest = line ? line : "";
    }
    const size_t length = *self->rest == '#' ? 0 : strcspn(self->rest, " \t;&");
    const size_t kept = length < WORD_BYTES ? length : WORD_BYTES - 1;
    memcpy(self->word, self->rest, kept);
    self->word[kept] = '\0';
    self->rest += length;
    return length > 0;
}

/* A number in C's style, so 010 is octal. Returns what follows it, or NULL. */
static const char *scan_number(const char *text, long most, int *value)
{
    char *end = NULL;
    const long number = *text >= '0' && *text <= '9' ? strtol(text, &end, 0) : -1;
    *value = number < 0 || number > most ? 0 : (int)number;
    return number < 0 || number > most ? NULL : end;
}

static bool as_number(script *self, const char *text, const char *what, long most, int *value)
{
    const char *end = scan_number(text, most, value);
    if (!*text) {
        return LOG_FAIL(self->builder, "the %s is missing; add it", what);
    }
    return (end && !*end) || LOG_FAIL(self->builder, "'%s' is no %s; give a number from 0 to 0x%lx",
                                      text, what, most);
}

static bool take_number(script *self, const char *what, long most, int *value)
{
    (void)next_word(self);
    return as_number(self, self->word, what, most, value);
}

/* Takes the flags and the bus, which is of no concern. */
static bool skip_preamble(script *self)
{
    while (next_word(self) && self->word[0] == '-') {
        if (self->word[1 + strspn(self->word + 1, "yfarv")]) {
            return LOG_FAIL(self->builder,
                            "'%s' cannot be replayed; use only -y, -f, -a, -r and -v", self->word);
        }
    }
    return *self->word || LOG_FAIL(self->builder, "the bus number is missing; add it");
}

static bool expect_end(script *self)
{
    return !next_word(self) ||
           LOG_FAIL(self->builder, "'%s' is one word too many; remove it", self->word);
}

static bool add_message(script *self, int address, bool read, const int *bytes, int count)
{
    bool ok = log_begin(self->builder, address, read, self->time_s);
    for (int i = 0; ok && i < count; i++) {
        ok = log_add_byte(self->builder, bytes[i]);
    }
    return ok;
}

/* Takes the mode letter, if the command has not ended. */
static bool take_mode(script *self, const char *modes, char *mode)
{
    if (!*self->word) {
        return true;
    }
    *mode = self->word[0];
    if (self->word[1] || !strchr(modes, *mode)) {
        return LOG_FAIL(
            self->builder,
            "'%s' is no value and no mode that can be replayed; end with one letter of '%s'",
            self->word, modes);
    }
    return expect_end(self);
}

static bool starts_with_digit(const char *word)
{
    return *word >= '0' && *word <= '9';
}

static bool lay_out(script *self, char mode, const int *values, int count, int *bytes, int *length)
{
    const bool block = mode == 'i' || mode == 's';
    if (block ? count == 0 : count != (mode != 'c')) {
        return LOG_FAIL(self->builder,
                        "%d values do not suit mode %c; end a block of them with 'i'", count, mode);
    }
    if (mode == 's') {
        bytes[(*length)++] = count;
    }
    for (int i = 0; i < count; i++) {
        if (mode != 'w' && values[i] > UINT8_MAX) {
            return LOG_FAIL(self->builder, "0x%x is no byte; give a number from 0 to 0xff",
                            (unsigned)values[i]);
        }
        bytes[(*length)++] = values[i] & UINT8_MAX;
    }
    if (mode == 'w') {
        bytes[(*length)++] = values[0] >> 8;
    }
    return true;
}

static bool read_i2cset(script *self)
{
    int address = 0, count = 0, length = 1;
    int values[MAX_BLOCK_BYTES] = {0};
    int bytes[MAX_BLOCK_BYTES + 2];
    if (!skip_preamble(self) || !take_number(self, "address", UINT8_MAX, &address) ||
        !take_number(self, "register", UINT8_MAX, &bytes[0])) {
        return false;
    }
    while (next_word(self) && starts_with_digit(self->word)) {
        if (count == MAX_BLOCK_BYTES) {
            return LOG_FAIL(self->builder, "i2cset takes %d values at most; use i2ctransfer",
                            MAX_BLOCK_BYTES);
        }
        if (!as_number(self, self->word, "value", UINT16_MAX, &values[count++])) {
            return false;
        }
    }
    char mode = count ? 'b' : 'c';
    return take_mode(self, "bcwis", &mode) && lay_out(self, mode, values, count, bytes, &length) &&
           add_message(self, address, false, bytes, length);
}

/* A script does not hold what was read, so the entry has a length but no bytes. */
static bool add_read(script *self, int address, int length)
{
    if (!add_message(self, address, true, NULL, 0)) {
        return false;
    }
    self->builder->log.entries[self->builder->log.count - 1].length = (size_t)length;
    return true;
}

static bool read_i2cget(script *self)
{
    int address = 0, subaddress = 0;
    char mode = 'b';
    if (!skip_preamble(self) || !take_number(self, "address", UINT8_MAX, &address)) {
        return false;
    }
    if (next_word(self)) {
        if (!as_number(self, self->word, "register", UINT8_MAX, &subaddress) ||
            !add_message(self, address, false, &subaddress, 1)) {
            return false;
        }
        (void)next_word(self);
    }
    return take_mode(self, "bcw", &mode) && add_read(self, address, mode == 'w' ? 2 : 1);
}

static int next_fill(int byte, char rule)
{
    if (rule == 'p') { /* i2ctransfer's pseudo-random sequence */
        const int mixed = ((byte ^ 27) + 13) & UINT8_MAX;
        return (mixed << 1 | mixed >> 7) & UINT8_MAX;
    }
    return (byte + (rule == '+') - (rule == '-')) & UINT8_MAX;
}

static bool read_message_data(script *self, int length)
{
    int byte = 0;
    char rule = '\0';
    for (int i = 0; i < length; i++) {
        if (rule) {
            byte = next_fill(byte, rule);
        } else if (!next_word(self)) {
            return LOG_FAIL(self->builder, "the message has %d of its %d bytes; add the rest", i,
                            length);
        } else {
            const char *end = scan_number(self->word, UINT8_MAX, &byte);
            if (!end || (*end && (end[1] || !strchr("=+-p", *end)))) {
                return LOG_FAIL(self->builder, "'%s' is no byte; give a number from 0 to 0xff",
                                self->word);
            }
            rule = *end;
        }
        if (!log_add_byte(self->builder, byte)) {
            return false;
        }
    }
    return true;
}

static bool read_message(script *self, int *address)
{
    const char direction = self->word[0];
    int length = 0;
    const char *end = scan_number(self->word + 1, MAX_MESSAGE_BYTES, &length);
    if ((direction != 'r' && direction != 'w') || !end || (*end != '@' && (*end || *address < 0))) {
        return LOG_FAIL(self->builder, "'%s' is no message; write one as w2@0x44 or r2@0x44",
                        self->word);
    }
    if (*end && !as_number(self, end + 1, "address", UINT8_MAX, address)) {
        return false;
    }
    return direction == 'r'
               ? add_read(self, *address, length)
               : add_message(self, *address, false, NULL, 0) && read_message_data(self, length);
}

static bool read_i2ctransfer(script *self)
{
    int address = -1;
    bool ok = skip_preamble(self);
    while (ok && next_word(self)) {
        ok = read_message(self, &address);
    }
    return ok && (address >= 0 ||
                  LOG_FAIL(self->builder, "the message is missing; write one as w2@0x44"));
}

static bool read_sleep(script *self)
{
    double seconds = 0;
    if (!next_word(self) || !text_to_seconds(self->word, &seconds) || seconds < 0) {
        return LOG_FAIL(self->builder, "'%s' is no time to sleep; give seconds", self->word);
    }
    self->time_s = (isnan(self->time_s) ? 0 : self->time_s) + seconds;
    return expect_end(self);
}

static bool read_harmless(script *self)
{
    while (next_word(self)) {
    }
    return true;
}

typedef bool command_reader(script *self);

/* Takes the command's name, with any prompt, sudo and folder before it. NULL if it is unknown. */
static command_reader *take_command(script *self)
{
    static const struct {
        const char *name;
        command_reader *read;
    } commands[] = {
        {"i2cset", read_i2cset}, {"i2cget", read_i2cget}, {"i2ctransfer", read_i2ctransfer},
        {"sleep", read_sleep},   {"set", read_harmless},  {"echo", read_harmless},
    };
    while (next_word(self) &&
           (strcmp(self->word, "sudo") == 0 || text_ends_with(self->word, "$"))) {
    }
    const char *slash = strrchr(self->word, '/');
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(slash ? slash + 1 : self->word, commands[i].name) == 0) {
            return commands[i].read;
        }
    }
    return NULL;
}

static bool recognises(const char *line)
{
    return take_command(&(script){.rest = line}) != NULL;
}

static bool read_log(log_builder *builder, char *line)
{
    script self = {.builder = builder, .time_s = NAN};
    for (; line; line = log_next_line(builder)) {
        for (self.rest = line; *self.rest && *self.rest != '#';
             self.rest += strspn(self.rest, ";& \t")) {
            command_reader *read = take_command(&self);
            if (!read && *self.word) {
                return LOG_FAIL(builder,
                                "'%s' cannot be replayed; keep only i2cset, i2cget, i2ctransfer "
                                "and sleep, with plain numbers",
                                self.word);
            }
            if (read && !read(&self)) {
                return false;
            }
        }
    }
    return true;
}

const log_format i2c_tools_format = {
    .name = "i2c-tools", .recognises = recognises, .read = read_log};
