#include "models/blocks/sif/split_mixer.h"

#include "models/blocks/pif/grid.h"
#include "models/blocks/pif/levels.h"

/* Assumed. The AGC is slow enough to leave AM alone, and quick only when the output clips. */
#define AGC_S 16e-3
#define AGC_OVERLOAD_NEPERS_PER_S 2000
#define HEADROOM 3 /* of the output, over the regulated level */

enum {
    AGC_SAMPLE_TICKS = 64
};

void split_mixer_init(split_mixer *mixer, const split_mixer_figures *figures, sample_clock clock)
{
    *mixer = (split_mixer){.output_v = peak_v_from_dbuv(figures->output_dbuv)};
    agc_gain_init(&mixer->agc, &figures->agc);
    trace_init(&mixer->output, (int)(PIF_HISTORY_S * clock.hz));
}

/* `input` begins with the first sample from `tick` on. */
static void watch_input(split_mixer *mixer, envelope_samples input, int64_t tick, int count)
{
    const int stride = AGC_SAMPLE_TICKS >> input.shift;
    for (int i = (int)(-samples_before(tick, input.shift) & (stride - 1)); i < count; i += stride) {
        mixer->envelope_sum_v += sqrtf(input.re[i] * input.re[i] + input.im[i] * input.im[i]);
    }
}

/* The detector's level is of the block before this one, however the run is cut. */
static void regulate(split_mixer *mixer, const sound_detector *am, double clock_hz)
{
    const double whole =
        mixer->agc.value * mixer->envelope_sum_v * AGC_SAMPLE_TICKS / SOUND_BLOCK_TICKS;
    const double level = am ? am->level_v / mixer->output_v : whole;
    const double rate = whole > HEADROOM ? -AGC_OVERLOAD_NEPERS_PER_S : (1 - level) / AGC_S;
    agc_gain_multiply(&mixer->agc, 1 + rate * SOUND_BLOCK_TICKS / clock_hz);
    mixer->envelope_sum_v = 0;
}

second_if split_mixer_run(split_mixer *mixer, const span *now, envelope_wave input,
                          const vco_track *vco, const sound_detector *am)
{
    if (!input.samples) {
        split_mixer_rest(mixer);
        return (second_if){0};
    }
    span_buffer zeros;
    span_buffer unused;
    envelope_samples rest = envelope_sampled(input, now, &zeros);
    const oscillator center = envelope_center(input.center_hz, now->clock.hz, now->tick);
    const int count = samples_within(now->tick, now->count, rest.shift);
    float *out = trace_begin(&mixer->output, count);
    for (int run = 0, done = 0, at = 0; run < vco->count; run++) {
        oscillator beat = beat_with(center, done, vco->runs[run].wave);
        for (const int end = done + vco->runs[run].ticks; done < end;) {
            const int64_t tick = now->tick + done;
            const int ticks = ticks_on_grid(tick, SOUND_BLOCK_TICKS, end - done);
            const int samples = samples_within(tick, ticks, rest.shift);
            now->samples->rotate(out + at, unused.at, rest.re, rest.im,
                                 oscillator_sampled(beat, tick, rest.shift),
                                 (float)(mixer->agc.value * mixer->output_v), samples);
            watch_input(mixer, rest, tick, samples);
            beat.phase += beat.step * (uint32_t)ticks;
            rest.re += samples;
            rest.im += samples;
            at += samples;
            done += ticks;
            if (is_on_grid(tick + ticks, SOUND_BLOCK_TICKS)) {
                regulate(mixer, am, now->clock.hz);
            }
        }
    }
    const float limit_v = (float)(HEADROOM * mixer->output_v);
    now->samples->scale_clip(out, out, 1, 0, -limit_v, limit_v, count);
    return (second_if){out, rest.shift, 1};
}
