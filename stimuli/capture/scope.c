/* An oscilloscope's CSV export: whatever header, then rows of time (or index) and volts. It is read
 * whole, because the rate comes from the span of its rounded timestamps. */
#include "stimuli/capture/containers.h"

#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"
#include "stimuli/text/reader.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_CELLS = 16,
    MAX_HEADER_ROWS = 1000,
    MAX_ROWS = 1 << 28,
    TEKTRONIX_TIME_COLUMN = 3
};

typedef struct {
    float *volts;
    size_t count, room;
} scope_reader;

typedef struct {
    capture *input;
    int64_t offset;
    text_reader *text;
    char separator;  /* fixed by the first row of data */
    int time_column; /* -1 if the rows hold volts alone */
    int volts_column;
    int increment_column; /* Rigol's header gives the interval, and its rows an index */
    double increment_s, time_unit_s, volt_unit;
    double first_time, last_time, largest_step;
} scope_parser;

static int64_t supply(void *context, void *bytes, size_t size)
{
    scope_parser *parser = context;
    const int64_t count = stream_read(parser->input->stream, parser->offset, bytes, size, NULL);
    parser->offset += count > 0 ? count : 0;
    return count;
}

/* The scale of a heading such as "Time (us)" or "(mV)". */
static double unit_in(const char *heading, const char *unit, double otherwise)
{
    static const struct {
        const char *prefix;
        double scale;
    } prefixes[] = {{"m", 1e-3},    {"u", 1e-6}, {"\xC2\xB5", 1e-6},
                    {"\xB5", 1e-6}, {"n", 1e-9}, {"", 1}};
    const char *inner = heading + strcspn(heading, "([");
    inner = *inner ? inner + 1 : heading;
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        const char *rest = text_after(inner, prefixes[i].prefix);
        rest = rest ? text_after(rest, unit) : NULL;
        if (rest && strchr(")]", *rest)) {
            return prefixes[i].scale;
        }
    }
    return otherwise;
}

/* Some instruments write the unit into each cell. */
static bool read_cell(const char *cell, const char *unit, double *value)
{
    if (text_to_double(cell, value)) {
        return true;
    }
    const char *rest = text_scan_double(cell, value);
    const double scale = rest ? unit_in(rest + strspn(rest, " "), unit, 0) : 0;
    if (scale > 0) {
        *value *= scale;
    }
    return scale > 0;
}

static bool is_number(const char *cell)
{
    double value;
    return read_cell(cell, "s", &value) || read_cell(cell, "V", &value);
}

static void read_heading(scope_parser *parser, const char *const *cells, size_t count)
{
    if (parser->increment_column >= 0) {
        (void)text_to_double(cells[parser->increment_column], &parser->increment_s);
    }
    parser->increment_column = text_column(cells, count, "Increment");
    for (int i = 0; i < (int)count; i++) {
        const char *rest = text_after(cells[i], "time");
        if (rest && strchr("([", rest[strspn(rest, " ")])) {
            parser->time_column = i;
        }
    }
    parser->time_unit_s = unit_in(cells[parser->time_column], "s", parser->time_unit_s);
    const size_t beside = ((size_t)parser->time_column + 1) % (count > 1 ? count : 2);
    parser->volt_unit = unit_in(cells[beside], "V", parser->volt_unit);
}

/* Whether the data begin with this row; if so, notes where they stand. */
static bool begins_data(scope_parser *parser, const char *const *cells, size_t count)
{
    const bool has_settings =
        text_after(cells[0], "Record Length") && is_number(cells[TEKTRONIX_TIME_COLUMN]);
    int time = has_settings ? TEKTRONIX_TIME_COLUMN : parser->time_column;
    while (time < (int)count - 1 && !cells[time][0]) {
        time++;
    }
    if (count == 0 || !is_number(cells[time])) {
        return false;
    }
    /* The first channel is the next column that holds anything, or else the first. */
    int volts = time;
    do {
        volts = (volts + 1) % (int)count;
    } while (!cells[volts][0]);
    if (!is_number(cells[volts])) {
        return false;
    }
    parser->time_column = volts == time ? -1 : time;
    parser->volts_column = volts;
    return true;
}

static bool append(scope_parser *parser, double time, double volts, jungle_error *error)
{
    scope_reader *scope = parser->input->state;
    if (scope->count == scope->room) {
        scope->room = scope->room ? 2 * scope->room : 4096;
        float *larger =
            scope->room <= MAX_ROWS ? realloc(scope->volts, scope->room * sizeof *larger) : NULL;
        if (!larger) {
            return TEXT_FAIL(parser->text, error,
                             "too many rows to hold; export it as WAV or binary");
        }
        scope->volts = larger;
    }
    if (scope->count == 0) {
        parser->first_time = time;
    } else if (time < parser->last_time) {
        return TEXT_FAIL(parser->text, error, "time runs backward; export one record, in order");
    } else {
        parser->largest_step = greater(parser->largest_step, time - parser->last_time);
    }
    parser->last_time = time;
    volts = clamp(volts * parser->volt_unit, -1e12, 1e12);
    scope->volts[scope->count++] = fabs(volts) > 1e-15 ? (float)volts : 0;
    return true;
}

