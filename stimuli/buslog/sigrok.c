/* The annotations of sigrok's I2C decoder: "[FROM-TO ]i2c-1: Address write: 44". */
#include "stimuli/buslog/log.h"

#include "sim/array.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
    START,
    STOP,
    REFUSED,
    ADDRESS_WRITE,
    ADDRESS_READ,
    DATA,
    REDUNDANT,
    UNKNOWN
} annotation_kind;

typedef struct {
    annotation_kind kind;
    double sample; /* NAN if there is no number */
    const char *decoder;
    const char *operand;
} annotation;

static annotation_kind kind_of(const char *text, const char **operand)
{
    static const struct {
        const char *text;
        annotation_kind kind;
    } words[] = {
        {"Start", START},
        {"Start repeat", START},
        {"Stop", STOP},
        {"NACK", REFUSED},
        {"ACK", REDUNDANT},
        {"Write", REDUNDANT},
        {"Read", REDUNDANT},
        {"0", REDUNDANT},
        {"1", REDUNDANT},
        {"Address write:", ADDRESS_WRITE},
        {"Address read:", ADDRESS_READ},
        {"Data write:", DATA},
        {"Data read:", DATA},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        *operand = text_after(text, words[i].text);
        if (*operand && (!**operand || text_ends_with(words[i].text, ":"))) {
            *operand += strspn(*operand, " \t");
            return words[i].kind;
        }
    }
    return UNKNOWN;
}

static annotation take_apart(const char *line)
{
    annotation result = {.sample = NAN};
    const size_t digits = strspn(line, "0123456789");
    if (digits && line[digits] == '-') {
        (void)text_scan_double(line, &result.sample);
        line += strcspn(line, " \t");
    }
    line += strspn(line, " \t");
    result.decoder = line;
    /* The decoder's name comes first and, from PulseView, the row's. */
    while ((result.kind = kind_of(line, &result.operand)) == UNKNOWN && strchr(line, ':')) {
        line = strchr(line, ':') + 1;
        line += strspn(line, " \t");
    }
    return result;
}

/* A decoder stacked on this one, or run beside it, prints lines such as "eeprom24xx-1: ...". */
static bool is_other_decoder(const char *decoder)
{
    const size_t name = strcspn(decoder, "-: ");
    const size_t number = decoder[name] == '-' ? strspn(decoder + name + 1, "0123456789") : 0;
    return number && decoder[name + 1 + number] == ':' && !text_after(decoder, "i2c-");
}

static bool recognises(const char *line)
{
    const annotation found = take_apart(line);
    return *line != '#' && (text_after(found.decoder, "i2c-") || found.kind < REDUNDANT ||
                            is_other_decoder(found.decoder));
}

static bool read_byte(log_builder *builder, const char *text, int *byte)
{
    if (strlen(text) != 2 || strspn(text, "0123456789abcdefABCDEF") != 2) {
        return LOG_FAIL(builder, "'%.20s' is no byte; sigrok writes two hexadecimal digits", text);
    }
    *byte = (int)strtol(text, NULL, 16);
    return true;
}

static bool begin(log_builder *builder, const annotation *found, double start_sample)
{
    const double sample = isnan(start_sample) ? found->sample : start_sample;
    int address = 0;
    builder->log.needs_rate |= !isnan(sample) && builder->rate_hz <= 0;
    return read_byte(builder, found->operand, &address) &&
           log_begin(builder, address, found->kind == ADDRESS_READ,
                     builder->rate_hz > 0 ? sample / builder->rate_hz : NAN);
}

static bool take(log_builder *builder, const annotation *found, double *start_sample)
{
    int byte = 0;
    switch (found->kind) {
    case START:
    case STOP:
        *start_sample = found->kind == START ? found->sample : NAN;
        builder->open = false;
        return true;
    case REFUSED:
        log_refuse(builder);
        return true;
    case ADDRESS_WRITE:
    case ADDRESS_READ: {
        const double sample = *start_sample;
        *start_sample = NAN;
        return begin(builder, found, sample);
    }
    case DATA:
        return read_byte(builder, found->operand, &byte) && log_add_byte(builder, byte);
    case REDUNDANT:
        return true;
    default:
        return LOG_FAIL(builder,
                        "'%.60s' is nothing that sigrok's I2C decoder says; remove the line",
                        found->decoder);
    }
}

static bool read_log(log_builder *builder, char *line)
{
    double start_sample = NAN;
    for (; line; line = log_next_line(builder)) {
        const annotation found = take_apart(line);
        if (*line != '#' && !is_other_decoder(found.decoder) &&
            !take(builder, &found, &start_sample)) {
            return false;
        }
    }
    return true;
}

const log_format sigrok_format = {
    .name = "sigrok", .one_address_width = true, .recognises = recognises, .read = read_log};
