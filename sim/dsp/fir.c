#include "sim/dsp/fir.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    GRID = 2 * FIR_MAX_REACH /* frequencies sampled; a power of two */
};

/* An inverse FFT, by Stockham's method, which needs no bit reversal. */
static void inverse_transform(phasor values[GRID])
{
    phasor spare[GRID];
    for (int half = GRID / 2, stride = 1; half >= 1; half /= 2, stride *= 2) {
        for (int p = 0; p < half; p++) {
            const phasor twiddle = phasor_at(0.5 * p / half);
            for (int q = 0; q < stride; q++) {
                const phasor a = values[q + stride * p];
                const phasor b = values[q + stride * (p + half)];
                spare[q + stride * 2 * p] = phasor_add(a, b);
                spare[q + stride * (2 * p + 1)] =
                    phasor_multiply(phasor_add(a, phasor_scale(b, -1)), twiddle);
            }
        }
        for (int i = 0; i < GRID; i++) {
            values[i] = spare[i];
        }
    }
}

static void impulse_response(phasor impulse[GRID], const fir_spec *spec, bool is_real)
{
    for (int k = 0; k < GRID; k++) {
        const int bin = k <= GRID / 2 ? k : k - GRID;
        impulse[k] = is_real && bin < 0
                         ? phasor_conjugate(impulse[-bin])
                         : phasor_scale(spec->response(spec->circuit, spec->rate_hz * bin / GRID),
                                        1.0 / GRID);
    }
    inverse_transform(impulse);
}

/* How many taps can go, walking from `from` by `step`, before their energy passes the tolerance. */
static int negligible_taps(const phasor *from, int step, int most, double tolerance)
{
    double energy = 0;
    int count = 0;
    for (; count < most; count++) {
        const phasor tap = from[count * step];
        energy += tap.re * tap.re + tap.im * tap.im;
        if (energy > tolerance * tolerance) {
            break;
        }
    }
    return count;
}

static void design(fir *real, fir *imaginary, const fir_spec *spec)
{
    phasor impulse[GRID];
    impulse_response(impulse, spec, !imaginary);
    const int first = negligible_taps(impulse, 1, FIR_MAX_REACH - 1, spec->tolerance);
    const int count = FIR_MAX_REACH - first -
                      negligible_taps(impulse + FIR_MAX_REACH - 1, -1, FIR_MAX_REACH - 1 - first,
                                      spec->tolerance);

    /* What trimming took from the gain at 0 Hz is shared among the taps that remain. */
    phasor lost = spec->response(spec->circuit, 0);
    for (int k = 0; k < count; k++) {
        lost = phasor_add(lost, phasor_scale(impulse[first + k], -1));
    }
    *real = (fir){.delay = first, .count = count};
    if (imaginary) {
        *imaginary = *real;
    }
    for (int k = 0; k < count; k++) {
        real->taps[k] = (float)(impulse[first + k].re + lost.re / count);
        if (imaginary) {
            imaginary->taps[k] = (float)(impulse[first + k].im + lost.im / count);
        }
    }
}

void fir_design(fir *filter, const fir_spec *spec)
{
    design(filter, NULL, spec);
}

void fir_design_complex(fir *real, fir *imaginary, const fir_spec *spec)
{
    design(real, imaginary, spec);
}

void fir_design_half_band(fir *filter)
{
    double weights[FIR_HALF_BAND_REACH];
    double sum = 0;
    for (int k = 0; k < FIR_HALF_BAND_REACH; k++) {
        const double window = 0.55 + 0.45 * cosine(0.5 * (k + 0.5) / FIR_HALF_BAND_REACH);
        weights[k] = (k % 2 ? -window : window) / (k + 0.5);
        sum += 2 * weights[k];
    }
    *filter = (fir){.count = 2 * FIR_HALF_BAND_REACH};
    for (int k = 0; k < FIR_HALF_BAND_REACH; k++) {
        filter->taps[FIR_HALF_BAND_REACH + k] = (float)(weights[k] / sum);
        filter->taps[FIR_HALF_BAND_REACH - 1 - k] = (float)(weights[k] / sum);
    }
}
