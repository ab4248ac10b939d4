/* The coefficient table of a resampler: a windowed sinc at many fractional delays. */
#ifndef SIM_DSP_POLYPHASE_H
#define SIM_DSP_POLYPHASE_H

#include <stdint.h>

enum {
    POLYPHASE_TAP_GROUP = 16
};

typedef struct {
    int taps;       /* a multiple of POLYPHASE_TAP_GROUP */
    int phase_bits; /* the table has 2^phase_bits rows of `taps` values */
} polyphase_shape;

/* Fills `table`. `cutoff` is the -6 dB point as a share of the input rate, and `kaiser_beta` trades
 * a narrow transition (4: 45 dB) for a deep stop band (8: 80 dB). Each row has unity gain. */
void polyphase_design(float *table, polyphase_shape shape, double cutoff, double kaiser_beta);

/* The `resample` kernel at position p gives the input as it is at p plus this many samples. */
static inline int polyphase_lead(polyphase_shape shape)
{
    return shape.taps / 2 - 1;
}

#endif
