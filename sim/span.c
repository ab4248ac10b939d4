#include "sim/span.h"

sample_clock sample_clock_make(double hz, jungle_cpu cpu)
{
    sample_clock clock = {.hz = hz, .cpu = cpu, .slow_shift = 1};
    while (clock.slow_shift < DECIMATE_MAX_SHIFT && slow_rate_hz(clock) >= 12e6) {
        clock.slow_shift++;
    }
    return clock;
}

span span_make(sample_clock clock, int64_t tick, int count)
{
    const int64_t round_up = (1 << clock.slow_shift) - 1;
    const int64_t first = (tick + round_up) >> clock.slow_shift;
    return (span){
        .tick = tick,
        .count = count,
        .slow_index = first,
        .slow_offset = (int)((first << clock.slow_shift) - tick),
        .slow_count = (int)(((tick + count + round_up) >> clock.slow_shift) - first),
        .clock = clock,
        .samples = sample_kernels_for(clock.cpu),
        .filters = filter_kernels_for(clock.cpu),
    };
}

span span_head(const span *now, int count)
{
    const int shift = now->clock.slow_shift;
    span head = *now;
    head.count = count;
    head.slow_count = (count - now->slow_offset + (1 << shift) - 1) >> shift;
    return head;
}

void trace_init(trace *signal, int history)
{
    memset(signal, 0, sizeof *signal);
    signal->history = history < TRACE_MAX_HISTORY ? history : TRACE_MAX_HISTORY;
    signal->start = trace_home(signal->history);
}

double trace_mean(const trace *signal, double from, double to)
{
    const float *next = trace_now(signal) + signal->count;
    const int first = (int)clamp(ceil(from), -signal->history, -1);
    const int last = (int)clamp(floor(to), first, -1);
    /* In columns, so that the additions need not wait for each other. */
    double sums[4] = {0};
    int i = first;
    for (; i + 3 <= last; i += 4) {
        for (int column = 0; column < 4; column++) {
            sums[column] += next[i + column];
        }
    }
    for (; i <= last; i++) {
        sums[0] += next[i];
    }
    return ((sums[0] + sums[2]) + (sums[1] + sums[3])) / (last - first + 1);
}

const float *span_keep_ends(const span *now, const float *in, trace *ends)
{
    float *kept = trace_begin(ends, now->count);
    const int tail = now->count - SPAN_END_TICKS;
    /* Copies of constant size need no call. A shorter span has slack. */
    memcpy(kept, in, SPAN_END_TICKS * sizeof *in);
    if (tail > 0) {
        memcpy(kept + tail, in + tail, SPAN_END_TICKS * sizeof *in);
    }
    return kept;
}

void span_filter(const span *now, float *out, const float *in, const fir *filter, trace *ends)
{
    const int head = now->count < SPAN_END_TICKS ? now->count : SPAN_END_TICKS;
    now->filters->filter(out, span_keep_ends(now, in, ends), filter, head);
    now->filters->filter(out + head, in + head, filter, now->count - head);
}

const float *span_interpolate(const span *now, const float *slow, span_buffer *room)
{
    const int shift = now->clock.slow_shift;
    /* A span that starts between slow samples finishes the group that the last one began. */
    const int behind = now->slow_offset > 0;
    now->filters->interpolate(room->at, slow - behind, shift, now->slow_count + behind);
    return room->at + (behind << shift) - now->slow_offset;
}
