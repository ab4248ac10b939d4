#include "models/parts/yc_separator.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/video/video_kernels.h"
#include "sim/dsp/response.h"

static const double NTSC_CYCLES_PER_LINE = 227.5;

/* Assumed, as are the pass bands. */
static const double DELAY_S = 300e-9, TOLERANCE = 2e-3;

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

void yc_separator_select(yc_separator *part, bool ntsc)
{
    part->combing = ntsc && !part->separate;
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
    now->filters->filter(part->out[1].at, chroma, part->combing ? &part->narrow : &part->wide,
                         now->count);
    out[0] = wave_of(video - part->delay_ticks);
    out[1] = wave_of(part->out[1].at);
    if (part->combing) {
        now->samples->mix(part->out[0].at, out[0].samples, 1, out[1].samples, -1, 0, now->count);
        out[0] = wave_of(part->out[0].at);
    }
}
