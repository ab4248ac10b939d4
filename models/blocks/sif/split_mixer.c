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

void split_mixer_init(split_mixer *mixer, const split_mixer_figures *figures)
{
    *mixer = (split_mixer){.output_v = peak_v_from_dbuv(figures->output_dbuv)};
    agc_gain_init(&mixer->agc, &figures->agc);
}

static void watch_input(split_mixer *mixer, const span *now, const float *re, const float *im,
                        int from, int to)
{
    const int first = from + (int)(-(now->tick + from) & (AGC_SAMPLE_TICKS - 1));
    for (int i = first; i < to; i += AGC_SAMPLE_TICKS) {
        mixer->envelope_sum_v += sqrtf(re[i] * re[i] + im[i] * im[i]);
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

wave split_mixer_run(split_mixer *mixer, const span *now, envelope_wave input, const vco_track *vco,
                     const sound_detector *am, span_buffer *room)
{
    if (!input.samples) {
        agc_gain_release(&mixer->agc);
        mixer->envelope_sum_v = 0;
        return wave_level(0);
    }
    span_buffer zeros;
    span_buffer unused;
    const float *im = envelope_quadrature(input, now, &zeros);
    const oscillator center = envelope_center(input.center_hz, now->clock.hz, now->tick);
    for (int run = 0, done = 0; run < vco->count; run++) {
        oscillator beat = beat_with(center, done, vco->runs[run].wave);
        for (const int end = done + vco->runs[run].ticks; done < end;) {
            const int ticks = ticks_on_grid(now->tick + done, SOUND_BLOCK_TICKS, end - done);
            now->samples->rotate(room->at + done, unused.at, input.samples + done, im + done, beat,
                                 (float)(mixer->agc.value * mixer->output_v), ticks);
            watch_input(mixer, now, input.samples, im, done, done + ticks);
            beat.phase += beat.step * (uint32_t)ticks;
            done += ticks;
            if (is_on_grid(now->tick + done, SOUND_BLOCK_TICKS)) {
                regulate(mixer, am, now->clock.hz);
            }
        }
    }
    const float limit_v = (float)(HEADROOM * mixer->output_v);
    now->samples->scale_clip(room->at, room->at, 1, 0, -limit_v, limit_v, now->count);
    return wave_of(room->at);
}
