#include "tests/datasheet/runner/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/datasheet/rig/fatal.h"

enum {
    MOST_CELLS = 32
};

const char *const verdict_names[VERDICT_COUNT] = {"pass", "fail", "conflict", "unscored"};

static const char *const headings[COLUMN_COUNT] = {
    "id", "parameter", "min", "typ", "max", "unit", "class", "method", "tolerance", "conflict"};

typedef struct {
    const char *name;
    double per_base_unit;
    double tolerance; /* around a lone typical value; 0 is 5 % of it */
} unit;

/* Any other unit is reported as it stands. */
static const unit units[] = {
    {"mV", 1e3, 0}, {"mVpp", 1e3, 0},   {"mVrms", 1e3, 0},  {"uA", 1e6, 0},     {"uApp", 1e6, 0},
    {"ms", 1e3, 0}, {"us", 1e6, 0},     {"ns", 1e9, 0},     {"kHz", 1e-3, 0},   {"MHz", 1e-6, 0},
    {"%", 100, 0},  {"Hz/mV", 1e-3, 0}, {"MHz/V", 1e-6, 0}, {"mV/kHz", 1e6, 0}, {"Hz/0.1V", 0.1, 0},
    {"dB", 1, 0.5}, {"dBuV", 1, 0.5},   {"deg", 1, 2},      {"H", 1, 0.5},
};

static unit unit_of(const row *entry)
{
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (strcmp(units[i].name, entry->cell[COLUMN_UNIT]) == 0) {
            return units[i];
        }
    }
    return (unit){entry->cell[COLUMN_UNIT], 1, 0};
}

/* Cuts the next record out of `*text` in place, and returns how many cells it has. */
static int split_record(char **text, const char *cells[MOST_CELLS], const char *origin)
{
    char *from = *text;
    char *to = from;
    int count = 0;
    bool quoted = false;
    cells[count++] = to;
    for (; *from != '\0' && (quoted || *from != '\n'); from++) {
        if (*from == '"' && !(quoted && from[1] == '"')) {
            quoted = !quoted;
        } else if (*from == ',' && !quoted) {
            if (count == MOST_CELLS) {
                fatal("%s has more than %d columns; give plain CSV with the headings of rows.csv",
                      origin, MOST_CELLS);
            }
            *to++ = '\0';
            cells[count++] = to;
        } else if (*from != '\r') {
            from += *from == '"';
            *to++ = *from;
        }
    }
    if (quoted) {
        fatal("%s ends inside a quoted cell; close the quotes", origin);
    }
    *text = *from != '\0' ? from + 1 : from;
    *to = '\0';
    return count;
}

/* NAN for an empty cell. */
static double number_in(const row *entry, column which)
{
    const char *cell = entry->cell[which];
    char *end = NULL;
    const double value = strtod(cell, &end);
    if (*end != '\0' || !isfinite(value)) {
        fatal("row %s has '%s' as its %s; write a number or nothing", entry->cell[COLUMN_ID], cell,
              headings[which]);
    }
    return end == cell ? NAN : value;
}

static void find_columns(const char *const *cells, int count, int place[COLUMN_COUNT],
                         const char *origin)
{
    for (int c = 0; c < COLUMN_COUNT; c++) {
        place[c] = -1;
        for (int i = 0; i < count; i++) {
            place[c] = strcmp(cells[i], headings[c]) == 0 ? i : place[c];
        }
        if (place[c] < 0 && c < COLUMN_TOLERANCE) {
            fatal("%s has no column '%s'; give plain CSV with the headings of rows.csv", origin,
                  headings[c]);
        }
    }
}

row_table rows_parse(const char *text, const char *origin)
{
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    size_t lines = 1;
    for (const char *at = text; *at != '\0'; at++) {
        lines += *at == '\n';
    }
    const size_t size = strlen(text) + 1;
    row_table table = {memcpy(allocate(size), text, size), allocate(lines * sizeof(row)), 0};

    char *rest = table.text;
    const char *cells[MOST_CELLS];
    int place[COLUMN_COUNT];
    const int width = split_record(&rest, cells, origin);
    find_columns(cells, width, place, origin);
    while (*rest != '\0') {
        const int count = split_record(&rest, cells, origin);
        if (count == 1 && cells[0][0] == '\0') {
            continue;
        }
        if (count != width) {
            fatal("%s: row '%s' has %d cells; give it %d", origin, cells[0], count, width);
        }
        row entry = {.figure = NAN};
        for (int c = 0; c < COLUMN_COUNT; c++) {
            entry.cell[c] = place[c] < 0 ? "" : cells[place[c]];
        }
        if (rows_find(&table, entry.cell[COLUMN_ID])) {
            fatal("%s has two rows '%s'; rename one", origin, entry.cell[COLUMN_ID]);
        }
        if (row_is_scored(&entry) || strcmp(entry.cell[COLUMN_CLASS], "unlimited") == 0) {
            table.rows[table.count++] = entry;
        }
    }
    return table;
}

