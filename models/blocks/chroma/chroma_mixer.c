#include "models/blocks/chroma/chroma_mixer.h"

oscillator chroma_mixer_carrier(const chroma_mixer *mixer, int64_t tick)
{
    const oscillator carrier = mixer->carrier;
    return (oscillator){carrier.phase + carrier.step * (uint32_t)(tick - mixer->carrier_tick),
                        carrier.step};
}

void chroma_mixer_tune(chroma_mixer *mixer, double hz, int64_t tick, sample_clock clock)
{
    mixer->carrier.phase = chroma_mixer_carrier(mixer, tick).phase;
    mixer->carrier.step = phase_from_turns(hz / clock.hz);
    mixer->carrier_tick = tick;
}

void chroma_mixer_run(const chroma_mixer *mixer, const span *now, const float *in, float *re,
                      float *im)
{
    const int shift = now->clock.slow_shift;
    now->filters->decimate(re, in + now->slow_offset, &mixer->filters[0], shift, now->slow_count);
    now->filters->decimate(im, in + now->slow_offset, &mixer->filters[1], shift, now->slow_count);
    const oscillator carrier = chroma_mixer_carrier(mixer, now->tick + now->slow_offset);
    const oscillator backwards = {0U - carrier.phase, 0U - (carrier.step << shift)};
    now->samples->rotate(re, im, re, im, backwards, 1, now->slow_count);
}
