/* FIR filters, designed for a sample rate from an analogue response.
 *
 * Circuits are modelled by their impulse response, not by a recursion, because that vectorises
 * across samples and gives the same bits however a run is divided. */
#ifndef SIM_DSP_FIR_H
#define SIM_DSP_FIR_H

#include "sim/dsp/maths.h"

#include <stdbool.h>

enum {
    FIR_MAX_REACH = 256,
    FIR_HALF_BAND_REACH = 8
};

/* out[i] is the sum of taps[k] * in[i - delay - k]. */
typedef struct {
    int delay;
    int count;
    bool sparse;               /* only the first, middle and last taps are not zero */
    float taps[FIR_MAX_REACH]; /* zero from `count` on */
} fir;

typedef struct {
    /* Includes a delay long enough to make the response causal, and falls to nothing by half the
     * sample rate; otherwise the filter rings and is long. */
    phasor (*response)(const void *circuit, double hz);
    const void *circuit;
    double rate_hz;
    double tolerance; /* taps at either end are dropped while their root sum of squares is below
                         this */
} fir_spec;

/* For a real circuit. The gain at 0 Hz is exact. Takes some tens of microseconds. */
void fir_design(fir *filter, const fir_spec *spec);
/* For a response that differs between positive and negative frequencies. */
void fir_design_complex(fir *real, fir *imaginary, const fir_spec *spec);

/* Gives the value half-way between two samples, FIR_HALF_BAND_REACH - 0.5 samples late. Laid
 * between them it doubles their rate: flat to 0.42 of the old rate, with images 45 dB down. */
void fir_design_half_band(fir *filter);

/* How many samples before the first output the filter reads. */
static inline int fir_reach(const fir *filter)
{
    return filter->delay + filter->count - 1;
}

#endif
