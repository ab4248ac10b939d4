#include "stimuli/generator/secam_coder.h"

#include "sim/dsp/response.h"

#define BELL_HZ 4.286e6
#define LOWEST_HZ 3.9e6
#define HIGHEST_HZ 4.75625e6
#define EMPHASIS_HZ 85e3

typedef struct {
    double rest_hz, deviation_hz;
    double weight; /* from U or V to D'B or D'R */
    double ident_level, ident_rise_us;
} component;

static const component components[2] = {
    {4.40625e6, 280e3, -1.902 / V_WEIGHT, 1.25, 15},
    {4.25e6, 230e3, 1.505 / U_WEIGHT, -1.52, 18},
};

/* (1 + 16jF) / (1 + 1.26jF), where F = f/f0 - f0/f, inside the band that chrominance occupies. */
static phasor anti_bell_response(double hz)
{
    const double band = response_taper(fabs(hz - BELL_HZ), 1.2e6, 3.4e6);
    if (band <= 0) {
        return (phasor){0, 0};
    }
    const double detuning = hz / BELL_HZ - BELL_HZ / hz;
    return phasor_scale(phasor_divide((phasor){1, 16 * detuning}, (phasor){1, 1.26 * detuning}),
                        band);
}

/* The subcarrier starts on the back porch, where it identifies the line. */
static void draw_envelope(float *envelope, const gen_settings *settings, gen_active active)
{
    const gen_standard *standard = gen_settings_standard(settings);
    const gen_scan *scan = standard->scan;
    const gen_ident ident = (gen_ident)gen_choice(settings, KEY_IDENT);
    const double peak_v = 0.23 / 2 * standard->white_v * settings->value[KEY_CHROMA];
    const double burst = settings->value[KEY_BURST];
    const double lead_in = ident == IDENT_BOTH || ident == IDENT_LINE ? burst : 0;
    const double body = active == ACTIVE_NONE ? burst : 1;
    const double end_us = scan->active_to_us - (active == ACTIVE_FIRST_HALF ? 32 : 0);
    for (int i = 0; i < LINE_ROOM; i++) {
        const double us = gen_line_us(i);
        const double share = lead_in * gen_edge(us - standard->burst_from_us, 0.3) +
                             (body - lead_in) * gen_edge(us - scan->active_from_us, 0.3) -
                             body * gen_edge(us - end_us, 0.3);
        envelope[i] = (float)(peak_v * share);
    }
}

void gen_secam_init(gen_secam *coder, const gen_settings *settings)
{
    const gen_ident ident = (gen_ident)gen_choice(settings, KEY_IDENT);
    const double from_us = gen_settings_standard(settings)->scan->active_from_us;
    *coder = (gen_secam){
        .offset_hz = settings->value[KEY_SUBCARRIER],
        .field_ident = ident == IDENT_BOTH || ident == IDENT_FIELD,
    };
    gen_design_filter(&coder->anti_bell, anti_bell_response, 8e-3);
    for (gen_active active = 0; active < ACTIVE_KINDS; active++) {
        draw_envelope(coder->envelopes[active], settings, active);
    }
    for (int blue = 0; blue < 2; blue++) {
        const component *sent = &components[blue];
        for (int i = 0; i < LINE_ROOM; i++) {
            const double risen = clamp((gen_line_us(i) - from_us) / sent->ident_rise_us, 0, 1);
            coder->ident[blue][i] = (float)(risen * sent->ident_level / sent->weight);
        }
    }
}

/* (1 + jf/85 kHz) / (1 + jf/255 kHz) is three times the signal, less twice its low-passed self.
 * The pole's geometric series is summed by doubling, (1 + a)(1 + a^2)(1 + a^4)..., which
 * vectorises as a recursion would not. */
static void pre_emphasise(gen_secam *coder, const sample_kernels *kernels, float *signal)
{
    const double corner = TWO_PI * 3 * EMPHASIS_HZ / (2 * STUDIO_HZ); /* bilinear transform */
    const float gain = (float)(corner / (1 + corner));
    double pole = (1 - corner) / (1 + corner);
    float *from = gen_padded(&coder->work[0]);
    float *to = gen_padded(&coder->work[1]);
    kernels->scale(to, signal, gain, 0, LINE_MAX_SAMPLES);
    kernels->mix(from, to, 1, to - 1, 1, 0, LINE_MAX_SAMPLES);
    for (int lag = 1; lag <= 128; lag *= 2) {
        kernels->mix(to, from, 1, from - lag, (float)pole, 0, LINE_MAX_SAMPLES);
        float *const summed = to;
        to = from;
        from = summed;
        pole *= pole;
    }
    kernels->mix(signal, signal, 3, from, -2, 0, LINE_MAX_SAMPLES);
}

/* Turns a colour difference into the subcarrier, which starts each line at phase 0. */
static void modulate(gen_secam *coder, const gen_kernels *kernels, float *signal,
                     const component *sent, double rate_hz)
{
    pre_emphasise(coder, kernels->sample, signal);
    const double rest = (sent->rest_hz + coder->offset_hz) / rate_hz;
    kernels->sample->scale_clip(
        signal, signal, (float)(sent->weight * sent->deviation_hz / rate_hz), (float)rest,
        (float)((LOWEST_HZ + coder->offset_hz) / rate_hz),
        (float)((HIGHEST_HZ + coder->offset_hz) / rate_hz), LINE_MAX_SAMPLES);
    float *carrier = gen_padded(&coder->work[0]);
    kernels->modulator->frequency(carrier, signal, phase_from_turns(-rest * LINE_LEAD),
                                  LINE_MAX_SAMPLES);
    kernels->filter->filter(signal, carrier + LINE_FILTER_DELAY, &coder->anti_bell,
                            LINE_MAX_SAMPLES);
}

void gen_secam_line(gen_secam *coder, const gen_kernels *kernels, float *out,
                    const gen_layout *layout, const gen_row *row, const float *gate, float rate_hz)
{
    const sample_kernels *sample = kernels->sample;
    if (!row && !(layout->field_ident && coder->field_ident)) {
        sample->fill(out, 0, LINE_MAX_SAMPLES);
        return;
    }
    const bool blue = layout->alternate;
    gen_secam_memo *last = &coder->last[blue];
    if (!row || row != last->row || layout->active != last->active || rate_hz != last->rate_hz) {
        if (row) {
            sample->multiply(last->volts, blue ? row->u : row->v, gate, LINE_MAX_SAMPLES);
        } else {
            sample->scale(last->volts, coder->ident[blue], 1, 0, LINE_MAX_SAMPLES);
        }
        modulate(coder, kernels, last->volts, &components[blue], rate_hz);
        sample->multiply(last->volts, last->volts, coder->envelopes[layout->active],
                         LINE_MAX_SAMPLES);
        last->row = row && row->steady ? row : NULL;
        last->active = layout->active;
        last->rate_hz = rate_hz;
    }
    /* To hide its dots, the subcarrier is inverted on every third line and every other field. */
    const bool third = ((layout->field >> 1) * 625 + layout->number) % 3 == 0;
    sample->scale(out, last->volts, third != (layout->field & 1) ? -1 : 1, 0, LINE_MAX_SAMPLES);
}