static bool is_not_finite(const char *cell)
{
    cell += *cell == '-' || *cell == '+';
    return text_after(cell, "nan") || text_after(cell, "inf") || text_after(cell, "\xE2\x88\x9E");
}

static text_status read_row(scope_parser *parser, const char *const *cells, jungle_error *error)
{
    const char *time_cell = parser->time_column < 0 ? "0" : cells[parser->time_column];
    const char *volts_cell = cells[parser->volts_column];
    double time;
    double volts = 0;
    const bool has_time = read_cell(time_cell, "s", &time);
    if (has_time && is_not_finite(volts_cell)) {
        parser->input->position = (int64_t)((scope_reader *)parser->input->state)->count;
        capture_tell_not_finite(parser->input);
    } else if (!has_time || !read_cell(volts_cell, "V", &volts)) {
        text_error(parser->text, error, "\"%.40s\" is not a number; mend or delete the row",
                   has_time ? volts_cell : time_cell);
        /* A bad last row is only a file cut short, or a footer. */
        char *line;
        if (text_next(parser->text, &line, NULL) != TEXT_END) {
            return TEXT_FAILED;
        }
        parser->input->position = (int64_t)((scope_reader *)parser->input->state)->count;
        capture_tell_damage(parser->input, "ends in a row that is truncated or not data");
        return TEXT_END;
    }
    return append(parser, time, volts, error) ? TEXT_LINE : TEXT_FAILED;
}

static bool read_rows(scope_parser *parser, jungle_error *error)
{
    char *line;
    text_status status = TEXT_LINE;
    for (int row = 0; status == TEXT_LINE && (parser->separator || row < MAX_HEADER_ROWS); row++) {
        status = text_next(parser->text, &line, error);
        if (status != TEXT_LINE || (line[0] == '#' && parser->separator)) {
            continue;
        }
        const char *cells[MAX_CELLS];
        char separator = parser->separator;
        if (!separator) {
            separator = (char)(strpbrk(line, ",;\t|") ? text_separator(line) : ' ');
        }
        const size_t count = text_split(line, separator, cells, MAX_CELLS);
        if (parser->separator || begins_data(parser, cells, count)) {
            parser->separator = separator;
            status = read_row(parser, cells, error);
        } else {
            read_heading(parser, cells, count);
        }
    }
    return status != TEXT_FAILED;
}

static bool derive_rate(const scope_parser *parser, jungle_error *error)
{
    capture *input = parser->input;
    if (input->samples < 2) {
        return FAIL(error,
                    "%s is text without rows of time and volts; export the waveform as CSV, "
                    "or give --format if it holds raw samples",
                    capture_name(input));
    }
    const double step = (parser->last_time - parser->first_time) / (double)(input->samples - 1);
    if (step == 1 && parser->time_unit_s == 1) { /* an index */
        input->rate_hz = parser->increment_s > 0 ? 1 / parser->increment_s : 0;
    } else if (step > 0) {
        input->rate_hz = 1 / (step * parser->time_unit_s);
        /* Rounded timestamps step unevenly, but never by more than a microsecond or so. */
        if (parser->largest_step > 2.5 * step &&
            parser->largest_step * parser->time_unit_s > 2e-6) {
            return FAIL(error,
                        "the rows of %s are not evenly spaced in time; export the analogue "
                        "samples, not a list of changes",
                        capture_name(input));
        }
    }
    return true;
}

static bool scope_next(capture *input, jungle_error *error)
{
    (void)error;
    const scope_reader *scope = input->state;
    if (input->position < input->samples) {
        input->block[0] = scope->volts + input->position;
        input->block_count = (size_t)(input->samples - input->position);
    }
    return true;
}

static bool scope_seek(capture *input, int64_t sample, jungle_error *error)
{
    (void)error;
    input->position = sample;
    return true;
}

static void scope_close(capture *input)
{
    free(((scope_reader *)input->state)->volts);
}

bool scope_open(capture *input, jungle_error *error)
{
    static const capture_methods methods = {scope_next, scope_seek, scope_close};
    const scope_reader *scope = capture_begin(input, &methods, sizeof *scope, error);
    scope_parser parser = {
        .input = input, .increment_column = -1, .time_unit_s = 1, .volt_unit = 1};
    parser.text = scope ? text_open_supply(supply, &parser, capture_name(input), error) : NULL;
    if (!parser.text) {
        return false;
    }
    stream_forget(input->stream);
    const bool parsed = read_rows(&parser, error);
    text_close(parser.text);
    input->container = "csv";
    input->format = (sample_format){.kind = WORD_FLOAT, .bits = 32};
    input->samples = (int64_t)scope->count;
    input->position = 0;
    return parsed && derive_rate(&parser, error);
}
