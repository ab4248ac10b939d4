#include "stimuli/survey/spectrum.h"

#include <string.h>

enum {

    LAST_BIN = SPECTRUM_BINS - 1,
    STRETCHES = 4,
    LINE_OVER_FLOOR = 30
};

/* Counts up with the bits in reverse order. */
static int next_reversed(int index)
{
    int bit = SPECTRUM_BINS / 2;
    for (; index & bit; bit /= 2) {
        index ^= bit;
    }
    return index | bit;
}

/* Of values in bit-reversed order. The product is made from two entries of the table, which is
 * quick and leaves no complex multiplication for a compiler to fuse. */
static void transform(spectrum *work)
{
    for (int half = 1; half < SPECTRUM_BINS; half *= 2) {
        const int stride = SPECTRUM_BINS / 2 / half;
        for (int first = 0; first < SPECTRUM_BINS; first += 2 * half) {
            for (int k = 0; k < half; k++) {
                phasor *pair = work->values + first + k;
                const phasor *turn = work->turns + k * stride;
                const phasor turned =
                    phasor_add(phasor_scale(turn[0], pair[half].re),
                               phasor_scale(turn[SPECTRUM_BINS / 4], -pair[half].im));
                pair[half] = phasor_add(pair[0], phasor_scale(turned, -1));
                pair[0] = phasor_add(pair[0], turned);
            }
        }
    }
}

static void add_stretch(spectrum *out, const signal_view *view, size_t first)
{
    const int count = view->count < SPECTRUM_BINS ? (int)view->count : SPECTRUM_BINS;
    for (int i = 0, place = 0; i < SPECTRUM_BINS; i++, place = next_reversed(place)) {
        phasor value = {0, 0};
        if (i < count) {
            const double hann = 1 - out->turns[i * SPECTRUM_BINS / count].re;
            const size_t at = first + (size_t)i;
            value = phasor_scale((phasor){view->re[at], view->im ? view->im[at] : 0}, hann / count);
        }
        out->values[place] = value;
    }
    transform(out);
    for (int i = 0; i < SPECTRUM_BINS; i++) {
        const phasor value = out->values[i];
        out->power[i] += (float)greater(value.re * value.re + value.im * value.im, 1e-36);
    }
}

void spectrum_measure(spectrum *out, const signal_view *view)
{
    for (int i = 0; i < SPECTRUM_BINS && !out->has_turns; i++) {
        const int before = i - SPECTRUM_BINS / 4;
        out->turns[i] = before < 0 ? phasor_at(-(double)i / SPECTRUM_BINS)
                                   : (phasor){out->turns[before].im, -out->turns[before].re};
    }
    out->has_turns = true;
    out->complex = view->im;
    memset(out->power, 0, sizeof out->power);
    const size_t spare = view->count > SPECTRUM_BINS ? view->count - SPECTRUM_BINS : 0;
    for (size_t i = 0; i < STRETCHES; i++) {
        add_stretch(out, view, spare * (2 * i + 1) / STRETCHES / 2);
    }
    for (int i = 0; i < SPECTRUM_BINS / 8; i++) {
        out->sorted[i] = out->power[8 * i];
    }
    out->floor = quantile(out->sorted, SPECTRUM_BINS / 8, 0.5);
}

static int bin_of(double cycles)
{
    return (int)floor(clamp(cycles, -64, 64) * SPECTRUM_BINS + 0.5);
}

double spectrum_band(const spectrum *in, double cycles, double reach)
{
    const int first = bin_of(cycles - reach);
    const int last = bin_of(cycles + reach);
    double sum = 0;
    for (int i = first; i <= last; i++) {
        sum += in->power[i & LAST_BIN];
    }
    return sum / (last - first + 1);
}

double spectrum_peak(const spectrum *in, double low, double high, const double *taken,
                     int taken_count, double apart)
{
    double strongest = LINE_OVER_FLOOR * in->floor;
    double found = NAN;
    for (int i = bin_of(low); i <= bin_of(high); i++) {
        const double here = in->power[i & LAST_BIN];
        const double below = in->power[(i - 1) & LAST_BIN];
        const double above = in->power[(i + 1) & LAST_BIN];
        bool eligible = here > strongest && here >= below && here > above;
        for (int k = 0; eligible && k < taken_count; k++) {
            eligible = fabs(wrap_turns((double)i / SPECTRUM_BINS - taken[k])) > apart;
        }
        if (eligible) {
            /* Exact for a steady tone under a Hann window. */
            const double shift =
                2 * (sqrt(above) - sqrt(below)) / (sqrt(below) + 2 * sqrt(here) + sqrt(above));
            strongest = here;
            found = (i + shift) / SPECTRUM_BINS;
        }
    }
    return found;
}
