#include "sim/dsp/polyphase.h"

#include "sim/dsp/maths.h"

#include <stdlib.h>
#include <string.h>

static double bessel_i0(double x)
{
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-10 * sum; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

static void design_row(float *taps, polyphase_shape shape, int row, double cutoff,
                       double kaiser_beta)
{
    /* A row serves every position that truncates to it, so it is made for their middle. */
    const double center = polyphase_lead(shape) + (row + 0.5) / (1 << shape.phase_bits);
    double sum = 0;
    for (int k = 0; k < shape.taps; k++) {
        const double offset = k - center;
        const double edge = 2 * offset / shape.taps;
        const double window = bessel_i0(kaiser_beta * sqrt(greater(1 - edge * edge, 0)));
        taps[k] = (float)(window * sine(cutoff * offset) / offset);
        sum += taps[k];
    }
    for (int k = 0; k < shape.taps; k++) {
        taps[k] = (float)(taps[k] / sum);
    }
}

void polyphase_design(float *table, polyphase_shape shape, double cutoff, double kaiser_beta)
{
    for (int row = 0; row < 1 << shape.phase_bits; row++) {
        design_row(table + row * shape.taps, shape, row, cutoff, kaiser_beta);
    }
}

void polyphase_design_run(float *table, polyphase_run run, double cutoff, double kaiser_beta)
{
    const polyphase_shape shape = {run.taps, POLYPHASE_RUN_PHASE_BITS};
    memset(table, 0, POLYPHASE_RUN_TABLE_VALUES * sizeof *table);
    for (int row = 0; row < 1 << shape.phase_bits; row++) {
        design_row(table + run.spread + row * (run.taps + run.spread), shape, row, cutoff,
                   kaiser_beta);
    }
}

static polyphase_run first_run(uint64_t step, int taps, int least_outputs)
{
    const int64_t most_slip = ((int64_t)1 << (32 - POLYPHASE_RUN_PHASE_BITS)) / POLYPHASE_RUNS;
    for (int outputs = least_outputs; outputs <= POLYPHASE_RUN_MAX; outputs++) {
        const int64_t advance = (int64_t)step * outputs;
        const int64_t inputs = (advance + 0x80000000) >> 32;
        if (inputs <= POLYPHASE_RUN_MAX && llabs(advance - (inputs << 32)) <= most_slip) {
            return (polyphase_run){(int)inputs, outputs, taps,
                                   (int)((3 * step + UINT32_MAX) >> 32)};
        }
    }
    return (polyphase_run){0};
}

polyphase_run polyphase_find_run(uint64_t step, int taps)
{
    /* In outputs. The taps make each run read more than its own samples, and the end of each block
     * of runs cuts one of the board's spans in two. */
    enum {
        PREFERRED = 512,
        SHORTEST = 128
    };
    if (step > (uint64_t)POLYPHASE_RUN_MAX_RATIO << 32 || taps > POLYPHASE_RUN_MAX_TAPS) {
        return (polyphase_run){0};
    }
    const polyphase_run run = first_run(step, taps, PREFERRED);
    return run.outputs > 0 ? run : first_run(step, taps, SHORTEST);
}
