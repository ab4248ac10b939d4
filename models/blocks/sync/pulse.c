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

/* What a span holds of a train, in the usual cases. They give the same samples in fewer steps. */
typedef struct {
    enum {
        PULSE_ON,
        PULSE_RISES,
        PULSE_FALLS,
        PULSE_OTHER
    } kind;
    double offset_ticks; /* of the one edge */
} pulse_view;

static pulse_view view_of(const pulse_train *train, const span *now)
{
    const bool latest_alone = pulse_is_clear_of(train->earlier, now);
    const pulse one = latest_alone ? train->latest : train->earlier;
    const double rise = one.from_ticks - (double)now->tick;
    const double fall = one.to_ticks - (double)now->tick;
    if (!(latest_alone || pulse_is_clear_of(train->latest, now)) ||
        fall <= rise + WAVE_EDGE_TICKS || (rise >= -1 && fall < now->count)) {
        return (pulse_view){PULSE_OTHER, 0};
    }
    if (rise >= -1) {
        return (pulse_view){PULSE_RISES, rise};
    }
    return (pulse_view){fall < now->count ? PULSE_FALLS : PULSE_ON, fall};
}

static int edge_start(pulse_view view)
{
    return (int)(view.offset_ticks + 1) - 1;
}

static void draw_edge(float *out, pulse_view view, double off, double on)
{
    const int start = edge_start(view);
    for (int i = start > 0 ? start : 0; i < start + WAVE_EDGE_TICKS; i++) {
        const double passed = clamp((i - view.offset_ticks) * 0.5 + 0.5, 0, 1);
        out[i] = (float)(off + (on - off) * (view.kind == PULSE_RISES ? passed : 1 - passed));
    }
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
    const pulse_view view = view_of(train, now);
    const float levels[2] = {(float)off, (float)(off + (on - off))};
    if (view.kind == PULSE_ON) {
        return wave_level(levels[1]);
    }
    if (view.kind == PULSE_OTHER) {
        return any_pulse_wave(train, now, off, on, room->at);
    }
    const int start = edge_start(view);
    const int end = start + WAVE_EDGE_TICKS;
    now->samples->fill(room->at, levels[view.kind == PULSE_FALLS], start);
    now->samples->fill(room->at + end, levels[view.kind == PULSE_RISES], now->count - end);
    draw_edge(room->at, view, off, on);
    return wave_stepped(room->at, start, now);
}

void pulse_stencil_init(pulse_stencil *stencil, double off, double on)
{
    stencil->off = off;
    stencil->on = on;
    for (int i = 0; i < 3 * STENCIL_FLAT_TICKS; i++) {
        stencil->at[i] = (float)(i / STENCIL_FLAT_TICKS == 1 ? off + (on - off) : off);
    }
}

wave pulse_stencil_wave(pulse_stencil *stencil, const pulse_train *train, const span *now)
{
    if (pulse_train_is_clear_of(train, now)) {
        return wave_level(stencil->off);
    }
    const pulse_view view = view_of(train, now);
    if (view.kind == PULSE_ON || view.kind == PULSE_OTHER) {
        return pulse_draw(train, now, stencil->off, stencil->on, &stencil->room);
    }
    const int start = edge_start(view);
    float *out = stencil->at + (view.kind == PULSE_RISES ? 1 : 2) * STENCIL_FLAT_TICKS - start;
    draw_edge(out, view, stencil->off, stencil->on);
    return wave_stepped(out, start, now);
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
