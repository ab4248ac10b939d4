/* Runs methods as their rows are asked for, and takes their reports. */
#include "tests/datasheet/runner/session.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>

enum {
    MOST_PROCEDURES = 2048,
    TEXT_SIZE = 200
};

#define FORMAT_INTO(text, format)                                                                  \
    char text[TEXT_SIZE];                                                                          \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, TEXT_SIZE, format, arguments);                                                 \
    va_end(arguments)

static procedure procedures[MOST_PROCEDURES];
static bool started[MOST_PROCEDURES];
static int procedure_count;

static session *current;
static const procedure *running;
static int expectations_met, expectations_missed;

void bench_enrol(procedure entry)
{
    if (procedure_count == MOST_PROCEDURES) {
        fatal("there are more than %d methods; raise MOST_PROCEDURES", MOST_PROCEDURES);
    }
    procedures[procedure_count++] = entry;
}

const procedure *procedure_at(const session *bench, int index)
{
    for (int i = 0; i < procedure_count; i++) {
        if (strcmp(procedures[i].folder, bench->folder) == 0 && index-- == 0) {
            return &procedures[i];
        }
    }
    return NULL;
}

bool is_chosen(const session *bench, const char *name)
{
    return strncmp(name, bench->only, strlen(bench->only)) == 0;
}

void session_begin(session *bench)
{
    current = bench;
    memset(started, 0, sizeof started);
    rigs_use_chip(bench->chip->name);
}

static bool claims(const procedure *method, const char *id)
{
    for (const char *at = method->rows ? method->rows : ""; *at != '\0';) {
        const int length = (int)strcspn(at, " ");
        char wildcard[TEXT_SIZE];
        snprintf(wildcard, sizeof wildcard, "%.*s", length, at);
        if (fnmatch(wildcard, id, 0) == 0) {
            return true;
        }
        at += length + (at[length] == ' ');
    }
    return false;
}

static void perform(const procedure *method)
{
    const procedure *caller = running;
    const int mark = rigs_mark();
    const clock_t began = clock();
    running = method;
    method->run();
    running = caller;
    rigs_close_since(mark);
    if (current->verbose) {
        fprintf(stderr, "%6.2f s  %s\n", (double)(clock() - began) / CLOCKS_PER_SEC, method->name);
    }
}

static void measure(const row *entry)
{
    const procedure *method = NULL;
    for (int i = 0; !entry->reported && (method = procedure_at(current, i)) != NULL; i++) {
        if (!started[method - procedures] && claims(method, entry->cell[COLUMN_ID])) {
            started[method - procedures] = true;
            perform(method);
        }
    }
}

static row *row_named(const char *id)
{
    row *entry = rows_find(&current->rows, id);
    if (!entry) {
        fatal("method %s names the row '%s'; rows.csv has none such", running->name, id);
    }
    return entry;
}

static void take_report(const char *id, double figure, bool works)
{
    row *entry = row_named(id);
    if (!claims(running, id)) {
        fatal("method %s reports %s; add that to its list of rows", running->name, id);
    }
    if (entry->reported) {
        fatal("method %s reports %s a second time; report it once", running->name, id);
    }
    entry->reported = true;
    entry->refused = !works;
    entry->figure = figure;
}

void report(double figure, const char *id, ...)
{
    FORMAT_INTO(text, id);
    take_report(text, figure, true);
}

void report_works(double figure, bool works, const char *id, ...)
{
    FORMAT_INTO(text, id);
    take_report(text, figure, works);
}

double measured(const char *id, ...)
{
    FORMAT_INTO(text, id);
    const row *entry = row_named(text);
    measure(entry);
    return entry->figure;
}

void expect(double figure, double low, double high, const char *what, ...)
{
    if (running->rows) {
        fatal("method %s calls expect(); move that to a CHECK", running->name);
    }
    const bool holds = figure >= low && figure <= high;
    expectations_met += holds;
    expectations_missed += !holds;
    if (!holds || current->verbose) {
        FORMAT_INTO(text, what);
        fprintf(stderr, "%s: %s is %.5g, %s %.5g to %.5g\n", running->name, text, figure,
                holds ? "within" : "outside", low, high);
    }
}

bool perform_check(const procedure *check)
{
    expectations_met = expectations_missed = 0;
    perform(check);
    return expectations_met > 0 && expectations_missed == 0;
}

static void explain(const row *entry, const char *figure, verdict result)
{
    const char *const *cell = entry->cell;
    fprintf(stderr, "%-8s %s: %s %s; min %s, typ %s, max %s\n", verdict_names[result],
            cell[COLUMN_ID], entry->reported ? (*figure ? figure : "no reading") : "no method",
            cell[COLUMN_UNIT], *cell[COLUMN_MIN] ? cell[COLUMN_MIN] : "-",
            *cell[COLUMN_TYP] ? cell[COLUMN_TYP] : "-", *cell[COLUMN_MAX] ? cell[COLUMN_MAX] : "-");
}

bool measure_rows(session *bench)
{
    int tally[VERDICT_COUNT] = {0};
    int scored = 0;
    puts("id,measured,verdict");
    for (int i = 0; i < bench->rows.count; i++) {
        const row *entry = &bench->rows.rows[i];
        scored += row_is_scored(entry);
        if (!is_chosen(bench, entry->cell[COLUMN_ID])) {
            continue;
        }
        measure(entry);
        const row *rival = rows_find(&bench->rows, entry->cell[COLUMN_CONFLICT]);
        if (rival) {
            measure(rival);
        }
        if (row_is_scored(entry) || entry->reported) {
            char figure[32];
            row_format(entry, figure);
            const verdict result = row_verdict(&bench->rows, entry);
            tally[result]++;
            printf("%s,%s,%s\n", entry->cell[COLUMN_ID], figure, verdict_names[result]);
            if (bench->verbose || result == VERDICT_FAIL) {
                explain(entry, figure, result);
            }
        }
    }
    fprintf(stderr, "%s: %d pass, %d fail, %d conflict, %d unscored\n", bench->chip->name,
            tally[VERDICT_PASS], tally[VERDICT_FAIL], tally[VERDICT_CONFLICT],
            tally[VERDICT_UNSCORED]);
    return tally[VERDICT_FAIL] == 0 && 100 * tally[VERDICT_CONFLICT] <= 3 * scored;
}
