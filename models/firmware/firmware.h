/* The set's controller, which reaches the chip only over the bus.
 *
 * About once a field it reads the status bytes, asks the board what it wants, and writes the
 * differences. It leaves alone every field that a user, a script or a log has written, and it
 * yields the bus to their transfers. */
#ifndef MODELS_FIRMWARE_FIRMWARE_H
#define MODELS_FIRMWARE_FIRMWARE_H

#include "sim/registers.h"

enum {
    FIRMWARE_POLL_MS = 16,
    FIRMWARE_MEMORY_BYTES = 64
};

/* The arrays are indexed as the chip's tables are. */
typedef struct {
    const jungle_board_options *options; /* with the defaults filled in */
    int64_t poll;          /* polls so far: 0 at power-on, then one more each FIRMWARE_POLL_MS */
    const uint8_t *status; /* as just read */
    const uint8_t *field;  /* as last written, by anyone */
    const uint8_t *writer; /* a jungle_writer */
    uint8_t *wanted;       /* to be filled in; starts as a copy of `field` */
    void *memory; /* the board's own FIRMWARE_MEMORY_BYTES, zero at power-on; no pointers */
} firmware_poll;

typedef void firmware_decide(const firmware_poll *poll);

/* A row of a set-up table. */
typedef struct {
    uint8_t field, value;
} firmware_setting;

static inline void firmware_want(const firmware_poll *poll, const firmware_setting *settings,
                                 size_t count)
{
    for (size_t i = 0; i < count; i++) {
        poll->wanted[settings[i].field] = settings[i].value;
    }
}

/* False once somebody else has written the field: what is wanted of it is then ignored. */
static inline bool firmware_owns(const firmware_poll *poll, int field)
{
    return poll->writer[field] <= JUNGLE_WRITER_FIRMWARE;
}

/* For a chip whose colour systems are shared between two automatic searches. Start with zeros. */
typedef struct {
    uint8_t search; /* 0 or 1 */
    uint8_t colorless_polls;
} search_switch;

/* Call it at each poll. It changes over when the chip has been locked but colourless for `polls`,
 * which is what the present search needs to try all its systems. */
static inline void search_switch_poll(search_switch *state, bool h_lock, bool in_color, int polls)
{
    if (in_color || !h_lock) {
        state->colorless_polls = 0;
    } else if (++state->colorless_polls >= polls) {
        state->colorless_polls = 0;
        state->search = !state->search;
    }
}

#endif
