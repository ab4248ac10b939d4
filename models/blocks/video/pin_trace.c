#include "models/blocks/video/pin_trace.h"

void pin_trace_init(pin_trace *input, int history)
{
    trace_init(&input->signal, history);
    input->resting = true;
    input->level = 0;
    input->level_ticks = 0;
}

void pin_trace_record(pin_trace *input, const span *now, wave signal)
{
    float *samples = trace_begin(&input->signal, now->count);
    if (signal.samples || signal.level != input->level) {
        input->level = signal.level;
        input->level_ticks = 0;
    }
    if (signal.samples) {
        input->resting = false;
        now->samples->copy(samples, signal.samples, now->count);
        return;
    }
    input->resting = input->level_ticks >= input->signal.history;
    input->level_ticks += now->count;
    now->samples->fill(samples, signal.level, input->resting ? SPAN_MAX_TICKS : now->count);
}
