/* Times a whole process. */
#ifndef TESTS_BENCHMARK_STOPWATCH_H
#define TESTS_BENCHMARK_STOPWATCH_H

#include "jungle/base.h"

typedef struct {
    double cpu_s; /* user and system */
    double wall_s;
    double peak_mib;
} process_cost;

/* Runs a shell command, discarding its output. If `stop_after_bytes` is above 0, its output is
 * closed after so many, and it need not succeed. Gives the least of each time over `runs`. */
bool stopwatch_run(const char *command, int64_t stop_after_bytes, int runs, process_cost *cost,
                   jungle_error *error);

#endif
