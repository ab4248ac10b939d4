/* Logs of I2C traffic: sigrok-cli text, both Saleae exports, i2c-tools commands, and VCD. */
#ifndef JUNGLE_BUS_LOG_H
#define JUNGLE_BUS_LOG_H

#include "jungle/board.h"

typedef struct {
    int64_t line; /* where it starts in the file */
    bool timed;
    double time_s; /* of the start condition */
    /* Bytes after the address. The transfer holds the first of them, or none of a scripted read. */
    size_t length;
    /* With the 8-bit address, whichever the file has. Its tick is JUNGLE_NOW. It counts as
     * acknowledged unless the log shows that the address was refused. */
    jungle_transfer transfer;
} jungle_log_entry;

typedef struct {
    const char *format; /* "sigrok", "saleae", "logic2", "i2c-tools" or "vcd" */
    bool needs_rate;    /* it has sample numbers, which a rate would have made times */
    jungle_log_entry *entries;
    size_t count;
    jungle_reserved reserved;
} jungle_bus_log;

/* Finds the format from the content. "-" is standard input. `rate_hz` is the logic analyser's, for
 * sigrok's sample numbers, or 0. What is malformed is refused with file and line. */
JUNGLE_API bool jungle_bus_log_read(jungle_bus_log *log, const char *path, double rate_hz,
                                    jungle_error *error);
/* Frees the entries and empties the log. It is harmless after a read that failed. */
JUNGLE_API void jungle_bus_log_free(jungle_bus_log *log);

#endif
