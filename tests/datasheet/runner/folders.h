/* Each chip's rows.csv, which the build compiles in. */
#ifndef TESTS_DATASHEET_RUNNER_FOLDERS_H
#define TESTS_DATASHEET_RUNNER_FOLDERS_H

typedef struct {
    const char *name;
    const unsigned char *rows;
} bench_folder;

/* Ends with a NULL name. */
extern const bench_folder bench_folders[];

#endif
