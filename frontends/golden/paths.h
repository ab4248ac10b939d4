/* The file names within a scenario's arguments, which are relative to its folder. */
#ifndef FRONTENDS_GOLDEN_PATHS_H
#define FRONTENDS_GOLDEN_PATHS_H

#include "jungle/base.h"

#include <limits.h>

typedef struct {
    size_t start, length;
} text_span;

/* Finds the next file name after `*span`, which starts as zeros, in the value of the option `name`,
 * or in the input if that is NULL. */
bool next_path(const char *name, const char *value, text_span *span);

/* Rewrites the file names in such a value, so that they lead from `folder` to the same files. */
bool rebase_paths(const char *name, const char *value, const char *folder, char rebased[PATH_MAX],
                  jungle_error *error);

/* Returns the last part of `path`, and copies what leads to it, or ".". */
const char *split_folder(const char *path, char folder[PATH_MAX]);
/* The length of a path without the extension of its last part. */
int stem_length(const char *path);

#endif
