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
    double sum = 0;
    for (int i = first; i <= last; i++) {
        sum += next[i];
    }
    return sum / (last - first + 1);
}

const float *span_interpolate(const span *now, const float *slow, span_buffer *room)
{
    const int shift = now->clock.slow_shift;
    /* A span that starts between slow samples finishes the group that the last one began. */
    const int behind = now->slow_offset > 0;
    now->filters->interpolate(room->at, slow - behind, shift, now->slow_count + behind);
    return room->at + (behind << shift) - now->slow_offset;
}
