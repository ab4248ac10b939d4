/* An output file that is claimed first and emptied later, so that a run which cannot start destroys
 * nothing. Every failure names the file, the cause and the remedy. */
#ifndef FRONTENDS_WRITERS_FILE_H
#define FRONTENDS_WRITERS_FILE_H

#include "jungle/base.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *path;    /* borrowed; "-" is standard output */
    int64_t whole_bytes; /* what stands if a later write fails */
    bool created, regular, begun;
    bool failed;
} output_file;

/* Opens the file for writing, making it if need be, and leaves its content alone. */
bool output_claim(output_file *file, const char *path, jungle_error *error);
/* Empties it. */
bool output_begin(output_file *file, jungle_error *error);
/* Both at once. */
bool output_open(output_file *file, const char *path, jungle_error *error);

/* Flushes what was written to the stream, and reports any write that failed since the last call.
 * The file is then cut back to where that call left it, so it never ends in mid-frame or mid-row.
 */
bool output_commit(output_file *file, jungle_error *error);
/* Commits and closes. A file that was made and never begun is removed. Safe on zeros. */
bool output_close(output_file *file, jungle_error *error);

/* Words the failure of a write, from its errno. Returns false. */
bool output_failure(const char *path, int cause, jungle_error *error);

/* Whether two paths name one regular file. `stream` is the descriptor that "-" stands for. */
bool same_file(const char *path, int stream, const char *other_path, int other_stream);

/* Makes a folder and those above it. */
bool make_folder(const char *path, jungle_error *error);

#endif
