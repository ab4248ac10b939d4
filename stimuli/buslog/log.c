#include "stimuli/buslog/log.h"

#include "sim/array.h"
#include "sim/error.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_TITLE_LINES = 20,
    MAX_7_BIT_ADDRESS = 0x7F
};

static const log_format *const formats[] = {&vcd_format, &saleae_format, &logic2_format,
                                            &i2c_tools_format, &sigrok_format};

char *log_next_line(log_builder *builder)
{
    char *line = NULL;
    const text_status status =
        builder->failed ? TEXT_FAILED : text_next(builder->reader, &line, builder->error);
    builder->failed = status == TEXT_FAILED;
    return status == TEXT_LINE ? line : NULL;
}

/* Until the whole file has shown how wide its addresses are, an entry keeps the address as it was
 * spelt, and its direction in the tick. */
bool log_begin(log_builder *builder, int address, bool read, double time_s)
{
    jungle_bus_log *log = &builder->log;
    if (fabs(time_s) > 1e9) {
        return LOG_FAIL(builder, "a time of %g s is out of range; check the log's time scale",
                        time_s);
    }
    if (log->count == builder->capacity) {
        builder->capacity = 2 * builder->capacity + 64;
        jungle_log_entry *entries = realloc(log->entries, builder->capacity * sizeof *entries);
        if (!entries) {
            return LOG_FAIL(builder, "no memory for more transfers; cut the log short");
        }
        log->entries = entries;
    }
    log->entries[log->count++] = (jungle_log_entry){
        .line = text_line_number(builder->reader),
        .timed = !isnan(time_s),
        .time_s = isnan(time_s) ? 0 : time_s,
        .transfer = {.tick = read,
                     .writer = JUNGLE_WRITER_LOG,
                     .address = (uint8_t)address,
                     .acknowledged = true},
    };
    builder->open = true;
    return true;
}

bool log_add_byte(log_builder *builder, int byte)
{
    if (!builder->open) {
        return LOG_FAIL(builder, "this data byte follows no address; export the addresses too");
    }
    jungle_log_entry *entry = &builder->log.entries[builder->log.count - 1];
    if (entry->length++ < JUNGLE_TRANSFER_MAX_BYTES) {
        entry->transfer.bytes[entry->transfer.count++] = (uint8_t)byte;
    }
    return true;
}

void log_refuse(log_builder *builder)
{
    if (builder->open && builder->log.entries[builder->log.count - 1].length == 0) {
        builder->log.entries[builder->log.count - 1].transfer.acknowledged = false;
    }
}

static void widen_addresses(jungle_bus_log *log, bool one_width)
{
    bool all_wide = false;
    for (size_t i = 0; i < log->count && one_width; i++) {
        all_wide |= log->entries[i].transfer.address > MAX_7_BIT_ADDRESS;
    }
    for (size_t i = 0; i < log->count; i++) {
        jungle_transfer *transfer = &log->entries[i].transfer;
        const bool wide = all_wide || transfer->address > MAX_7_BIT_ADDRESS;
        transfer->address =
            (uint8_t)((wide ? transfer->address & 0xFE : transfer->address << 1) | transfer->tick);
        transfer->tick = JUNGLE_NOW;
    }
}

static const log_format *format_of(const char *line)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->recognises(line)) {
            return formats[i];
        }
    }
    return NULL;
}

static const log_format *find_format(log_builder *builder, char **line)
{
    int titles = 0;
    while (titles < MAX_TITLE_LINES && (*line = log_next_line(builder))) {
        const log_format *format = format_of(*line);
        if (format && (format->has_header || titles == 0)) {
            return format;
        }
        if (**line != '#' && titles++ == 0) {
            text_error(builder->reader, builder->error,
                       "'%.40s' is no bus traffic; give sigrok-cli text, a Saleae export, i2cset "
                       "or i2ctransfer lines, or a VCD",
                       *line);
        }
    }
    if (titles == 0 && !builder->failed) {
        error_set(builder->error, "%s is empty; give a log with some bus traffic",
                  text_name(builder->reader));
    }
    return NULL;
}

bool bus_log_parse(jungle_bus_log *log, text_reader *reader, double rate_hz, jungle_error *error)
{
    log_builder builder = {.reader = reader, .error = error, .rate_hz = rate_hz};
    char *line = NULL;
    const log_format *format = find_format(&builder, &line);
    const bool ok = format && format->read(&builder, line) && !builder.failed;
    if (ok) {
        builder.log.format = format->name;
        widen_addresses(&builder.log, format->one_address_width);
    } else {
        jungle_bus_log_free(&builder.log);
    }
    *log = builder.log;
    return ok;
}

bool jungle_bus_log_read(jungle_bus_log *log, const char *path, double rate_hz, jungle_error *error)
{
    *log = (jungle_bus_log){0};
    text_reader *reader = text_open(path, error);
    if (!reader) {
        return false;
    }
    const bool ok = bus_log_parse(log, reader, rate_hz, error);
    text_close(reader);
    return ok;
}

void jungle_bus_log_free(jungle_bus_log *log)
{
    free(log->entries);
    *log = (jungle_bus_log){0};
}
