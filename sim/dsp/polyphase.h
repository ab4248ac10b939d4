/* The coefficient table of a resampler: a windowed sinc at many fractional delays. */
#ifndef SIM_DSP_POLYPHASE_H
#define SIM_DSP_POLYPHASE_H

#include <stdint.h>

enum {
    POLYPHASE_TAP_GROUP = 16,
    POLYPHASE_RUNS = 16,
    POLYPHASE_RUN_MAX = 2048,    /* inputs or outputs */
    POLYPHASE_RUN_MAX_RATIO = 2, /* of the one to the other */
    POLYPHASE_RUN_PHASE_BITS = 9
};

typedef struct {
    int taps;       /* a multiple of POLYPHASE_TAP_GROUP */
    int phase_bits; /* the table has 2^phase_bits rows of `taps` values */
} polyphase_shape;

/* A stretch of a conversion, after which its phases repeat. */
typedef struct {
    int inputs, outputs;
} polyphase_run;

#define POLYPHASE_RUN_SHAPE ((polyphase_shape){POLYPHASE_TAP_GROUP, POLYPHASE_RUN_PHASE_BITS})

/* Finds a run for a step that has 32 fractional bits, or gives zeros. The usual sample rates have
 * one. In POLYPHASE_RUNS of them, the phases slip by less than a row of the table. */
polyphase_run polyphase_find_run(uint64_t step);

/* What to add to the position of the first run, so that the slip is least in the middle one. */
static inline int64_t polyphase_run_centering(polyphase_run run, uint64_t step)
{
    return ((int64_t)step * run.outputs - ((int64_t)run.inputs << 32)) * (POLYPHASE_RUNS - 1) / 2;
}

/* Fills `table`. `cutoff` is the -6 dB point as a share of the input rate, and `kaiser_beta` trades
 * a narrow transition (4: 45 dB) for a deep stop band (8: 80 dB). Each row has unity gain. */
void polyphase_design(float *table, polyphase_shape shape, double cutoff, double kaiser_beta);

/* The `resample` kernel at position p gives the input as it is at p plus this many samples. */
static inline int polyphase_lead(polyphase_shape shape)
{
    return shape.taps / 2 - 1;
}

#endif
