#include "stimuli/survey/gate.h"

void gate_design(gate *window, double cycles, double from, double to)
{
    window->cycles = cycles;
    window->length = (int)clamp(to - from + 0.5, 2, GATE_MAX_SAMPLES);
    window->offset = (from + to - window->length + 1) / 2;
    for (int i = 0; i < window->length; i++) {
        const double weight = (1 - cosine((i + 0.5) / window->length)) / window->length;
        window->taps[i] = phasor_scale(phasor_at(-cycles * i), weight);
    }
}

static phasor correlate(const gate *window, const float *samples, double zero)
{
    phasor sum = {0, 0};
    for (int i = 0; i < window->length; i++) {
        sum = phasor_add(sum, phasor_scale(window->taps[i], samples[i] - zero));
    }
    return sum;
}

phasor gate_read(const gate *window, const signal_view *view, double time)
{
    const double first = floor(time + window->offset + 0.5);
    if (first < 0 || first + window->length > (double)view->count) {
        return (phasor){0, 0};
    }
    const float *re = view->re + (size_t)first;
    phasor sum = correlate(window, re, view->modulated ? 0 : re[0]);
    if (view->im) {
        const phasor other = correlate(window, view->im + (size_t)first, 0);
        sum = phasor_add(sum, (phasor){-other.im, other.re});
    }
    return phasor_multiply(sum, phasor_at(-window->cycles * first));
}

void video_gate_design(video_gate *window, const signal_view *view, double cycles, double from,
                       double to)
{
    gate_design(&window->tone, view->carrier + (view->mirrored ? -cycles : cycles), from, to);
    gate_design(&window->carrier, view->carrier, from, to);
}

phasor video_gate_read(const video_gate *window, const signal_view *view, double time)
{
    const phasor tone = phasor_scale(gate_read(&window->tone, view, time), 2);
    if (!view->modulated) {
        return tone;
    }
    const phasor carrier = gate_read(&window->carrier, view, time);
    const double strength = phasor_magnitude(carrier);
    if (strength == 0) {
        return carrier;
    }
    const phasor detected = phasor_scale(phasor_multiply(tone, phasor_conjugate(carrier)),
                                         (view->im ? 1 : 2) / strength);
    return view->mirrored ? phasor_conjugate(detected) : detected;
}
