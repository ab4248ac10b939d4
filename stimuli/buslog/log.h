/* What the readers of bus logs share. */
#ifndef STIMULI_BUSLOG_LOG_H
#define STIMULI_BUSLOG_LOG_H

#include "jungle/bus_log.h"
#include "stimuli/text/reader.h"

typedef struct {
    text_reader *reader;
    jungle_error *error;
    double rate_hz;
    jungle_bus_log log;
    size_t capacity;
    bool open; /* the last entry can take more bytes */
    bool failed;
} log_builder;

#define LOG_FAIL(builder, ...) TEXT_FAIL((builder)->reader, (builder)->error, __VA_ARGS__)

/* NULL at the end, or with `failed` set. */
char *log_next_line(log_builder *builder);
/* Starts an entry. `address` is as the file has it, in 7 bits or 8. NAN is no time. */
bool log_begin(log_builder *builder, int address, bool read, double time_s);
bool log_add_byte(log_builder *builder, int byte);
/* Marks the open entry's address as refused, unless data has followed it. */
void log_refuse(log_builder *builder);

typedef struct {
    const char *name;
    /* A capture spells all of its addresses one way. Otherwise each is 8-bit if it must be. */
    bool one_address_width;
    bool has_header; /* so a title may come first */
    bool (*recognises)(const char *line);
    bool (*read)(log_builder *builder, char *first_line);
} log_format;

extern const log_format sigrok_format, saleae_format, logic2_format, i2c_tools_format, vcd_format;

/* As jungle_bus_log_read(). */
bool bus_log_parse(jungle_bus_log *log, text_reader *reader, double rate_hz, jungle_error *error);

#endif
