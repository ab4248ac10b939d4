/* Shares the points of a sweep out among threads. */
#ifndef FRONTENDS_SWEEP_CREW_H
#define FRONTENDS_SWEEP_CREW_H

#include "frontends/sweep/plan.h"

enum {
    CREW_MAX_JOBS = 256
};

/* Told of each row as it is done, by one thread at a time. */
typedef bool row_listener(void *context, size_t row, jungle_error *error);

/* Runs every row that is not yet done, or stops early at an interrupt. `settled` has the stimulus
 * of row 0. */
bool crew_run(const sweep_plan *plan, const jungle_player *settled, sweep_results *results,
              int jobs, row_listener *on_row, void *context, jungle_error *error);

#endif
