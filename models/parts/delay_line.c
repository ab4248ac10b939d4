#include "models/parts/delay_line.h"

#include "models/blocks/video/video_kernels.h"

static const double NOMINAL_LINE_S = 64e-6, LONGEST_LINE_S = 68.2e-6;

void delay_line_init(delay_line *line, double gain, sample_clock clock)
{
    line->direct_gain = (float)gain;
    line->delayed_gain = (float)gain;
    line->delay_ticks = NOMINAL_LINE_S * clock.hz;
    line->history = trace_home((int)(LONGEST_LINE_S * clock.hz)); /* so that stores are aligned */
    line->end = line->history;
}

void delay_line_update(delay_line *line, const line_timing *timing)
{
    if (timing->event == LINE_AFTER_BURST) {
        line->delay_ticks = clamp(timing->period_ticks, 1, line->history - 1);
    }
}

static void make_room(delay_line *line, const span *now)
{
    if (line->end + now->count <= 2 * line->history + SPAN_MAX_TICKS) {
        return;
    }
    for (int channel = 0; channel < DELAY_LINE_CHANNELS; channel++) {
        float *store = line->store[channel];
        now->samples->copy(store, store + line->end - line->history, line->history);
    }
    line->end = line->history;
}

static void add_sources(const span *now, float *sum, wave a, wave b)
{
    if (a.samples && b.samples) {
        now->samples->mix(sum, a.samples, 1, b.samples, 1, 0, now->count);
    } else if (a.samples || b.samples) {
        now->samples->scale(sum, a.samples ? a.samples : b.samples, 1,
                            a.samples ? b.level : a.level, now->count);
    } else {
        now->samples->fill(sum, a.level + b.level, now->count);
    }
}

void delay_line_run(delay_line *line, const span *now, const wave first[DELAY_LINE_CHANNELS],
                    const wave second[DELAY_LINE_CHANNELS], wave out[DELAY_LINE_CHANNELS])
{
    const int whole = (int)line->delay_ticks;
    const float fraction = (float)(line->delay_ticks - whole);
    const float weights[3] = {line->direct_gain, line->delayed_gain * (1 - fraction),
                              line->delayed_gain * fraction};
    make_room(line, now);
    for (int channel = 0; channel < DELAY_LINE_CHANNELS; channel++) {
        float *input = line->store[channel] + line->end;
        add_sources(now, input, first[channel], second[channel]);
        video_kernels_for(now->clock.cpu)
            ->comb(line->out[channel].at, input, whole, weights, now->count);
        out[channel] = wave_of(line->out[channel].at);
    }
    line->end += now->count;
}
