/* Reading a source without a copy, for the player. */
#ifndef STIMULI_SOURCE_LEND_H
#define STIMULI_SOURCE_LEND_H

#include "jungle/source.h"

/* Takes the next ticks where they lie, which is valid until the source is next used. If `*count` is
 * 0, they are to be had only from jungle_source_read(). */
bool source_lend(jungle_source *source, float *planes[2], size_t *count, jungle_error *error);

#endif
