#include "models/blocks/chroma/chroma_delay.h"

#include "models/blocks/video/video_kernels.h"

static const double NOMINAL_LINE_S = 64e-6, LONGEST_LINE_S = 68e-6;

void chroma_delay_init(chroma_delay *line, sample_clock clock)
{
    line->averaging = true;
    line->last_zero_h_ticks = 0;
    line->delay_samples = NOMINAL_LINE_S * slow_rate_hz(clock);
    for (int channel = 0; channel < CHROMA_CHANNELS; channel++) {
        trace_init(&line->input[channel], (int)(LONGEST_LINE_S * slow_rate_hz(clock)));
        trace_init(&line->output[channel], 3);
    }
}

void chroma_delay_update(chroma_delay *line, const line_timing *timing, sample_clock clock)
{
    if (timing->event == LINE_AFTER_BURST) {
        const double ticks = timing->zero_h_ticks - line->last_zero_h_ticks;
        line->last_zero_h_ticks = timing->zero_h_ticks;
        line->delay_samples = clamp(ticks / (1 << clock.slow_shift), 1, line->input[0].history - 1);
    }
}

void chroma_delay_run(chroma_delay *line, const span *now)
{
    const int whole = (int)line->delay_samples;
    const float fraction = (float)(line->delay_samples - whole);
    const float delayed = line->averaging ? 0.5F : 0;
    const float weights[3] = {1 - delayed, delayed * (1 - fraction), delayed * fraction};
    for (int channel = 0; channel < CHROMA_CHANNELS; channel++) {
        video_kernels_for(now->clock.cpu)
            ->comb(trace_begin(&line->output[channel], now->slow_count),
                   trace_now(&line->input[channel]), whole, weights, now->slow_count);
    }
}
