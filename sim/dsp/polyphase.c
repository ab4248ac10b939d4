#include "sim/dsp/polyphase.h"

#include "sim/dsp/maths.h"

#include <stdlib.h>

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

void polyphase_design(float *table, polyphase_shape shape, double cutoff, double kaiser_beta)
{
    const int rows = 1 << shape.phase_bits;
    for (int row = 0; row < rows; row++) {
        float *taps = table + row * shape.taps;
        /* A row serves every position that truncates to it, so it is made for their middle. */
        const double center = polyphase_lead(shape) + (row + 0.5) / rows;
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
}

polyphase_run polyphase_find_run(uint64_t step)
{
    enum {
        SHORTEST = 128 /* outputs; the taps make each run read more than its own samples */
    };
    const int64_t most_slip = ((int64_t)1 << (32 - POLYPHASE_RUN_PHASE_BITS)) / POLYPHASE_RUNS;
    if (step > (uint64_t)POLYPHASE_RUN_MAX_RATIO << 32) {
        return (polyphase_run){0};
    }
    for (int outputs = SHORTEST; outputs <= POLYPHASE_RUN_MAX; outputs++) {
        const int64_t advance = (int64_t)step * outputs;
        const int64_t inputs = (advance + 0x80000000) >> 32;
        if (inputs <= POLYPHASE_RUN_MAX && llabs(advance - (inputs << 32)) <= most_slip) {
            return (polyphase_run){(int)inputs, outputs};
        }
    }
    return (polyphase_run){0};
}
