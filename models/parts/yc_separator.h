/* Y/C separation ahead of a chip that takes the two apart.
 *
 * Normally chroma goes through a band-pass and the whole signal stands for luma, to be trapped by
 * the chip. Told that the signal is NTSC 3.58, it takes the chroma out itself with a one-line comb.
 * The comb's clock is the subcarrier, so it works whatever the line rate. */
#ifndef MODELS_PARTS_YC_SEPARATOR_H
#define MODELS_PARTS_YC_SEPARATOR_H

#include "models/parts/line_memory.h"

typedef struct {
    bool separate; /* the input is a Y/C pair, which is only delayed and filtered */
    bool combing;
    int delay_ticks; /* of both outputs */
    int line_ticks;
    float line_weights[2]; /* of that tick and the one before, for exactly a line's delay */
    fir wide, narrow;
    trace chroma; /* before its filter */
    span_buffer out[2];
    line_memory video;
} yc_separator;

/* `part` must be zeroed. */
void yc_separator_init(yc_separator *part, bool separate, sample_clock clock);
/* Between spans. */
void yc_separator_select(yc_separator *part, bool ntsc);
/* From composite video, or Y and C, to Y and C. */
void yc_separator_run(yc_separator *part, const span *now, const wave in[2], wave out[2]);

#endif
