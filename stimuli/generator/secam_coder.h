/* SECAM chrominance: one colour difference a line, frequency-modulated. */
#ifndef STIMULI_GENERATOR_SECAM_CODER_H
#define STIMULI_GENERATOR_SECAM_CODER_H

#include "stimuli/generator/layout.h"
#include "stimuli/generator/line.h"
#include "stimuli/generator/settings.h"

/* The last line of one colour difference, before its inversion. */
typedef struct {
    _Alignas(64) float volts[LINE_ROOM];
    const gen_row *row; /* NULL unless that was steady */
    gen_active active;
    float rate_hz;
} gen_secam_memo;

typedef struct {
    gen_padded_line work[2];
    gen_secam_memo last[2];
    float envelopes[ACTIVE_KINDS][LINE_ROOM]; /* in volts; that of ACTIVE_NONE is for field ident */
    float ident[2][LINE_ROOM];                /* red, blue */
    fir anti_bell;
    double offset_hz;
    bool field_ident;
} gen_secam;

void gen_secam_init(gen_secam *coder, const gen_settings *settings);

/* `row` may be NULL on a line with no picture, and `gate` is the picture's blanking. `rate_hz` is
 * STUDIO_HZ unless the line rate is off. */
void gen_secam_line(gen_secam *coder, const gen_kernels *kernels, float *out,
                    const gen_layout *layout, const gen_row *row, const float *gate, float rate_hz);

#endif
