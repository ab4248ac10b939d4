#include "models/blocks/video/picture_meter.h"

/* Assumed: shares of a line that hold picture in every standard, whatever the delay so far. */
static const double GATE_FROM = 13.0 / 64, GATE_TO = 60.0 / 64;
/* The detectors are slow, so they need not see every tick. */
static const int64_t STRIDE_TICKS = 32;

void picture_meter_run(picture_meter *meter, const span *now, const float *samples)
{
    const int64_t from = meter->from_tick > now->tick ? meter->from_tick : now->tick;
    const int64_t end = now->tick + now->count;
    const int64_t to = meter->to_tick < end ? meter->to_tick : end;
    picture_meter sums = *meter;
    for (int64_t tick = (from + STRIDE_TICKS - 1) & -STRIDE_TICKS; tick < to;
         tick += STRIDE_TICKS) {
        const float level = samples[tick - now->tick];
        sums.count++;
        sums.sum_v += level;
        sums.darkest_v = level < sums.darkest_v ? level : sums.darkest_v;
        sums.brightest_v = level > sums.brightest_v ? level : sums.brightest_v;
    }
    *meter = sums;
}

bool picture_meter_update(picture_meter *meter, const line_timing *line, picture_reading *reading)
{
    if (line->event != LINE_AFTER_BURST) {
        return false;
    }
    const bool measured = meter->count > 0;
    if (measured) {
        *reading = (picture_reading){.mean_v = (double)meter->sum_v / meter->count,
                                     .darkest_v = meter->darkest_v,
                                     .brightest_v = meter->brightest_v};
    }
    *meter = (picture_meter){.darkest_v = INFINITY, .brightest_v = -INFINITY};
    if (!line->v_blanking) {
        meter->from_tick = (int64_t)(line->zero_h_ticks + GATE_FROM * line->period_ticks);
        meter->to_tick = (int64_t)(line->zero_h_ticks + GATE_TO * line->period_ticks);
    }
    return measured;
}
