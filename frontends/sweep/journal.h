/* The record of finished points that lets the same command resume an interrupted sweep.
 *
 * It lies beside an output as NAME.resume, and is removed when the sweep is complete. */
#ifndef FRONTENDS_SWEEP_JOURNAL_H
#define FRONTENDS_SWEEP_JOURNAL_H

#include "frontends/sweep/plan.h"

#include <limits.h>

typedef struct {
    FILE *stream; /* NULL if no journal is kept */
    char path[PATH_MAX];
    uint64_t signature;
} sweep_journal;

/* Takes into `results` whatever the same sweep of the same files left there. */
bool journal_open(sweep_journal *journal, const char *output, const sweep_plan *plan,
                  const file_roster *files, sweep_results *results, jungle_error *error);
bool journal_add(sweep_journal *journal, const sweep_results *results, size_t row,
                 jungle_error *error);
/* Safe on zeros. */
void journal_close(sweep_journal *journal, bool keep);

#endif