void rows_free(row_table *table)
{
    free(table->text);
    free(table->rows);
    *table = (row_table){0};
}

row *rows_find(const row_table *table, const char *id)
{
    for (int i = 0; i < table->count; i++) {
        if (strcmp(table->rows[i].cell[COLUMN_ID], id) == 0) {
            return &table->rows[i];
        }
    }
    return NULL;
}

static void print_record(const char *const cells[COLUMN_COUNT], FILE *to)
{
    for (int c = 0; c < COLUMN_COUNT; c++) {
        const char *quote = strpbrk(cells[c], ",\"\n") ? "\"" : "";
        fputs(quote, to);
        for (const char *at = cells[c]; *at != '\0'; at++) {
            fprintf(to, "%s%c", *at == '"' ? "\"" : "", *at);
        }
        fprintf(to, "%s%c", quote, c + 1 < COLUMN_COUNT ? ',' : '\n');
    }
}

void rows_print(const row_table *table, FILE *to)
{
    print_record(headings, to);
    for (int i = 0; i < table->count; i++) {
        print_record(table->rows[i].cell, to);
    }
}

int rows_compare(const row_table *ours, const row_table *theirs, FILE *to)
{
    int differences = 0;
    for (int i = 0; i < theirs->count; i++) {
        const char *const *wanted = theirs->rows[i].cell;
        const row *found = rows_find(ours, wanted[COLUMN_ID]);
        if (!found) {
            fprintf(to, "%s is missing from rows.csv; add it\n", wanted[COLUMN_ID]);
            differences++;
        }
        for (int c = COLUMN_MIN; found && c <= COLUMN_CLASS; c++) {
            if (strcmp(found->cell[c], wanted[c]) != 0) {
                fprintf(to, "%s has '%s' as its %s in rows.csv; write '%s'\n", wanted[COLUMN_ID],
                        found->cell[c], headings[c], wanted[c]);
                differences++;
            }
        }
    }
    for (int i = 0; i < ours->count; i++) {
        if (!rows_find(theirs, ours->rows[i].cell[COLUMN_ID])) {
            fprintf(to, "%s is only in rows.csv; remove it\n", ours->rows[i].cell[COLUMN_ID]);
            differences++;
        }
    }
    return differences;
}

bool row_is_scored(const row *entry)
{
    return strcmp(entry->cell[COLUMN_CLASS], "signal") == 0;
}

void row_format(const row *entry, char text[32])
{
    const double figure = entry->figure * unit_of(entry).per_base_unit;
    text[0] = '\0';
    if (isfinite(figure)) {
        /* Below this lies only rounding, which would make the page depend on the C library. */
        const double rounded = round(figure * 1e5) / 1e5;
        snprintf(text, 32, fabs(rounded) < 1e-4 && rounded != 0 ? "%.5f" : "%.5g", rounded + 0.0);
    }
}

static bool is_within_limits(const row *entry)
{
    char text[32];
    row_format(entry, text);
    if (text[0] == '\0' || entry->refused) {
        return false;
    }
    const double figure = strtod(text, NULL);
    const double min = number_in(entry, COLUMN_MIN);
    const double typical = number_in(entry, COLUMN_TYP);
    const double max = number_in(entry, COLUMN_MAX);
    if (!isnan(min) || !isnan(max)) {
        return !(figure < min) && !(figure > max);
    }
    double tolerance = unit_of(entry).tolerance;
    if (tolerance == 0) {
        tolerance = typical != 0 ? 0.05 * fabs(typical) : number_in(entry, COLUMN_TOLERANCE);
    }
    return fabs(figure - typical) <= tolerance * (1 + 1e-9);
}

verdict row_verdict(const row_table *table, const row *entry)
{
    if (!row_is_scored(entry)) {
        return VERDICT_UNSCORED;
    }
    if (is_within_limits(entry)) {
        return VERDICT_PASS;
    }
    const row *other = rows_find(table, entry->cell[COLUMN_CONFLICT]);
    return other && isfinite(entry->figure) && is_within_limits(other) ? VERDICT_CONFLICT
                                                                       : VERDICT_FAIL;
}
