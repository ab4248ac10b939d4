#include "models/blocks/video/fast_switch.h"

void fast_switch_init(fast_switch *key, const fast_switch_design *design, sample_clock clock)
{
    key->half_v = (float)design->half_v;
    key->full_v = (float)design->full_v;
    key->start_ticks = (int)((design->delay_s - design->transition_s / 2) * clock.hz + 0.5);
    key->end_ticks = (int)((design->delay_s + design->transition_s / 2) * clock.hz + 0.5);
    pin_trace_init(&key->position, key->end_ticks);
}

static wave position_at(const fast_switch *key, float control_v)
{
    return wave_level(0.5F * (float)((control_v > key->half_v) + (control_v > key->full_v)));
}

static wave compare(const fast_switch *key, const span *now, wave control, span_buffer *room)
{
    span_buffer upper;
    now->samples->compare(room->at, control.samples, key->half_v, 0, 1, now->count);
    now->samples->compare(upper.at, control.samples, key->full_v, 0, 1, now->count);
    now->samples->mix(room->at, room->at, 0.5F, upper.at, 0.5F, 0, now->count);
    return wave_of(room->at);
}

wave fast_switch_work(fast_switch *key, const span *now, wave control, span_buffer *room)
{
    pin_trace_run(&key->position, now,
                  control.samples ? compare(key, now, control, room)
                                  : position_at(key, control.level));
    if (key->position.resting) {
        return wave_level(key->position.level);
    }
    const float *position = trace_now(&key->position.signal);
    now->samples->mix(room->at, position - key->start_ticks, 0.5F, position - key->end_ticks, 0.5F,
                      0, now->count);
    return wave_of(room->at);
}
