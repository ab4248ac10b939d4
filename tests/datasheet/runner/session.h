/* One run of the bench: the enrolled procedures of one folder, performed on one chip. */
#ifndef TESTS_DATASHEET_RUNNER_SESSION_H
#define TESTS_DATASHEET_RUNNER_SESSION_H

#include "tests/datasheet/bench.h"
#include "tests/datasheet/runner/rows.h"

typedef struct {
    const jungle_chip *chip;
    const char *folder;
    row_table rows;
    const char *only; /* a prefix */
    bool verbose;
} session;

/* The procedures of the session's folder in turn; NULL past the last. */
const procedure *procedure_at(const session *bench, int index);
bool is_chosen(const session *bench, const char *name);
void session_begin(session *bench);

/* Each prints its CSV and returns whether nothing failed. */
bool measure_rows(session *bench);
bool show_effects(session *bench);

/* Runs a CHECK, and returns whether it expected something and all of that held. */
bool perform_check(const procedure *check);

/* Compares the generated parts of a page with the session's results, or rewrites them. */
bool update_page(const session *bench, const char *path, bool rewrite);

/* The whole of a file, for the caller to free. */
char *read_text(const char *path);

#endif
