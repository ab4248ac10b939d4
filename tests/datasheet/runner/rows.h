/* A datasheet's rows, and the verdict on a figure. */
#ifndef TESTS_DATASHEET_RUNNER_ROWS_H
#define TESTS_DATASHEET_RUNNER_ROWS_H

#include <stdbool.h>
#include <stdio.h>

/* The columns of rows.csv. Those before TOLERANCE are the transcription's. */
typedef enum {
    COLUMN_ID,
    COLUMN_NAME,
    COLUMN_MIN,
    COLUMN_TYP,
    COLUMN_MAX,
    COLUMN_UNIT,
    COLUMN_CLASS,
    COLUMN_METHOD,
    COLUMN_TOLERANCE,
    COLUMN_CONFLICT,
    COLUMN_COUNT
} column;

typedef struct {
    const char *cell[COLUMN_COUNT];
    bool reported;
    bool refused;  /* a stimulus with which the chip did not work */
    double figure; /* in volts, seconds and so on */
} row;

typedef struct {
    char *text; /* which the cells point into */
    row *rows;
    int count;
} row_table;

typedef enum {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_CONFLICT,
    VERDICT_UNSCORED,
    VERDICT_COUNT
} verdict;

extern const char *const verdict_names[VERDICT_COUNT];

/* Takes the `signal` and `unlimited` rows of rows.csv or of a transcription. */
row_table rows_parse(const char *text, const char *origin);
void rows_free(row_table *table);
row *rows_find(const row_table *table, const char *id);
void rows_print(const row_table *table, FILE *to);
/* Prints each difference in ids, figures, units or classes, and returns their number. */
int rows_compare(const row_table *ours, const row_table *theirs, FILE *to);

bool row_is_scored(const row *entry);
/* The figure in the row's unit, to five digits, as it is both shown and judged. Empty if none. */
void row_format(const row *entry, char text[32]);
verdict row_verdict(const row_table *table, const row *entry);

#endif
