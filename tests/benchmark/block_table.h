/* The benchmark's second table: each block's cost a tick, with a column for each kind of run. */
#ifndef TESTS_BENCHMARK_BLOCK_TABLE_H
#define TESTS_BENCHMARK_BLOCK_TABLE_H

#include "jungle/base.h"

/* Overwrites the file at `scratch`. */
bool block_table_print(const char *scratch, int64_t frames, jungle_error *error);

#endif
