/* The front of a colour decoder: a filter, an oscillator and two mixers, which bring the chroma
 * band down to 0 Hz at the slow rate.
 *
 * The band-pass filter before the mixers and the low-pass filters after them are one complex
 * filter here, of which only every slow sample is computed. */
#ifndef MODELS_BLOCKS_CHROMA_CHROMA_MIXER_H
#define MODELS_BLOCKS_CHROMA_CHROMA_MIXER_H

#include "sim/span.h"

typedef struct {
    fir filters[2]; /* real and imaginary */
    oscillator carrier;
    int64_t carrier_tick; /* at which the oscillator has that phase */
} chroma_mixer;

/* From `tick` on, without a jump in phase. */
void chroma_mixer_tune(chroma_mixer *mixer, double hz, int64_t tick, sample_clock clock);
oscillator chroma_mixer_carrier(const chroma_mixer *mixer, int64_t tick);
/* Writes now->slow_count samples of each. `in` needs FIR_MAX_REACH samples of history. */
void chroma_mixer_run(const chroma_mixer *mixer, const span *now, const float *in, float *re,
                      float *im);

/* Indices into a slow trace, relative to the next sample to be written. */
typedef struct {
    int first, last;
} slow_gate;

/* For a measurement made at `update_at`. It leaves one sample of history before `first`. */
static inline slow_gate slow_gate_at(double from_tick, double to_tick, const trace *signal,
                                     int64_t update_at, sample_clock clock)
{
    const int ticks = 1 << clock.slow_shift;
    const int64_t next = (update_at + ticks - 1) >> clock.slow_shift;
    const int first = (int)clamp(ceil(from_tick / ticks) - (double)next, 1 - signal->history, -1);
    return (slow_gate){first, (int)clamp(floor(to_tick / ticks) - (double)next, first, -1)};
}

/* How many of the span's slow samples come before `tick`. */
static inline int slow_samples_before(const span *now, int64_t tick)
{
    const int64_t count = (tick >> now->clock.slow_shift) - now->slow_index;
    return count < 0 ? 0 : (int)(count < now->slow_count ? count : now->slow_count);
}

#endif
