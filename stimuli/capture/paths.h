/* The names of the files that lie beside a capture. */
#ifndef STIMULI_CAPTURE_PATHS_H
#define STIMULI_CAPTURE_PATHS_H

#include <stdbool.h>

typedef struct {
    char text[4096 + 64];
} path_text;

/* `path` with `ending` in place of its extension. */
path_text path_with_ending(const char *path, const char *ending);
path_text path_with_suffix(const char *path, const char *suffix);
/* The file called `name` in the folder of `path`. */
path_text path_beside(const char *path, const char *name);
bool path_exists(const char *path);

#endif
