#include "models/parts/yc_separator.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/video/video_kernels.h"
#include "sim/dsp/response.h"

static const double NTSC_CYCLES_PER_LINE = 227.5;

/* All assumed. */
static const double DELAY_S = 300e-9, TOLERANCE = 2e-3;
static const double BURST_FROM_S = 5.8e-6, BURST_TO_S = 7.4e-6;
static const double POWER_SHARE_PER_LINE = 1.0 / 64;
/* The share of the burst's power that the comb may leave in luma, to start and to go on. */
static const double LEAK_TO_START = 0.01, LEAK_TO_KEEP = 0.03;

typedef struct {
    double center_hz, half_width_hz, delay_s;
} pass_band;

static phasor respond(const void *context, double hz)
{
    const pass_band *band = context;
    const double gain = response_gaussian(hz - band->center_hz, band->half_width_hz) *
                        (1 - response_gaussian(hz, 0.9e6));
    return phasor_scale(response_delay(hz, band->delay_s), gain);
}

void yc_separator_init(yc_separator *part, bool separate, sample_clock clock)
{
    const double carrier_hz = subcarrier_hz(JUNGLE_COLOR_NTSC);
    part->separate = separate;
    part->clock_hz = clock.hz;
    part->delay_ticks = (int)(DELAY_S * clock.hz + 0.5);
    const double delay_s = part->delay_ticks / clock.hz;
    fir_design(&part->wide,
               &(fir_spec){respond, &(pass_band){4.1e6, 2.4e6, delay_s}, clock.hz, TOLERANCE});
    fir_design(&part->narrow,
               &(fir_spec){respond, &(pass_band){carrier_hz, 1.1e6, delay_s}, clock.hz, TOLERANCE});

    /* These weights place the subcarrier between two ticks with no loss. */
    const double step_turns = carrier_hz / clock.hz;
    const double ticks = NTSC_CYCLES_PER_LINE / step_turns;
    part->line_ticks = (int)ticks;
    const double fraction = ticks - part->line_ticks;
    part->line_weights[0] = (float)(sine(step_turns * (1 - fraction)) / sine(step_turns));
    part->line_weights[1] = (float)(sine(step_turns * fraction) / sine(step_turns));
    trace_init(&part->chroma, (int)fmax(fir_reach(&part->wide), fir_reach(&part->narrow)));
    line_memory_init(&part->video, clock);
}

/* Differences over half a cycle leave the burst without the porch that it stands on. */
static void compare_bursts(yc_separator *part, double zero_h)
{
    const float *end = line_memory_end(&part->video);
    const int half_cycle = (int)(part->line_ticks / (2 * NTSC_CYCLES_PER_LINE) + 0.5);
    const int earliest = part->line_ticks + half_cycle + 1 - part->video.history;
    const int last = (int)clamp(zero_h + BURST_TO_S * part->clock_hz, earliest, -1);
    double sum_power = 0;
    double gap_power = 0;
    for (int i = (int)clamp(zero_h + BURST_FROM_S * part->clock_hz, earliest, last); i < last;
         i++) {
        const float *before = end + i - part->line_ticks;
        const double burst = end[i] - end[i - half_cycle];
        const double last_burst = part->line_weights[0] * (before[0] - before[-half_cycle]) +
                                  part->line_weights[1] * (before[-1] - before[-1 - half_cycle]);
        sum_power += (burst + last_burst) * (burst + last_burst);
        gap_power += (burst - last_burst) * (burst - last_burst);
    }
    part->sum_power = approach(part->sum_power, sum_power, POWER_SHARE_PER_LINE);
    part->gap_power = approach(part->gap_power, gap_power, POWER_SHARE_PER_LINE);
}

void yc_separator_update(yc_separator *part, const line_timing *timing, int64_t tick, bool ntsc)
{
    if (timing->event != LINE_AFTER_BURST) {
        return;
    }
    part->ntsc = ntsc && !part->separate;
    if (part->ntsc && !timing->v_blanking) {
        compare_bursts(part, timing->zero_h_ticks - (double)tick);
    }
    const double leak = part->combing ? LEAK_TO_KEEP : LEAK_TO_START;
    part->combing = part->ntsc && part->sum_power < leak * part->gap_power;
}

void yc_separator_run(yc_separator *part, const span *now, const wave in[2], wave out[2])
{
    const float *video = line_memory_write(&part->video, now, in[0]);
    float *chroma = trace_begin(&part->chroma, now->count);
    if (part->combing) {
        const float weights[3] = {0.5F, -0.5F * part->line_weights[0],
                                  -0.5F * part->line_weights[1]};
        video_kernels_for(now->clock.cpu)
            ->comb(chroma, video, part->line_ticks, weights, now->count);
    } else {
        memcpy(chroma, part->separate ? wave_samples(in[1], now, &part->out[1]) : video,
               (size_t)now->count * sizeof *chroma);
    }
    now->filters->filter(part->out[1].at, chroma, part->ntsc ? &part->narrow : &part->wide,
                         now->count);
    out[0] = wave_of(video - part->delay_ticks);
    out[1] = wave_of(part->out[1].at);
    if (part->ntsc) {
        now->samples->mix(part->out[0].at, out[0].samples, 1, out[1].samples, -1, 0, now->count);
        out[0] = wave_of(part->out[0].at);
    }
}
