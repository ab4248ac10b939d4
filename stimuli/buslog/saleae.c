/* Saleae's two CSV exports: the I2C analyser's own, with a row for each data byte, and the data
 * table of Logic 2, with a row for each event. */
#include "stimuli/buslog/log.h"

#include "sim/spelling.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The analyser times a row by its data byte, which follows a start and nine bits at 100 kHz. */
#define ADDRESS_S 95e-6
/* Rows of one transfer lie a byte apart; a new transfer puts its address between them. */
#define NEW_TRANSFER_BYTES 1.75

enum {
    MAX_COLUMNS = 32,
    HEADER_BYTES = 512,
    LABEL_BYTES = 64
};

/* Of the analyser's export, GROUP is the packet and there is no TYPE. Of the table, it is the
 * analyser's name. */
enum {
    TIME,
    GROUP,
    ADDRESS,
    DATA,
    DIRECTION,
    ACK,
    TYPE,
    ROLES
};

static const char *const analyser_columns[ROLES] = {"Time [s]",   "Packet ID", "Address", "Data",
                                                    "Read/Write", "ACK/NAK",   NULL};
static const char *const table_columns[ROLES] = {"start_time", "name", "address", "data",
                                                 "read",       "ack",  "type"};

typedef struct {
    char separator;
    int column[ROLES]; /* -1 if absent */
    const char *cell[ROLES];
} csv_row;

static csv_row read_header(const char *line, const char *const names[ROLES])
{
    char copy[HEADER_BYTES];
    const char *cells[MAX_COLUMNS];
    (void)snprintf(copy, sizeof copy, "%s", line);
    csv_row row = {.separator = text_separator(copy)};
    const size_t count = text_split(copy, row.separator, cells, MAX_COLUMNS);
    for (int role = 0; role < ROLES; role++) {
        row.column[role] = names[role] ? text_column(cells, count, names[role]) : -1;
    }
    return row;
}

static bool next_row(log_builder *builder, csv_row *row, const char *const names[ROLES])
{
    for (char *line; (line = log_next_line(builder));) {
        const char *cells[MAX_COLUMNS];
        (void)text_split(line, row->separator, cells, MAX_COLUMNS);
        for (int role = 0; role < ROLES; role++) {
            row->cell[role] = row->column[role] < 0 ? "" : cells[row->column[role]];
        }
        /* The header comes again where exports were joined end to end. */
        const bool comment = *cells[0] == '#' && !*row->cell[ADDRESS] && !*row->cell[TYPE];
        if (!comment && !name_matches(row->cell[TIME], names[TIME])) {
            return true;
        }
    }
    return false;
}

static bool has_columns(log_builder *builder, const csv_row *row, const char *const names[ROLES])
{
    static const int needed[] = {ADDRESS, DATA, DIRECTION};
    for (int i = 0; i < 3; i++) {
        if (row->column[needed[i]] < 0) {
            return LOG_FAIL(builder,
                            "there is no column '%s'; export all columns of the I2C analyser",
                            names[needed[i]]);
        }
    }
    return true;
}

static bool scan_binary(const char *text, int64_t *value)
{
    int digits = 0;
    for (*value = 0; *text && digits <= 8; text++) {
        if (*text == '0' || *text == '1') {
            *value = *value * 2 + (*text - '0');
            digits++;
        } else if (*text != ' ') {
            return false;
        }
    }
    return digits > 0 && !*text;
}

/* The radix is the user's: "0x44", "68", "0b 0100 0100" or "D (0x44)". */
static bool read_byte(log_builder *builder, const char *cell, int *byte)
{
    char hex[5] = "";
    const char *both = strstr(cell, "(0x");
    if (both) {
        (void)snprintf(hex, sizeof hex, "%s", both + 1);
    }
    const char *binary = text_after(cell, "0b");
    int64_t value = -1;
    const bool ok =
        binary ? scan_binary(binary, &value) : text_to_integer(both ? hex : cell, &value);
    if (!ok || value < 0 || value > UINT8_MAX) {
        return LOG_FAIL(builder, "'%.20s' is no byte; export in hexadecimal, decimal or binary",
                        cell);
    }
    *byte = (int)value;
    return true;
}

static bool read_time(log_builder *builder, const char *cell, double *time_s)
{
    return text_to_double(cell, time_s) ||
           LOG_FAIL(builder, "'%.40s' is no time; export times in seconds", cell);
}

static bool read_choice(log_builder *builder, const char *cell, const char *yes, const char *no,
                        bool *choice)
{
    *choice = name_matches(cell, yes);
    return *choice || name_matches(cell, no) ||
           LOG_FAIL(builder, "'%.20s' is no direction; it should be %s or %s", cell, yes, no);
}

/* The analyser's export. Each row first becomes an entry of its own, and `length` is borrowed to
 * mark where the packet number changes. */

static bool is_analyser_header(const char *line)
{
    return read_header(line, analyser_columns).column[TIME] >= 0;
}

static bool add_analyser_row(log_builder *builder, const csv_row *row)
{
    double time_s = 0;
    int address = 0;
    int byte = 0;
    bool read = false;
    if (!read_time(builder, row->cell[TIME], &time_s) ||
        !read_byte(builder, row->cell[ADDRESS], &address) ||
        !read_choice(builder, row->cell[DIRECTION], "Read", "Write", &read) ||
        !log_begin(builder, address, read, time_s)) {
        return false;
    }
    if (!*row->cell[DATA]) {
        log_refuse(builder);
        return true;
    }
    return read_byte(builder, row->cell[DATA], &byte) && log_add_byte(builder, byte);
}

