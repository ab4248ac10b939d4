#include "models/parts/yc_separator.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/video/video_kernels.h"
#include "sim/dsp/response.h"

static const double NTSC_CYCLES_PER_LINE = 227.5;

/* Assumed. */
static const double DELAY_S = 300e-9, TOLERANCE = 2e-3;
static const double WIDE_CENTER_HZ = 4.1e6, NARROW_HALF_WIDTH_HZ = 1.4e6;

static phasor respond_narrow(const void *delay_s, double hz)
{
    const double gain =
        response_gaussian(hz - subcarrier_hz(JUNGLE_COLOR_NTSC), NARROW_HALF_WIDTH_HZ) *
        (1 - response_gaussian(hz, 0.9e6));
    return phasor_scale(response_delay(hz, *(const double *)delay_s), gain);
}

/* Two delays of half a cycle, which is all the band-pass that the decoder needs ahead of it. */
static void design_wide(fir *filter, int delay_ticks, sample_clock clock)
{
    const int half_cycle = (int)(0.5 * clock.hz / WIDE_CENTER_HZ + 0.5);
    *filter = (fir){.delay = delay_ticks - half_cycle, .count = 2 * half_cycle + 1, .sparse = true};
    filter->taps[0] = -0.25F;
    filter->taps[half_cycle] = 0.5F;
    filter->taps[filter->count - 1] = -0.25F;
}

void yc_separator_init(yc_separator *part, bool separate, sample_clock clock)
{
    const double carrier_hz = subcarrier_hz(JUNGLE_COLOR_NTSC);
    part->separate = separate;
    part->delay_ticks = (int)(DELAY_S * clock.hz + 0.5);
    const double delay_s = part->delay_ticks / clock.hz;
    design_wide(&part->wide, part->delay_ticks, clock);
    fir_design(&part->narrow, &(fir_spec){respond_narrow, &delay_s, clock.hz, TOLERANCE});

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

void yc_separator_select(yc_separator *part, bool ntsc)
{
    part->combing = ntsc && !part->separate;
}

void yc_separator_run(yc_separator *part, const span *now, const wave in[2], wave out[2])
{
    const float *video = line_memory_write(&part->video, now, in[0]);
    const float *chroma = video;
    if (part->combing) {
        float *combed = trace_begin(&part->chroma, now->count);
        const float weights[3] = {0.5F, -0.5F * part->line_weights[0],
                                  -0.5F * part->line_weights[1]};
        video_kernels_for(now->clock.cpu)
            ->comb(combed, video, part->line_ticks, weights, now->count);
        chroma = combed;
    } else if (part->separate) {
        chroma =
            memcpy(trace_begin(&part->chroma, now->count), wave_samples(in[1], now, &part->out[1]),
                   (size_t)now->count * sizeof *chroma);
    }
    now->filters->filter(part->out[1].at, chroma, part->combing ? &part->narrow : &part->wide,
                         now->count);
    out[0] = wave_of(video - part->delay_ticks);
    out[1] = wave_of(part->out[1].at);
    if (part->combing) {
        now->samples->mix(part->out[0].at, out[0].samples, 1, out[1].samples, -1, 0, now->count);
        out[0] = wave_of(part->out[0].at);
    }
}
