#include "models/parts/line_doubler.h"

static const polyphase_shape SHAPE = {LINE_DOUBLER_TAPS, LINE_DOUBLER_PHASE_BITS};
static const double CUTOFF = 0.24, KAISER_BETA = 5; /* what can be doubled without aliasing */

/* All assumed. Times are after a sweep's 0H. */
static const double DRIVE_WIDTH_S = 6e-6;
static const double CLAMP_FROM_S = 3.8e-6, CLAMP_TO_S = 4.6e-6;
static const double STOP_FROM_S = -1.5e-6, STOP_TO_S = 6.8e-6;

/* In lines of the input, from where the sandcastle shows field blanking. */
enum {
    BLANKED_LINES = 14,
    EMPTY_LINES_AFTER = 26,
    EMPTY_LINES_BEFORE = 9,
    LONGEST_FIELD = 1000
};

void line_doubler_init(line_doubler *part, sample_clock clock)
{
    part->clock_hz = clock.hz;
    polyphase_design(part->table, SHAPE, CUTOFF, KAISER_BETA);
    for (int channel = 0; channel < LINE_DOUBLER_CHANNELS; channel++) {
        line_memory_init(&part->lines[channel], clock);
    }
}

static doubled_sweep plan_sweep(line_doubler *part, double zero_h_ticks, double source_ticks)
{
    const double hz = part->clock_hz;
    const double drive_ticks = zero_h_ticks - LINE_DOUBLER_DRIVE_LEAD_S * hz;
    pulse_add(&part->drive, drive_ticks, drive_ticks + DRIVE_WIDTH_S * hz);
    pulse_add(&part->clamp, zero_h_ticks + CLAMP_FROM_S * hz, zero_h_ticks + CLAMP_TO_S * hz);
    pulse_add(&part->line_stop, zero_h_ticks + STOP_FROM_S * hz, zero_h_ticks + STOP_TO_S * hz);
    const double first = ceil(zero_h_ticks);
    const double from = source_ticks + 2 * (first - zero_h_ticks) - polyphase_lead(SHAPE);
    return (doubled_sweep){(int64_t)first, (int64_t)floor(from),
                           (uint32_t)((from - floor(from)) * 0x1p32)};
}

void line_doubler_update(line_doubler *part, const line_timing *timing)
{
    if (timing->event != LINE_AFTER_BURST) {
        return;
    }
    if (timing->field_began) {
        part->field_lines = part->field_line;
        part->field_line = 0;
    }
    const int line = part->field_line;
    part->field_line += line < LONGEST_FIELD;

    const double half_line = 0.5 * timing->period_ticks;
    const double first = timing->zero_h_ticks + half_line + LINE_DOUBLER_LAG_S * part->clock_hz;
    part->sweeps[0] = part->sweeps[2];
    part->sweeps[1] = plan_sweep(part, first, timing->zero_h_ticks);
    part->sweeps[2] = plan_sweep(part, first + half_line, timing->zero_h_ticks);
    pulse_switch(&part->field_blanking, line < BLANKED_LINES, first);
    pulse_switch(&part->field_stop,
                 line < EMPTY_LINES_AFTER || line > part->field_lines - EMPTY_LINES_BEFORE, first);
}

/* Plays a sweep from the span's sample `from` on. Where it would read what has not been written
 * yet or has been forgotten, as when the line rate jumps, the output is 0 V. */
static void play(const line_doubler *part, const doubled_sweep *sweep, const span *now,
                 const float *in, int from, int to, float *out)
{
    const int64_t first =
        sweep->source_tick + 2 * (now->tick + from - sweep->first_tick) - now->tick;
    const int64_t age = from - first; /* falls by one for each sample played */
    const bool remembered = now->tick + from >= sweep->first_tick &&
                            sweep->first_tick - sweep->source_tick <= part->lines[0].history;
    const int64_t playable = remembered ? age - LINE_DOUBLER_TAPS : 0;
    const int count = (int)clamp((double)playable, 0, to - from);
    if (count > 0) {
        now->filters->resample(out + from, in + first, part->table, SHAPE, sweep->source_fraction,
                               (uint64_t)2 << 32, count);
    }
    now->samples->fill(out + from + count, 0, to - from - count);
}

void line_doubler_run(line_doubler *part, const span *now, wave signals[LINE_DOUBLER_CHANNELS])
{
    for (int channel = 0; channel < LINE_DOUBLER_CHANNELS; channel++) {
        const float *in = line_memory_write(&part->lines[channel], now, signals[channel]);
        int done = 0;
        for (int i = 0; i < LINE_DOUBLER_SWEEPS; i++) {
            const int end = i + 1 < LINE_DOUBLER_SWEEPS
                                ? (int)clamp((double)(part->sweeps[i + 1].first_tick - now->tick),
                                             done, now->count)
                                : now->count;
            if (end > done) {
                play(part, &part->sweeps[i], now, in, done, end, part->out[channel].at);
            }
            done = end;
        }
        signals[channel] = wave_of(part->out[channel].at);
    }
}

wave line_doubler_keys(const line_doubler *part, const span *now, double stop_v, double clamp_v,
                       span_buffer *room)
{
    wave keys = pulse_wave(&part->line_stop, now, 0, stop_v, room);
    keys = pulse_overlay(keys, &part->field_stop, stop_v, now, room);
    return pulse_overlay(keys, &part->clamp, clamp_v, now, room);
}
