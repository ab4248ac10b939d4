#include "models/parts/delay_line.h"

#include "models/blocks/video/video_kernels.h"

static const double NOMINAL_LINE_S = 64e-6, LONGEST_LINE_S = 68.2e-6;

void delay_line_init(delay_line *line, double gain, sample_clock clock)
{
    line->direct_gain = (float)gain;
    line->delayed_gain = (float)gain;
    line->samples_per_tick = slow_rate_hz(clock) / clock.hz;
    line->delay_samples = NOMINAL_LINE_S * slow_rate_hz(clock);
    for (int channel = 0; channel < DELAY_LINE_CHANNELS; channel++) {
        trace_init(&line->input[channel], (int)(LONGEST_LINE_S * slow_rate_hz(clock)));
        trace_init(&line->summed[channel], 3);
    }
}

void delay_line_update(delay_line *line, const line_timing *timing)
{
    if (timing->event == LINE_AFTER_BURST) {
        line->delay_samples =
            clamp(timing->period_ticks * line->samples_per_tick, 1, line->input[0].history - 1);
    }
}

static void add_sources(const span *now, float *sum, wave a, wave b)
{
    if (a.samples && b.samples) {
        now->samples->mix(sum, a.samples, 1, b.samples, 1, 0, now->slow_count);
    } else if (a.samples || b.samples) {
        now->samples->scale(sum, a.samples ? a.samples : b.samples, 1,
                            a.samples ? b.level : a.level, now->slow_count);
    } else {
        now->samples->fill(sum, a.level + b.level, now->slow_count);
    }
}

void delay_line_run(delay_line *line, const span *now, const wave first[DELAY_LINE_CHANNELS],
                    const wave second[DELAY_LINE_CHANNELS], wave out[DELAY_LINE_CHANNELS])
{
    const int whole = (int)line->delay_samples;
    const float fraction = (float)(line->delay_samples - whole);
    const float weights[3] = {line->direct_gain, line->delayed_gain * (1 - fraction),
                              line->delayed_gain * fraction};
    for (int channel = 0; channel < DELAY_LINE_CHANNELS; channel++) {
        float *input = trace_begin(&line->input[channel], now->slow_count);
        float *summed = trace_begin(&line->summed[channel], now->slow_count);
        add_sources(now, input, first[channel], second[channel]);
        video_kernels_for(now->clock.cpu)->comb(summed, input, whole, weights, now->slow_count);
        out[channel] = wave_of(span_interpolate(now, summed, &line->out[channel]));
    }
}
