/* The coefficient table of a resampler: a windowed sinc at many fractional delays. */
#ifndef SIM_DSP_POLYPHASE_H
#define SIM_DSP_POLYPHASE_H

#include <stdint.h>

enum {
    POLYPHASE_TAP_GROUP = 16,
    POLYPHASE_RUNS = 16,
    POLYPHASE_RUN_MAX = 2048,    /* inputs or outputs */
    POLYPHASE_RUN_MAX_RATIO = 2, /* of the one to the other */
    POLYPHASE_RUN_PHASE_BITS = 9,
    POLYPHASE_RUN_MAX_TAPS = 16,
    POLYPHASE_RUN_MAX_SPREAD = 3 * POLYPHASE_RUN_MAX_RATIO,
    POLYPHASE_RUN_TABLE_VALUES =
        POLYPHASE_RUN_MAX_SPREAD +
        ((POLYPHASE_RUN_MAX_TAPS + POLYPHASE_RUN_MAX_SPREAD) << POLYPHASE_RUN_PHASE_BITS)
};

typedef struct {
    int taps;       /* even; for the `resample` kernel, a multiple of POLYPHASE_TAP_GROUP */
    int phase_bits; /* the table has 2^phase_bits rows of `taps` values */
} polyphase_shape;

/* A stretch of a conversion, after which its phases repeat. */
typedef struct {
    int inputs, outputs;
    int taps;
    int spread; /* the most samples by which the last of four outputs starts after the first */
} polyphase_run;

/* Finds a run for a step that has 32 fractional bits, or gives zeros. The usual sample rates have
 * one. In POLYPHASE_RUNS of them, the phases slip by less than a row of the table. */
polyphase_run polyphase_find_run(uint64_t step, int taps);

/* What to add to the position of the first run, so that the slip is least in the middle one. */
static inline int64_t polyphase_run_centering(polyphase_run run, uint64_t step)
{
    return ((int64_t)step * run.outputs - ((int64_t)run.inputs << 32)) * (POLYPHASE_RUNS - 1) / 2;
}

/* Fills `table`. `cutoff` is the -6 dB point as a share of the input rate, and `kaiser_beta` trades
 * a narrow transition (4: 45 dB) for a deep stop band (8: 80 dB). Each row has unity gain. */
void polyphase_design(float *table, polyphase_shape shape, double cutoff, double kaiser_beta);

/* The same for a run, with POLYPHASE_RUN_PHASE_BITS, and with `spread` zeros around each row. */
void polyphase_design_run(float *table, polyphase_run run, double cutoff, double kaiser_beta);

/* The `resample` kernel at position p gives the input as it is at p plus this many samples. */
static inline int polyphase_lead(polyphase_shape shape)
{
    return shape.taps / 2 - 1;
}

#endif
