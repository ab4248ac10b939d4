#include "models/blocks/video/keyed.h"

static const double CHARGE_PER_LINE = 0.25; /* assumed */

static int index_in(const span *now, int64_t tick)
{
    if (tick <= now->tick) {
        return 0;
    }
    return tick < now->tick + now->count ? (int)(tick - now->tick) : now->count;
}

bool keying_search(const keying *key, const span *now, int *from, int *to)
{
    const int first = index_in(now, key->from_tick);
    const int end = index_in(now, key->to_tick);
    *from = first > *to ? first : *to;
    if (*from < end) {
        *from = wave_find(key->control, key->threshold, key->open_above, now, *from);
    }
    if (*from >= end) {
        return false;
    }
    const int closes = wave_find(key->control, key->threshold, !key->open_above, now, *from);
    *to = closes < end ? closes : end;
    return true;
}

void level_tally_run(level_tally *tally, const span *now, wave signal, const keying *key,
                     int stride)
{
    const float *samples = signal.samples ? signal.samples : &signal.level;
    const ptrdiff_t mask = signal.samples ? -1 : 0;
    for (int from = 0, to = 0; keying_next(key, now, &from, &to);) {
        level_tally sums = tally->count ? *tally : (level_tally){0, 0, INFINITY, -INFINITY};
        for (ptrdiff_t i = first_on_stride(now, from, stride); i < to; i += stride) {
            const float level = samples[i & mask];
            sums.low_v = sums.low_v < level ? sums.low_v : level;
            sums.high_v = sums.high_v > level ? sums.high_v : level;
            sums.sum_v += level;
            sums.count++;
        }
        *tally = sums;
    }
}

void keyed_clamp_listen(keyed_clamp *input, const span *now, wave signal, const keying *key,
                        int stride)
{
    for (int from = 0, to = 0; keying_next(key, now, &from, &to);) {
        span_buffer room;
        const float *samples = wave_samples(signal, now, &room);
        double sum_v = input->porch_sum_v;
        int count = 0;
        for (ptrdiff_t i = first_on_stride(now, from, stride); i < to; i += stride, count++) {
            sum_v += samples[i];
        }
        input->porch_sum_v = sum_v;
        input->porch_count += count;
    }
}

wave keyed_clamp_run(keyed_clamp *input, const pin_bank *pins, int pin, const span *now,
                     const keying *key, int stride)
{
    const wave signal = pin_read(pins, pin);
    input->held = pins->pin[pin].forced && !signal.samples;
    keyed_clamp_listen(input, now, signal, key, stride);
    return signal;
}

void keyed_clamp_update(keyed_clamp *input)
{
    if (input->held) {
        input->black_v = input->bias_v;
    } else if (input->porch_count > 0) {
        input->black_v =
            approach(input->black_v, input->porch_sum_v / input->porch_count, CHARGE_PER_LINE);
    }
    input->porch_sum_v = 0;
    input->porch_count = 0;
}
