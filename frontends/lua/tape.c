#include "frontends/lua/tape.h"

#include "frontends/cli/play.h"
#include "sim/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    jungle_source *source;
    size_t blocks;
} tape_reel;

/* Kept alive by the tapes that are at it and by the block before it. */
struct tape_block {
    tape_reel *reel;
    tape_block *next;
    size_t holders, count;
    float samples[];
};

static size_t plane_count(const tape *self)
{
    return self->info.signal == JUNGLE_SIGNAL_CVBS ? 1 : 2;
}

static size_t block_bytes(const tape *self)
{
    return sizeof(tape_block) + plane_count(self) * TAPE_BLOCK_TICKS * sizeof(float);
}

static void let_go(tape_block *block)
{
    while (block && --block->holders == 0) {
        tape_block *next = block->next;
        if (--block->reel->blocks == 0) {
            jungle_source_close(block->reel->source);
            free(block->reel);
        }
        free(block);
        block = next;
    }
}

static tape_block *read_block(const tape *self, tape_reel *reel, jungle_error *error)
{
    tape_block *block = malloc(block_bytes(self));
    if (!block) {
        error_set(
            error,
            "no memory for the input between a board and its copy; close the one left behind");
        return NULL;
    }
    *block = (tape_block){.reel = reel, .holders = 1};
    float *const planes[2] = {block->samples,
                              plane_count(self) > 1 ? block->samples + TAPE_BLOCK_TICKS : NULL};
    if (!jungle_source_read(reel->source, planes, TAPE_BLOCK_TICKS, &block->count, error)) {
        free(block);
        return NULL;
    }
    reel->blocks++;
    return block;
}

static bool open_generator(tape *self, const jungle_source_options *options, jungle_error *error)
{
    const jungle_generator_options chosen = {
        .spec = options->input,
        .rate_hz = options->clock_hz,
        .first_sample =
            (int64_t)floor(options->start_s * options->clock_hz + 0.5) - self->info.run_in_ticks,
        .cpu = options->cpu,
    };
    self->generator = jungle_generator_open(&chosen, error);
    return self->generator != NULL;
}

/* Whether the source would pass on the generator's signal as it is. */
static bool is_plain_generator(const jungle_source_options *options)
{
    return play_is_generated(options->input) && !options->band && !options->system &&
           (options->volts == 0 || options->volts == 1);
}

bool tape_open(tape *self, const jungle_source_options *options, jungle_error *error)
{
    *self = (tape){0};
    jungle_source *source = jungle_source_open(options, error);
    if (!source) {
        return false;
    }
    self->info = *jungle_source_describe(source);
    if (is_plain_generator(options)) {
        jungle_source_close(source);
        return open_generator(self, options, error);
    }
    tape_reel *reel = calloc(1, sizeof *reel);
    if (reel) {
        reel->source = source;
        self->block = read_block(self, reel, error);
    } else {
        error_set(error, "no memory for an input; close other boards");
    }
    if (!self->block) {
        jungle_source_close(source);
        free(reel);
    }
    return self->block != NULL;
}

bool tape_copy(tape *copy, const tape *self, jungle_error *error)
{
    *copy = *self;
    if (self->block) {
        self->block->holders++;
    }
    if (self->generator) {
        copy->generator = jungle_generator_copy(self->generator, error);
    }
    return !self->generator || copy->generator;
}

void tape_close(tape *self)
{
    if (self->generator) {
        jungle_generator_close(self->generator);
    }
    let_go(self->block);
    *self = (tape){0};
}

static bool advance(tape *self, jungle_error *error)
{
    tape_block *block = self->block;
    block->next = block->next ? block->next : read_block(self, block->reel, error);
    if (!block->next) {
        return false;
    }
    self->block = block->next;
    self->offset = 0;
    if (--block->holders > 0) {
        self->block->holders++;
    } else { /* its hold on the next passes to this tape */
        block->reel->blocks--;
        free(block);
    }
    return true;
}

bool tape_read(tape *self, float *const planes[2], size_t ticks, size_t *count, jungle_error *error)
{
    if (self->generator) {
        *count = ticks;
        return jungle_generator_read(self->generator, planes, ticks, error);
    }
    for (*count = 0; *count < ticks;) {
        if (self->offset == TAPE_BLOCK_TICKS && !advance(self, error)) {
            return false;
        }
        const size_t left = self->block->count - self->offset;
        const size_t taken = left < ticks - *count ? left : ticks - *count;
        if (taken == 0) {
            break;
        }
        for (size_t p = 0; p < plane_count(self); p++) {
            memcpy(planes[p] + *count, self->block->samples + p * TAPE_BLOCK_TICKS + self->offset,
                   taken * sizeof(float));
        }
        self->offset += taken;
        *count += taken;
    }
    return true;
}

size_t tape_held_bytes(const tape *self)
{
    return self->block ? self->block->reel->blocks * block_bytes(self) : 0;
}
