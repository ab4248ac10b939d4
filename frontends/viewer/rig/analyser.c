#include "frontends/viewer/rig/analyser.h"

#include "sim/dsp/maths.h"

enum {
    POINTS = SPECTRUM_POINTS
};

void analyser_init(analyser *meter)
{
    *meter = (analyser){0};
    for (int i = 0; i < POINTS; i++) {
        /* Blackman-Harris, scaled to unit gain: its side lobes lie below the display. */
        const double turns = (double)i / POINTS;
        const double shape = 0.35875 - 0.48829 * cosine(turns) + 0.14128 * cosine(2 * turns) -
                             0.01168 * cosine(3 * turns);
        meter->window[i] = (float)(shape / (0.35875 * POINTS));
        meter->reversed[i] = (uint16_t)(meter->reversed[i / 2] / 2 + i % 2 * (POINTS / 2));
    }
    for (int half = 1; half < POINTS; half *= 2) {
        for (int k = 0; k < half; k++) {
            meter->turn_re[half + k] = (float)cosine(-0.5 * k / half);
            meter->turn_im[half + k] = (float)sine(-0.5 * k / half);
        }
    }
}

/* A radix-2 transform of data that is already in bit-reversed order. */
static void transform(const analyser *meter, float *re, float *im)
{
    for (int half = 1; half < POINTS; half *= 2) {
        const float *turn_re = meter->turn_re + half;
        const float *turn_im = meter->turn_im + half;
        for (int start = 0; start < POINTS; start += 2 * half) {
            for (int k = 0; k < half; k++) {
                const int a = start + k;
                const int b = a + half;
                const float x = re[b] * turn_re[k] - im[b] * turn_im[k];
                const float y = re[b] * turn_im[k] + im[b] * turn_re[k];
                re[b] = re[a] - x;
                im[b] = im[a] - y;
                re[a] += x;
                im[a] += y;
            }
        }
    }
}

void analyser_add(analyser *meter, const float *const planes[2], jungle_signal signal)
{
    float re[POINTS] = {0};
    float im[POINTS] = {0};
    for (int i = 0; i < POINTS; i++) {
        const int to = meter->reversed[i];
        if (signal == JUNGLE_SIGNAL_IF) {
            re[to] = planes[0][i] * meter->window[i];
            im[to] = planes[1][i] * meter->window[i];
        } else {
            /* Doubled, since half of a real sine falls at its negative frequency. */
            const float chroma = signal == JUNGLE_SIGNAL_YC ? planes[1][i] : 0;
            re[to] = 2 * (planes[0][i] + chroma) * meter->window[i];
        }
    }
    transform(meter, re, im);
    for (int i = 0; i < POINTS; i++) {
        meter->power[i] += re[i] * re[i] + im[i] * im[i];
    }
    meter->stretches++;
}

void analyser_read(analyser *meter, spectrum *result)
{
    if (meter->stretches == 0) {
        return;
    }
    for (int i = 0; i < POINTS; i++) {
        const float mean = meter->power[i] / (float)meter->stretches;
        result->db[(i + POINTS / 2) % POINTS] = 10 * log10f(fmaxf(mean, 1e-15F));
        meter->power[i] = 0;
    }
    meter->stretches = 0;
    result->complete = true;
}
