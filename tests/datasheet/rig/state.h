/* What a rig is made of, shared by the files that implement rig.h. */
#ifndef TESTS_DATASHEET_RIG_STATE_H
#define TESTS_DATASHEET_RIG_STATE_H

#include "tests/datasheet/rig/rig.h"

enum {
    MOST_SOURCES = 8
};

typedef struct {
    int pin;
    generator *fill; /* NULL for a free place */
    void *state;
    size_t size;
    bool is_envelope;
    double center_hz;
} source;

typedef struct recording {
    struct recording *older;
    float samples[];
} recording;

struct rig {
    rig *older;
    int serial;
    rig_setup *setup; /* set on the original that settled() copies */

    jungle_board *board;
    bool socket_takes_if;
    stretch now; /* the sync generator */
    double next_line_ticks;
    int next_field_halves;
    source sources[MOST_SOURCES];
    recording *recordings;
    jungle_transfer last_transfer;
};

#endif
