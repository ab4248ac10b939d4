/* The files that a run reads and writes, so that none is written twice or written while read. */
#ifndef FRONTENDS_WRITERS_ROSTER_H
#define FRONTENDS_WRITERS_ROSTER_H

#include "jungle/player.h"

enum {
    ROSTER_MAX_FILES = 256
};

/* Start with zeros. The paths are borrowed. */
typedef struct {
    const jungle_player *player; /* knows the sidecars of its inputs; may be NULL */
    const char *inputs[ROSTER_MAX_FILES];
    const char *outputs[ROSTER_MAX_FILES];
    size_t input_count, output_count;
} file_roster;

/* NULL is ignored. */
void roster_add_input(file_roster *roster, const char *path);
bool roster_allows_output(const file_roster *roster, const char *path, jungle_error *error);
/* Checks and lists an output. Claim it before adding the next, so that it exists to be compared. */
bool roster_add_output(file_roster *roster, const char *path, jungle_error *error);

#endif
