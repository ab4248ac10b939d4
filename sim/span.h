/* Spans and traces: how signals pass between blocks.
 *
 * A board runs in spans of up to SPAN_MAX_TICKS, cut wherever something changes state (a bus edge,
 * a loop's update) and wherever the caller's block ends. A block must give the same bits however it
 * is cut. So within a span it only applies fixed settings sample by sample, and it changes them
 * only between spans, at ticks that it chose itself, from what its traces recorded. */
#ifndef SIM_SPAN_H
#define SIM_SPAN_H

#include "sim/dsp/kernels.h"

#include <string.h>

enum {
    SPAN_MAX_TICKS = 1024,
    SPAN_END_TICKS = 32,
    TRACE_SHORT_HISTORY = 16,
    TRACE_MAX_HISTORY = 2048
};

typedef struct {
    double hz;
    jungle_cpu cpu;
    /* Narrow-band signals (colour difference, sync) are sampled at every tick that is a multiple of
     * 2^slow_shift, which gives 6 to 12 MHz. */
    int slow_shift;
} sample_clock;

typedef struct {
    int64_t tick; /* the first, counted from power-on */
    int count;
    int64_t slow_index; /* the first slow sample, counted from power-on */
    int slow_offset;    /* its tick within the span */
    int slow_count;
    sample_clock clock;
    const sample_kernels *samples;
    const filter_kernels *filters;
} span;

/* Room for one span of a signal that needs no history. */
typedef struct {
    _Alignas(64) float at[SPAN_MAX_TICKS + 2 * KERNEL_SLACK]; /* span_interpolate starts early */
} span_buffer;

/* One span of a signal, with the samples before it. */
typedef struct {
    int history, count;
    int start; /* of the span, in `store` */
    _Alignas(64) float store[TRACE_MAX_HISTORY + SPAN_MAX_TICKS + KERNEL_SLACK];
} trace;

sample_clock sample_clock_make(double hz, jungle_cpu cpu);
span span_make(sample_clock clock, int64_t tick, int count);

/* The first `count` ticks of a span. */
span span_head(const span *now, int count);

static inline double slow_rate_hz(sample_clock clock)
{
    return clock.hz / (1 << clock.slow_shift);
}

/* The first tick at or after `time` that is good for a loop's update: a multiple of 16, so that
 * spans are whole vectors. */
static inline int64_t update_tick(double time_ticks)
{
    return ((int64_t)ceil(time_ticks) + 15) & ~(int64_t)15;
}

void trace_init(trace *signal, int history);

/* The first whole vector that leaves room for the history before it. */
static inline int trace_home(int history)
{
    return history > TRACE_SHORT_HISTORY ? (history + 15) & ~15 : TRACE_SHORT_HISTORY;
}

/* Moves on to a new span and returns where to write it. Negative indices reach the history. */
static inline float *trace_begin(trace *signal, int count)
{
    const int history = signal->history;
    signal->start += signal->count;
    signal->count = count;
    /* A long history is cheaper to leave where it is, while there is room. */
    if (history <= TRACE_SHORT_HISTORY) {
        /* A copy of constant size needs no call. */
        float kept[TRACE_SHORT_HISTORY];
        memcpy(kept, signal->store + signal->start - TRACE_SHORT_HISTORY, sizeof kept);
        memcpy(signal->store, kept, sizeof kept);
        signal->start = TRACE_SHORT_HISTORY;
    } else if (signal->start > TRACE_MAX_HISTORY) {
        const int home = trace_home(history);
        memmove(signal->store + home - history, signal->store + signal->start - history,
                (size_t)history * sizeof *signal->store);
        signal->start = home;
    }
    return signal->store + signal->start;
}

/* Makes the history zero. */
static inline void trace_forget(trace *signal)
{
    signal->start = trace_home(signal->history);
    signal->count = 0;
    memset(signal->store, 0, (size_t)signal->start * sizeof *signal->store);
}

/* The span last begun. */
static inline const float *trace_now(const trace *signal)
{
    return signal->store + signal->start;
}

/* The mean between two instants, for a gated measurement made between spans. Both are in samples
 * relative to the next one to be written, so negative; they are held within the history. */
double trace_mean(const trace *signal, double from, double to);

/* For a signal that comes without its history. Returns its first SPAN_END_TICKS with theirs; past
 * those, the span is its own history. `ends` keeps no more than that, and serves for nothing else.
 */
const float *span_keep_ends(const span *now, const float *in, trace *ends);

/* Filters such a signal. `ends` has the filter's reach. */
void span_filter(const span *now, float *out, const float *in, const fir *filter, trace *ends);

/* Brings a slow signal, with 3 samples of history, up to the clock, 1.5 slow samples late. The
 * result lies in `room`. */
const float *span_interpolate(const span *now, const float *slow, span_buffer *room);

#endif
