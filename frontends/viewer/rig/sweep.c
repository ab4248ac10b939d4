#include "frontends/viewer/rig/sweep.h"

#include <math.h>

bool sweep_setup_equal(const sweep_setup *a, const sweep_setup *b)
{
    for (int i = 0; i < SCOPE_CHANNELS; i++) {
        if (a->pins[i] != b->pins[i]) {
            return false;
        }
    }
    return a->trigger == b->trigger && a->line == b->line && a->division_s == b->division_s;
}

int lines_per_frame(int field_hz)
{
    return field_hz == 60 ? 525 : 625;
}

double sweep_longest_s(const sweep_setup *setup, int field_hz)
{
    const double fields = setup->trigger == TRIGGER_LINE ? 2 : 1;
    const double margin_s = 2e-3;
    return fields / field_hz + SCOPE_DIVISIONS * setup->division_s + margin_s;
}

void sweep_arm(sweep *scope, const sweep_setup *setup, int64_t not_before)
{
    scope->trace.setup = *setup;
    scope->trace.complete = false;
    scope->triggered = false;
    scope->not_before = not_before;
}

/* The tick of the graticule's left edge at the next trigger, going by the chip's own counters. */
static double next_left_edge(const sweep_setup *setup, const jungle_board *board)
{
    const jungle_scan scan = jungle_board_scan(board);
    const int lines = lines_per_frame(jungle_board_reception(board).field_hz);
    const bool on_line = setup->trigger == TRIGGER_LINE;
    const double period = (on_line ? lines : lines / 2.0) * scan.line_ticks;
    const double edge = scan.zero_h_tick +
                        ((on_line ? setup->line : 1) - scan.line) * scan.line_ticks -
                        setup->division_s * jungle_board_clock_hz(board);
    return edge + ceil(((double)jungle_board_tick(board) - edge) / period) * period;
}

static void begin_sweep(sweep *scope, double left_edge, double clock_hz)
{
    sweep_trace *trace = &scope->trace;
    const double ticks = SCOPE_DIVISIONS * trace->setup.division_s * clock_hz;
    const double per_bin = ceil(ticks / (SWEEP_BINS - 3));
    scope->triggered = true;
    scope->first_tick = (int64_t)floor(left_edge);
    scope->ticks_per_bin = (int64_t)per_bin;
    trace->left_bin = (left_edge - floor(left_edge)) / per_bin;
    trace->width_bins = ticks / per_bin;
    trace->bins = (int)trace->width_bins + 3;
    for (int channel = 0; channel < SCOPE_CHANNELS; channel++) {
        for (int bin = 0; bin < trace->bins; bin++) {
            trace->low[channel][bin] = INFINITY;
            trace->high[channel][bin] = -INFINITY;
        }
    }
}

/* A pin that is on two channels is probed once, for the first of them. */
static int first_channel_with(const sweep_setup *setup, const jungle_pin *pin)
{
    int channel = 0;
    while (setup->pins[channel] != pin) {
        channel++;
    }
    return channel;
}

void sweep_prepare(sweep *scope, const jungle_board *board, size_t ticks, jungle_io *io)
{
    const sweep_setup *setup = &scope->trace.setup;
    const int64_t now = jungle_board_tick(board);
    if (scope->trace.complete || now < scope->not_before) {
        return;
    }
    if (!scope->triggered) {
        const double left_edge = next_left_edge(setup, board);
        if (!(left_edge < (double)now + (double)ticks)) {
            return;
        }
        begin_sweep(scope, left_edge, jungle_board_clock_hz(board));
    }
    io->probes = scope->probes;
    for (int channel = 0; channel < SCOPE_CHANNELS; channel++) {
        const jungle_pin *pin = setup->pins[channel];
        if (pin && first_channel_with(setup, pin) == channel) {
            float *quadrature =
                pin->unit == JUNGLE_UNIT_ENVELOPE ? scope->samples[channel][1] : NULL;
            scope->probes[io->probe_count++] =
                (jungle_probe){pin->number, scope->samples[channel][0], quadrature};
        }
    }
}

/* Several running extremes side by side, which the compiler can keep in one vector. */
static void widen(const float *samples, int64_t count, float *low, float *high)
{
    enum {
        LANES = 8
    };
    float lows[LANES];
    float highs[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        lows[lane] = highs[lane] = samples[count - 1 > lane ? count - 1 - lane : 0];
    }
    for (int64_t i = 0; i + LANES <= count; i += LANES) {
#pragma GCC unroll 1
        for (int lane = 0; lane < LANES; lane++) {
            const float value = samples[i + lane];
            lows[lane] = value < lows[lane] ? value : lows[lane];
            highs[lane] = value > highs[lane] ? value : highs[lane];
        }
    }
    for (int lane = 0; lane < LANES; lane++) {
        *low = lows[lane] < *low ? lows[lane] : *low;
        *high = highs[lane] > *high ? highs[lane] : *high;
    }
}

static void reduce(sweep *scope, int channel, int64_t tick, int64_t ticks)
{
    sweep_trace *trace = &scope->trace;
    const jungle_pin *pin = trace->setup.pins[channel];
    const int probed = first_channel_with(&trace->setup, pin);
    float *samples = scope->samples[probed][0];
    if (pin->unit == JUNGLE_UNIT_ENVELOPE && probed == channel) {
        const float *quadrature = scope->samples[probed][1];
        for (int64_t i = 0; i < ticks; i++) {
            samples[i] = sqrtf(samples[i] * samples[i] + quadrature[i] * quadrature[i]);
        }
    }
    const int64_t start = scope->first_tick - tick;
    int64_t at = start > 0 ? start : 0;
    for (int64_t bin = (at - start) / scope->ticks_per_bin; bin < trace->bins && at < ticks;
         bin++) {
        const int64_t bin_end = start + (bin + 1) * scope->ticks_per_bin;
        const int64_t end = bin_end < ticks ? bin_end : ticks;
        widen(samples + at, end - at, &trace->low[channel][bin], &trace->high[channel][bin]);
        at = end;
    }
}

bool sweep_collect(sweep *scope, int64_t tick, size_t ticks)
{
    sweep_trace *trace = &scope->trace;
    if (!scope->triggered || trace->complete) {
        return false;
    }
    for (int channel = 0; channel < SCOPE_CHANNELS; channel++) {
        if (trace->setup.pins[channel]) {
            reduce(scope, channel, tick, (int64_t)ticks);
        }
    }
    trace->complete =
        tick + (int64_t)ticks >= scope->first_tick + trace->bins * scope->ticks_per_bin;
    return trace->complete;
}
