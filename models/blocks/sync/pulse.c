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
/* The usual case, with the same result in fewer steps: one edge, of a pulse whose ramps do not
 * meet. */
static wave lone_edge_wave(double offset_ticks, bool rising, const span *now, double off, double on,
                           float *out)
{
    const int start = (int)(offset_ticks + 1) - 1;
    const float levels[2] = {(float)off, (float)(off + (on - off))};
    now->samples->fill(out, levels[!rising], start);
    for (int i = start > 0 ? start : 0; i < start + WAVE_EDGE_TICKS; i++) {
        const double passed = clamp((i - offset_ticks) * 0.5 + 0.5, 0, 1);
        out[i] = (float)(off + (on - off) * (rising ? passed : 1 - passed));
    }
    now->samples->fill(out + start + WAVE_EDGE_TICKS, levels[rising],
                       now->count - start - WAVE_EDGE_TICKS);
    return wave_stepped(out, start, now);
}

static wave any_pulse_wave(const pulse_train *train, const span *now, double off, double on,
                           float *out)
{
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
            now->samples->fill(out + done, level, flat_end - done);
            done = flat_end;
        }
        for (; r < ramps && done < flat_end + WAVE_EDGE_TICKS; done++) {
            out[done] = train_at(train, now->tick + done, off, on);
        }
    }
    return wave_of(out);
}

wave pulse_draw(const pulse_train *train, const span *now, double off, double on, span_buffer *room)
{
    const bool latest_alone = pulse_is_clear_of(train->earlier, now);
    const pulse one = latest_alone ? train->latest : train->earlier;
    if ((latest_alone || pulse_is_clear_of(train->latest, now)) &&
        one.to_ticks > one.from_ticks + WAVE_EDGE_TICKS) {
        const double rise = one.from_ticks - (double)now->tick;
        const double fall = one.to_ticks - (double)now->tick;
        const bool rises = rise >= -1;
        const bool falls = fall < now->count;
        if (!rises && !falls) {
            return wave_level(off + (on - off));
        }
        if (rises != falls) {
            return lone_edge_wave(rises ? rise : fall, rises, now, off, on, room->at);
        }
    }
    return any_pulse_wave(train, now, off, on, room->at);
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

wave pulse_lay_over(wave signal, const pulse_train *train, double high, const span *now,
                    span_buffer *room)
{
    span_buffer spare;
    const wave pulses = pulse_draw(train, now, 0, high, &spare);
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
    return wave_stepped(room->at, signal.edge, now);
}

wave wave_above(wave signal, double threshold, const span *now, span_buffer *room)
{
    if (!signal.samples) {
        return wave_level(signal.level > (float)threshold);
    }
    now->samples->compare(room->at, signal.samples, (float)threshold, 0, 1, now->count);
    return wave_stepped(room->at, signal.edge, now);
}

bool edge_search(edge_timer *timer, wave signal, const span *now, int *index, double *at_ticks)
{
    while ((*index = wave_find(signal, timer->threshold, !timer->above, now, *index)) <
           now->count) {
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
