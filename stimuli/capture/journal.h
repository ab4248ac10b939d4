/* What the readers of one source share: where notices go, and which files are in use. */
#ifndef STIMULI_CAPTURE_JOURNAL_H
#define STIMULI_CAPTURE_JOURNAL_H

#include "jungle/base.h"

#include <sys/stat.h>

enum {
    JOURNAL_MAX_FILES = 8
};

typedef struct {
    void (*on_notice)(void *context, const char *message);
    void *context;
    struct stat files[JOURNAL_MAX_FILES];
    int file_count;
} journal;

__attribute__((format(printf, 2, 3))) void journal_say(const journal *log, const char *format, ...);

void journal_add_file(journal *log, const struct stat *file);
/* Notes the file at `path` if there is one. */
bool journal_add_path(journal *log, const char *path);
bool journal_has_path(const journal *log, const char *path);

/* Zeroed memory, or NULL and a message. */
void *allocate(size_t count, size_t size, jungle_error *error);

#endif
