/* The `tube` picture: the face of a CRT, as a camera would take it at the end of a field.
 *
 * Each sweep is kept as light, already spread across the face, with the height at which the yoke
 * put it. A picture adds up the last two fields' sweeps through the beam's spot. */
#ifndef MODELS_PARTS_TUBE_H
#define MODELS_PARTS_TUBE_H

#include "models/parts/tube_kernels.h"
#include "models/parts/yoke.h"

enum {
    TUBE_HEIGHT = 768,
    TUBE_MAX_LINES = 576
};

/* Zeroed, it is dark. */
typedef struct {
    int64_t field; /* counts those that have begun */
    bool progressive;
    int64_t lit_in[TUBE_MAX_LINES]; /* the field of each line, plus one; 0 for never */
    float row[TUBE_MAX_LINES];      /* where on the face it lies */
    lit_line lines[TUBE_MAX_LINES];
    uint8_t rgb[3 * TUBE_WIDTH * TUBE_HEIGHT + KERNEL_SLACK];
} tube;

/* A `progressive` field sweeps every row of the picture, and any other every second one. */
void tube_begin_field(tube *face, bool progressive);
/* `picture_row` only says where to keep the line; `place` says where it is seen. */
void tube_draw(tube *face, const pixel_row *pixels, int picture_row, line_place place,
               jungle_cpu cpu);
/* Makes `rgb`. `picture_lines` is 576 or 486. */
void tube_photograph(tube *face, int picture_lines, jungle_cpu cpu);

#endif
