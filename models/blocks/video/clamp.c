#include "models/blocks/video/clamp.h"

/* All assumed. The gates are shares of a line after 0H, so that they follow double scan. */
static const double PORCH_FROM = 5.5 / 64, PORCH_TO = 8.0 / 64;
static const double TIP_FROM = 0.7 / 64, TIP_TO = 1.7 / 64; /* within an equalising pulse too */
static const double HISTORY_S = 11e-6;
static const double CHARGE_PER_LINE = 0.25;
static const double DEPTH_SHARE_PER_LINE = 1.0 / 32;
static const double LEAST_SYNC_V = 0.03;

void video_clamp_init(video_clamp *stage, sample_clock clock)
{
    pin_trace_init(&stage->input, (int)greater(HISTORY_S * clock.hz, FIR_MAX_REACH));
    stage->cpu = clock.cpu;
    stage->black_v = 0;
    stage->sync_depth_v = 0;
}

/* A gate with sloping sides, so that a burst under it leaves next to nothing. */
static double gated_level(const pin_trace *input, const sample_kernels *kernels, double from,
                          double to)
{
    if (input->resting) {
        return input->level;
    }
    const float *next = trace_now(&input->signal) + input->signal.count;
    const int first = (int)clamp(ceil(from), -input->signal.history, -1);
    const int last = (int)clamp(floor(to), first, -1);
    /* Taken from one sample, so that a flat input gives exactly what a resting one does. */
    const float base = next[first];
    const int pairs = (last - first) / 2 + 1;
    const int area = pairs * (pairs + (last - first) % 2);
    return base + (double)kernels->weigh(next + first, base, last - first + 1) / area;
}

void video_clamp_update(video_clamp *stage, const line_timing *line, int64_t tick)
{
    if (line->event != LINE_AFTER_BURST) {
        return;
    }
    if (stage->input.resting && stage->sync_depth_v == 0 && stage->black_v == stage->input.level) {
        return;
    }
    const sample_kernels *kernels = sample_kernels_for(stage->cpu);
    const double start = line->zero_h_ticks - (double)tick;
    const double period = line->period_ticks;
    const double porch_v =
        gated_level(&stage->input, kernels, start + PORCH_FROM * period, start + PORCH_TO * period);
    const double depth_v = porch_v - gated_level(&stage->input, kernels, start + TIP_FROM * period,
                                                 start + TIP_TO * period);

    /* The gate is withheld while the input is still at sync level, as in a broad pulse. */
    const bool in_sync = stage->sync_depth_v > LEAST_SYNC_V && depth_v < stage->sync_depth_v / 2;
    stage->sync_depth_v = approach(stage->sync_depth_v, depth_v, DEPTH_SHARE_PER_LINE);
    if (!in_sync) {
        stage->black_v = approach(stage->black_v, porch_v, CHARGE_PER_LINE);
    }
}
