/* An input that can be copied in mid-play, whether it is the generator, a file or a pipe.
 *
 * The generator is simply copied. Copies of anything else share one source, and what lies between
 * the hindmost and the foremost stays in memory. */
#ifndef FRONTENDS_LUA_TAPE_H
#define FRONTENDS_LUA_TAPE_H

#include "jungle/generator.h"
#include "jungle/source.h"

enum {
    TAPE_BLOCK_TICKS = 8192
};

typedef struct tape_block tape_block;

/* All zeros is no input. */
typedef struct {
    jungle_source_info info; /* without its texts */
    jungle_generator *generator;
    tape_block *block;
    size_t offset;
} tape;

bool tape_open(tape *self, const jungle_source_options *options, jungle_error *error);
bool tape_copy(tape *copy, const tape *self, jungle_error *error);
void tape_close(tape *self);

static inline bool tape_is_loaded(const tape *self)
{
    return self->generator || self->block;
}

/* Writes up to TAPE_BLOCK_TICKS values to each plane of the signal; fewer only at the end. */
bool tape_read(tape *self, float *const planes[2], size_t ticks, size_t *count,
               jungle_error *error);
/* How much of a shared source is held in memory. */
size_t tape_held_bytes(const tape *self);

#endif
