/* Measurements that a pulse keys, for a processor that takes its timing from pins and so cannot
 * know beforehand when a line will begin. */
#ifndef MODELS_BLOCKS_VIDEO_KEYED_H
#define MODELS_BLOCKS_VIDEO_KEYED_H

#include "sim/pins.h"

/* Open between two ticks, while `control` is on the chosen side of the threshold. With only the
 * ticks given, it is open throughout them. */
typedef struct {
    int64_t from_tick, to_tick;
    wave control;
    float threshold;
    bool open_above;
} keying;

bool keying_search(const keying *key, const span *now, int *from, int *to);

/* Finds the next open stretch of a span. Start with `*to` at 0, and call until it returns false. */
static inline bool keying_next(const keying *key, const span *now, int *from, int *to)
{
    return key->to_tick > now->tick + *to && key->from_tick < now->tick + now->count &&
           *to < now->count && keying_search(key, now, from, to);
}

/* The first sample from `from` on whose tick is a multiple of `stride`, a power of two. */
static inline int first_on_stride(const span *now, int from, int stride)
{
    return from + (int)(-(now->tick + from) & (stride - 1));
}

/* All zeros is empty. */
typedef struct {
    int count;
    double sum_v;
    float low_v, high_v;
} level_tally;

/* Takes every `stride`-th tick of the open stretches. */
void level_tally_run(level_tally *tally, const span *now, wave signal, const keying *key,
                     int stride);

/* A capacitor-coupled input whose clamp a pulse closes. */
typedef struct {
    double bias_v;  /* where the clamp puts black on the pin itself */
    double black_v; /* in the signal as it arrives */
    bool held;      /* by a supply, which no clamp can move */
    double porch_sum_v;
    int porch_count;
} keyed_clamp;

static inline keyed_clamp keyed_clamp_at(double bias_v)
{
    return (keyed_clamp){.bias_v = bias_v, .black_v = bias_v};
}

/* Takes every `stride`-th tick of the open stretches for the porch. */
void keyed_clamp_listen(keyed_clamp *input, const span *now, wave signal, const keying *key,
                        int stride);
/* Listens to a pin. Returns its signal, from which `black_v` is still to be taken. */
wave keyed_clamp_run(keyed_clamp *input, const pin_bank *pins, int pin, const span *now,
                     const keying *key, int stride);
/* Once a line: charges the capacitor with what the pulses have let through. */
void keyed_clamp_update(keyed_clamp *input);

#endif
