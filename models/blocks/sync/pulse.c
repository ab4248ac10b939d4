#include "models/blocks/sync/pulse.h"

#include "sim/array.h"

#include <float.h>

static const double UNTIL_FURTHER_NOTICE = 1e18;

void pulse_switch(pulse_train *train, bool on, double at_ticks)
{
    const bool is_on = train->latest.to_ticks == UNTIL_FURTHER_NOTICE;
    if (on && !is_on) {
        pulse_add(train, at_ticks, UNTIL_FURTHER_NOTICE);
    } else if (!on && is_on) {
        train->latest.to_ticks = at_ticks;
    }
}

static double pulse_share(pulse one, double tick)
{
    return clamp((tick - one.from_ticks) * 0.5 + 0.5, 0, 1) -
           clamp((tick - one.to_ticks) * 0.5 + 0.5, 0, 1);
}

static inline float train_at(const pulse_train *train, int64_t tick, double off, double on)
{
    const double share = greater(pulse_share(train->earlier, (double)tick),
                                 pulse_share(train->latest, (double)tick));
    return (float)(off + (on - off) * share);
}

static bool clear_of(pulse one, const span *now)
{
    return one.to_ticks < (double)(now->tick - 1) ||
           one.from_ticks >= (double)(now->tick + now->count);
}

/* Lists, in order, the first samples of the ramps that touch the span. */
static int list_ramps(const pulse_train *train, const span *now, int starts[4])
{
    const double edges[] = {train->earlier.from_ticks, train->earlier.to_ticks,
                            train->latest.from_ticks, train->latest.to_ticks};
    int count = 0;
    for (size_t e = 0; e < COUNT_OF(edges); e++) {
        const double offset = edges[e] - (double)now->tick;
        if (offset < -1 || offset >= now->count) {
            continue;
        }
        const int start = (int)(offset + 1) - 1;
        int place = count++;
        for (; place > 0 && starts[place - 1] > start; place--) {
            starts[place] = starts[place - 1];
        }
        starts[place] = start;
    }
    return count;
}

/* The usual case, with the same result in fewer steps: one pulse, whose ramps do not meet. */
static wave lone_pulse_wave(pulse one, const span *now, double off, double on, float *out)
{
    const double edges[2] = {one.from_ticks, one.to_ticks};
    const float levels[2] = {(float)off, (float)(off + (on - off))};
    bool is_on = false;
    int done = 0;
    for (int e = 0; e < 2; e++) {
        const double offset = edges[e] - (double)now->tick;
        if (offset >= now->count) {
            break;
        }
        if (offset >= -1) {
            const int start = (int)(offset + 1) - 1;
            now->samples->fill(out + done, levels[is_on], start - done);
            for (done = start > 0 ? start : 0; done < start + 2; done++) {
                out[done] =
                    (float)(off + (on - off) * pulse_share(one, (double)(now->tick + done)));
            }
        }
        is_on = !is_on;
    }
    if (done == 0) {
        return wave_level(levels[is_on]);
    }
    now->samples->fill(out + done, levels[is_on], now->count - done);
    return wave_of(out);
}

wave pulse_wave(const pulse_train *train, const span *now, double off, double on, span_buffer *room)
{
    if (clear_of(train->earlier, now) && clear_of(train->latest, now)) {
        return wave_level(off);
    }
    const pulse one = clear_of(train->earlier, now) ? train->latest : train->earlier;
    if ((clear_of(train->earlier, now) || clear_of(train->latest, now)) &&
        one.to_ticks > one.from_ticks + 2) {
        return lone_pulse_wave(one, now, off, on, room->at);
    }
    int starts[4];
    const int ramps = list_ramps(train, now, starts);
    if (ramps == 0) {
        return wave_level(train_at(train, now->tick, off, on));
    }
    int done = 0;
    for (int r = 0; r <= ramps; r++) {
        const int flat_end = r < ramps ? starts[r] : now->count;
        if (flat_end > done) {
            const float level = train_at(train, now->tick + done, off, on);
            now->samples->fill(room->at + done, level, flat_end - done);
            done = flat_end;
        }
        for (; r < ramps && done < flat_end + 2; done++) {
            room->at[done] = train_at(train, now->tick + done, off, on);
        }
    }
    return wave_of(room->at);
}

wave wave_greater(wave a, wave b, const span *now, span_buffer *room)
{
    if (!a.samples && !b.samples) {
        return a.level > b.level ? a : b;
    }
    if (a.samples && b.samples) {
        now->samples->maximum(room->at, a.samples, b.samples, now->count);
    } else {
        now->samples->scale_clip(room->at, a.samples ? a.samples : b.samples, 1, 0,
                                 a.samples ? b.level : a.level, FLT_MAX, now->count);
    }
    return wave_of(room->at);
}

wave pulse_overlay(wave signal, const pulse_train *train, double high, const span *now,
                   span_buffer *room)
{
    if (clear_of(train->earlier, now) && clear_of(train->latest, now)) {
        return signal;
    }
    span_buffer spare;
    const wave pulses = pulse_wave(train, now, 0, high, &spare);
    if (!pulses.samples && pulses.level == 0) {
        return signal;
    }
    return wave_greater(signal, pulses, now, room);
}

wave wave_capped(wave signal, double ceiling, const span *now, span_buffer *room)
{
    if (!signal.samples) {
        return wave_level(lesser(signal.level, ceiling));
    }
    now->samples->scale_clip(room->at, signal.samples, 1, 0, -FLT_MAX, (float)ceiling, now->count);
    return wave_of(room->at);
}

wave wave_above(wave signal, double threshold, const span *now, span_buffer *room)
{
    if (!signal.samples) {
        return wave_level(signal.level > (float)threshold);
    }
    now->samples->compare(room->at, signal.samples, (float)threshold, 0, 1, now->count);
    return wave_of(room->at);
}

static int next_crossing(const edge_timer *timer, wave signal, const span *now, int from)
{
    if (!signal.samples) {
        return (signal.level > timer->threshold) != timer->above ? from : now->count;
    }
    const int stride = timer->shortest_ticks;
    while (stride > 0 && from < now->count) {
        const int last = from + stride < now->count ? from + stride - 1 : now->count - 1;
        if ((signal.samples[last] > timer->threshold) != timer->above) {
            break;
        }
        from = last + 1;
    }
    return from + now->samples->find(signal.samples + from, timer->threshold, !timer->above,
                                     now->count - from);
}

bool edge_next(edge_timer *timer, wave signal, const span *now, int *index, double *at_ticks)
{
    while ((*index = next_crossing(timer, signal, now, *index)) < now->count) {
        timer->above = !timer->above;
        if (timer->above == timer->rising) {
            const double before = *index > 0 ? wave_at(signal, *index - 1) : timer->last;
            const double step = wave_at(signal, *index) - before;
            const double share = step != 0 ? clamp((timer->threshold - before) / step, 0, 1) : 1;
            *at_ticks = (double)(now->tick + *index - 1) + share;
            return true;
        }
    }
    if (now->count > 0) {
        timer->last = wave_at(signal, now->count - 1);
    }
    return false;
}
