#include "sim/dsp/polyphase.h"

#include "sim/dsp/maths.h"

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
