/* Running the points of a sweep, each from a copy of a settled board. */
#ifndef FRONTENDS_SWEEP_POINT_H
#define FRONTENDS_SWEEP_POINT_H

#include "frontends/sweep/plan.h"

/* Opens the stimulus of a point, leaving the board at power-on. */
jungle_player *point_open_stimulus(const sweep_plan *plan, int64_t point, bool quiet,
                                   jungle_error *error);
/* Runs it to where the points part ways, and holds the rest of its input in memory. */
bool point_settle(const sweep_plan *plan, jungle_player *player, jungle_error *error);
/* Fills in the record of a row. Threads may share `settled`. */
bool point_run(const sweep_plan *plan, const jungle_player *settled, const sweep_results *results,
               size_t row, jungle_error *error);

#endif
