/* What the run-in must be, from the opening of the signal. */
#include "stimuli/source/run_in.h"

#include "stimuli/capture/journal.h"
#include "stimuli/survey/channel.h"
#include "stimuli/survey/gate.h"

#include <stdlib.h>

enum {
    CARRIER_READINGS = 512,
    RETRY_LINES = 100,
    /* A capture too short to show a vertical sync starts this many half lines after one. */
    SHORT_CAPTURE_HALF_LINES = 60
};

typedef struct {
    pulse_train train;
    spectrum lines;
    gate window;
} planning_room;

/* Follows a carrier near `cycles` through readings `spacing` ticks apart. */
static carrier_wave follow_carrier(gate *window, const signal_view *view, double cycles,
                                   double spacing)
{
    gate_design(window, cycles, 0, 2 * spacing);
    const phasor first = gate_read(window, view, 0);
    phasor before = first;
    phasor turning = {0, 0};
    for (int i = 1; i < CARRIER_READINGS; i++) {
        const phasor now = gate_read(window, view, i * spacing);
        turning = phasor_add(turning, phasor_multiply(now, phasor_conjugate(before)));
        before = now;
    }
    const double drift = angle_of(turning) / spacing;
    return (carrier_wave){phasor_multiply(first, phasor_at(-drift * spacing)), cycles + drift};
}

static void plan_carriers(run_in *plan, planning_room *room, signal_view *view,
                          jungle_system system)
{
    const double reach = 1.2e6 / plan->clock_hz;
    spectrum_measure(&room->lines, view);
    const double found = spectrum_peak(&room->lines, -reach, reach, NULL, 0, 0);
    if (isnan(found)) {
        return;
    }
    plan->picture = follow_carrier(&room->window, view, found, floor(8e-6 * plan->clock_hz));
    view->carrier = plan->picture.cycles;
    const double sound = view->carrier + channel_sound_hz(system) / plan->clock_hz;
    plan->sound = follow_carrier(&room->window, view, sound, floor(3e-6 * plan->clock_hz));
    /* Its frequency is the system's; what the readings add to that is the programme. */
    plan->sound.at_zero = phasor_multiply(
        plan->sound.at_zero, phasor_at((plan->sound.cycles - sound) * 3e-6 * plan->clock_hz));
    plan->sound.cycles = sound;
}

/* Fills in what the opening was too short to show. */
static void complete_vertical(raster_timing *timing, double clock_hz)
{
    vertical_sync *vertical = &timing->vertical;
    const bool is_60 = timing_field_hz(timing, clock_hz) == 60;
    const int length = is_60 ? 6 : 5;
    const int field_length = is_60 ? 525 : 625;
    if (vertical->found && !vertical->cut) {
        vertical->field_length = vertical->field_length ? vertical->field_length : field_length;
    } else if (vertical->found || 2 * timing->lines[timing->line_count - 1].number < field_length) {
        const int start = vertical->found ? vertical->start + vertical->length - length
                                          : -SHORT_CAPTURE_HALF_LINES;
        *vertical = (vertical_sync){true, false, start, length, length, true, field_length};
    }
}

static void plan_rest(run_in *plan, const signal_view *opening)
{
    const size_t count = (size_t)lesser((double)opening->count, plan->clock_hz / LINE_625_HZ);
    plan->rest[0] = mean_of(opening->re, count);
    plan->rest[1] = opening->im ? mean_of(opening->im, count) : 0;
}

static void plan_signal(run_in *plan, planning_room *room, signal_view view, const float *second,
                        size_t skipped, double period_ticks)
{
    view.re += skipped;
    view.im = view.im ? view.im + skipped : NULL;
    view.count -= skipped;
    plan->has_sync = timing_measure(&room->train, &view, period_ticks, &plan->timing);
    if (!plan->has_sync) {
        return;
    }
    view.re = plan->signal == JUNGLE_SIGNAL_YC ? second + skipped : view.re;
    plan->color = color_measure(&view, &plan->timing, plan->clock_hz);
    complete_vertical(&plan->timing, plan->clock_hz);
    plan->timing.origin += (double)skipped;
    plan->color.phase -= plan->color.hz / plan->clock_hz * (double)skipped;
}

bool run_in_plan(run_in *plan, const signal_view *opening, double period_ticks,
                 jungle_system system, jungle_error *error)
{
    planning_room *room = allocate(1, sizeof *room, error);
    if (!room) {
        return false;
    }
    *plan = (run_in){.signal = plan->signal, .clock_hz = plan->clock_hz, .cpu = plan->cpu};
    signal_view view = *opening;
    view.modulated = plan->signal == JUNGLE_SIGNAL_IF;
    view.im = view.modulated ? opening->im : NULL;
    if (view.modulated) {
        plan_carriers(plan, room, &view, system);
    }
    plan_rest(plan, opening);
    const size_t stride = (size_t)(RETRY_LINES * period_ticks);
    /* A file may open with a few milliseconds of nothing, which a locked set rides through. */
    for (size_t skipped = 0; !plan->has_sync && skipped <= opening->count / 2; skipped += stride) {
        plan_signal(plan, room, view, opening->im, skipped, period_ticks);
    }
    free(room);
    return true;
}