static bool may_continue(const jungle_log_entry *before, const jungle_log_entry *row)
{
    return before->transfer.count && row->transfer.count &&
           before->transfer.address == row->transfer.address &&
           before->transfer.tick == row->transfer.tick && row->time_s >= before->time_s;
}

static double shortest_gap_s(const jungle_bus_log *log)
{
    double gap_s = INFINITY;
    for (size_t i = 1; i < log->count; i++) {
        if (may_continue(&log->entries[i - 1], &log->entries[i])) {
            gap_s = fmin(gap_s, log->entries[i].time_s - log->entries[i - 1].time_s);
        }
    }
    return gap_s;
}

static bool join_rows(log_builder *builder, bool numbered)
{
    jungle_bus_log *log = &builder->log;
    const double longest_gap_s = numbered ? INFINITY : NEW_TRANSFER_BYTES * shortest_gap_s(log);
    const size_t rows = log->count;
    jungle_log_entry before = {0};
    log->count = 0;
    for (size_t i = 0; i < rows; i++) {
        const jungle_log_entry row = log->entries[i];
        if (row.length || !may_continue(&before, &row) ||
            row.time_s - before.time_s > longest_gap_s) {
            jungle_log_entry *entry = &log->entries[log->count++];
            *entry = row;
            entry->length = row.transfer.count;
            entry->time_s -= row.transfer.count ? ADDRESS_S : 0;
        } else if (!log_add_byte(builder, row.transfer.bytes[0])) {
            return false;
        }
        before = row;
    }
    return true;
}

static bool read_analyser(log_builder *builder, char *header)
{
    csv_row row = read_header(header, analyser_columns);
    char packet[LABEL_BYTES] = "";
    bool numbered = false;
    if (!has_columns(builder, &row, analyser_columns)) {
        return false;
    }
    bool all_numbered = true;
    while (next_row(builder, &row, analyser_columns)) {
        if (!add_analyser_row(builder, &row)) {
            return false;
        }
        const bool changed = builder->log.count > 1 && strcmp(packet, row.cell[GROUP]) != 0;
        builder->log.entries[builder->log.count - 1].length = changed;
        numbered |= changed;
        all_numbered &= *row.cell[GROUP] || !*row.cell[DATA];
        (void)snprintf(packet, sizeof packet, "%s", row.cell[GROUP]);
    }
    return join_rows(builder, numbered && all_numbered);
}

/* The table of Logic 2, which mixes the rows of every analyser in the capture. */

static bool is_table_header(const char *line)
{
    const csv_row row = read_header(line, table_columns);
    return row.column[TIME] >= 0 && row.column[TYPE] >= 0;
}

static bool add_table_address(log_builder *builder, const csv_row *row, double time_s)
{
    int address = 0;
    bool read = false;
    if (!read_byte(builder, row->cell[ADDRESS], &address) ||
        !read_choice(builder, row->cell[DIRECTION], "true", "false", &read) ||
        !log_begin(builder, address, read, time_s)) {
        return false;
    }
    if (name_matches(row->cell[ACK], "false")) {
        log_refuse(builder);
    }
    return true;
}

static bool add_table_row(log_builder *builder, const csv_row *row, double *start_s)
{
    const char *type = row->cell[TYPE];
    const double started_s = *start_s;
    double time_s = 0;
    int byte = 0;
    if (!read_time(builder, row->cell[TIME], &time_s)) {
        return false;
    }
    *start_s = name_matches(type, "start") ? time_s : NAN;
    if (name_matches(type, "address")) {
        return add_table_address(builder, row, isnan(started_s) ? time_s : started_s);
    }
    if (name_matches(type, "data")) {
        return read_byte(builder, row->cell[DATA], &byte) && log_add_byte(builder, byte);
    }
    builder->open = false;
    return name_matches(type, "start") || name_matches(type, "stop") ||
           LOG_FAIL(builder, "'%.20s' is no I2C event; it should be start, address, data or stop",
                    type);
}

static bool read_table(log_builder *builder, char *header)
{
    csv_row row = read_header(header, table_columns);
    char bus[LABEL_BYTES] = "";
    bool found = false;
    double start_s = NAN;
    if (!has_columns(builder, &row, table_columns)) {
        return false;
    }
    while (next_row(builder, &row, table_columns)) {
        const bool opens =
            name_matches(row.cell[TYPE], "start") || name_matches(row.cell[TYPE], "address");
        if (opens && !found) {
            found = true;
            (void)snprintf(bus, sizeof bus, "%s", row.cell[GROUP]);
        }
        const bool ours = found && strncmp(bus, row.cell[GROUP], sizeof bus - 1) == 0;
        if (opens && !ours) {
            return LOG_FAIL(builder,
                            "'%.40s' is a second I2C bus; export only the one with the chip",
                            row.cell[GROUP]);
        }
        if (!ours && !*row.cell[TYPE]) {
            return LOG_FAIL(builder, "this row has no type; remove it, or export the table again");
        }
        if (ours && !add_table_row(builder, &row, &start_s)) {
            return false;
        }
    }
    return true;
}

const log_format saleae_format = {.name = "saleae",
                                  .one_address_width = true,
                                  .has_header = true,
                                  .recognises = is_analyser_header,
                                  .read = read_analyser};
const log_format logic2_format = {.name = "logic2",
                                  .one_address_width = true,
                                  .has_header = true,
                                  .recognises = is_table_header,
                                  .read = read_table};
