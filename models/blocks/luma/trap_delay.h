/* The chroma trap and the delay line that holds luma back for the slower colour path. */
#ifndef MODELS_BLOCKS_LUMA_TRAP_DELAY_H
#define MODELS_BLOCKS_LUMA_TRAP_DELAY_H

#include "sim/span.h"

typedef struct {
    double delay_s;      /* at low frequencies, traps included; 150 ns or more */
    double bandwidth_hz; /* -3 dB */
    double trap_hz[2];   /* 0 for a trap that is off */
    double trap_q;
    double trap_depth; /* the amplitude that each leaves at its centre */
} trap_delay_controls;

/* All zeros is ready to be set. */
typedef struct {
    trap_delay_controls controls;
    fir filter;
} trap_delay;

/* Costs nothing if the controls are as they were. */
void trap_delay_set(trap_delay *stage, const trap_delay_controls *controls, sample_clock clock);

/* `in` needs FIR_MAX_REACH samples of history. The gain at 0 Hz is 1, and `offset_v` is added. */
void trap_delay_run(const trap_delay *stage, const span *now, float *out, const float *in,
                    double offset_v);

#endif
