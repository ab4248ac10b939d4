#include "models/parts/vertical_ramp.h"

/* At 50 and 60 Hz: from the start of vertical sync to the middle of the picture, and from there to
 * its bottom, of 576 and 486 lines. */
static const double MIDDLE_S[2] = {331.8 * 32e-6, 280.8 * 31.778e-6};
static const double HALF_HEIGHT_S[2] = {288 * 32e-6, 243 * 31.778e-6};

/* Assumed. */
static const float SATURATION = 1.25F;
static const double LONGEST_FIELD_S = 0.036;

void vertical_ramp_init(vertical_ramp *ramp, double threshold_v, double pulse_s)
{
    *ramp = (vertical_ramp){.pulse_s = pulse_s,
                            .trigger = {.threshold = (float)threshold_v, .rising = true}};
}

static void sweep_part(const vertical_ramp *ramp, const span *now, int from, int to, float *out)
{
    const double left =
        floor(LONGEST_FIELD_S * now->clock.hz) - (double)(now->tick - ramp->first_tick);
    const int end = (int)clamp(left, from, to);
    if (end > from) {
        now->samples->ramp(out + from, ramp->start, ramp->slope,
                           (int)(now->tick + from - ramp->first_tick), end - from);
        now->samples->scale_clip(out + from, out + from, 1, 0, -SATURATION, SATURATION, end - from);
    }
    now->samples->fill(out + end, 0, to - end);
}

void vertical_ramp_run(vertical_ramp *ramp, const span *now, wave pulses, bool is_60_hz, float *out)
{
    int index = 0;
    for (bool edge = true; edge;) {
        const int from = index;
        double at_ticks = 0;
        edge = edge_next(&ramp->trigger, pulses, now, &index, &at_ticks);
        if (out) {
            sweep_part(ramp, now, from, index, out);
        }
        if (edge) {
            ramp->first_tick = now->tick + index;
            const double since_s =
                ramp->pulse_s + ((double)ramp->first_tick - at_ticks) / now->clock.hz;
            ramp->start = (float)((since_s - MIDDLE_S[is_60_hz]) / HALF_HEIGHT_S[is_60_hz]);
            ramp->slope = (float)(1 / (HALF_HEIGHT_S[is_60_hz] * now->clock.hz));
        }
    }
}
