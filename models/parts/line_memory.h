/* A signal with more than a line of history, which is too much to move for every span as a trace
 * does. */
#ifndef MODELS_PARTS_LINE_MEMORY_H
#define MODELS_PARTS_LINE_MEMORY_H

#include "sim/pins.h"

#define LINE_MEMORY_S 76e-6

enum {
    LINE_MEMORY_MAX_TICKS = 8208, /* at the fastest clock */
    LINE_MEMORY_ROOM = 2 * LINE_MEMORY_MAX_TICKS + SPAN_MAX_TICKS
};

typedef struct {
    int history, end;
    _Alignas(64) float store[LINE_MEMORY_ROOM + KERNEL_SLACK];
} line_memory;

/* `memory` must be zeroed. */
static inline void line_memory_init(line_memory *memory, sample_clock clock)
{
    memory->history = trace_home((int)lesser(LINE_MEMORY_S * clock.hz, LINE_MEMORY_MAX_TICKS));
    memory->end = memory->history;
}

/* Just past the last sample written. */
static inline const float *line_memory_end(const line_memory *memory)
{
    return memory->store + memory->end;
}

/* Returns where the span now lies. Negative indices reach the history. */
static inline const float *line_memory_write(line_memory *memory, const span *now, wave signal)
{
    if (memory->end > LINE_MEMORY_ROOM - SPAN_MAX_TICKS) {
        now->samples->copy(memory->store, line_memory_end(memory) - memory->history,
                           memory->history);
        memory->end = memory->history;
    }
    float *samples = memory->store + memory->end;
    if (signal.samples) {
        now->samples->copy(samples, signal.samples, now->count);
    } else {
        now->samples->fill(samples, signal.level, now->count);
    }
    memory->end += now->count;
    return samples;
}

#endif
