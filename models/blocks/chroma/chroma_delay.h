/* The baseband 1H delay line, whose clock is locked to the line oscillator. It averages each line
 * of Cb and Cr with the one before, and brings them from the slow rate up to the clock. */
#ifndef MODELS_BLOCKS_CHROMA_CHROMA_DELAY_H
#define MODELS_BLOCKS_CHROMA_CHROMA_DELAY_H

#include "models/blocks/line_timing.h"
#include "sim/span.h"

enum {
    CHROMA_CB,
    CHROMA_CR,
    CHROMA_CHANNELS
};

typedef struct {
    bool averaging; /* if not, the present line passes alone */
    double last_zero_h_ticks;
    double delay_samples;
    trace input[CHROMA_CHANNELS];
    trace output[CHROMA_CHANNELS];
} chroma_delay;

void chroma_delay_init(chroma_delay *line, sample_clock clock);
void chroma_delay_update(chroma_delay *line, const line_timing *timing, sample_clock clock);

/* Where to write this span's slow samples. */
static inline float *chroma_delay_input(chroma_delay *line, const span *now, int channel)
{
    return trace_begin(&line->input[channel], now->slow_count);
}

void chroma_delay_run(chroma_delay *line, const span *now);

/* At the clock rate, in `room`. It keeps no state, so it may be skipped. */
static inline const float *chroma_delay_output(const chroma_delay *line, const span *now,
                                               int channel, span_buffer *room)
{
    return span_interpolate(now, trace_now(&line->output[channel]), room);
}

/* What bringing a signal up to the clock adds to a decoder's delay. */
static inline double chroma_delay_output_lag_s(sample_clock clock)
{
    return 1.5 / slow_rate_hz(clock);
}

#endif
