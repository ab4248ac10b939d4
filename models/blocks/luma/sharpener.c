#include "models/blocks/luma/sharpener.h"

#include "models/blocks/video/video_kernels.h"
#include "sim/dsp/response.h"

static const double TOLERANCE = 2e-3;
static const double HISTORY_S = 1.5e-6;

typedef struct {
    double peak_hz, delay_s;
} band;

/* Assumed shapes: the second and the first derivative of a Gaussian, each 1 at its peak. */
static phasor respond_detail(const void *context, double hz)
{
    const band *shape = context;
    const double square = hz * hz / (shape->peak_hz * shape->peak_hz);
    return phasor_scale(response_delay(hz, shape->delay_s), square * exponential(1 - square));
}

static phasor respond_slope(const void *context, double hz)
{
    const band *shape = context;
    const double ratio = hz / shape->peak_hz;
    return phasor_multiply(response_delay(hz, shape->delay_s),
                           (phasor){0, ratio * exponential((1 - ratio * ratio) / 2)});
}

void detail_filter_design(fir *filter, double peak_hz, double delay_s, sample_clock clock)
{
    fir_design(filter, &(fir_spec){respond_detail, &(band){peak_hz, delay_s}, clock.hz, TOLERANCE});
}

void slope_filter_design(fir *filter, double peak_hz, double delay_s, sample_clock clock)
{
    fir_design(filter, &(fir_spec){respond_slope, &(band){peak_hz, delay_s}, clock.hz, TOLERANCE});
}

void sharpener_init(sharpener *stage, double delay_s, sample_clock clock)
{
    stage->controls = (sharpener_controls){.peak_gain = 1};
    stage->delay_ticks = (int)(delay_s * clock.hz + 0.5);
    trace_init(&stage->input, (int)greater(HISTORY_S * clock.hz, FIR_MAX_REACH));
}

void sharpener_set(sharpener *stage, const sharpener_controls *controls, sample_clock clock)
{
    sharpener_controls wanted = *controls;
    /* Softening is a plain low-pass filter. */
    if (wanted.peak_gain < 1) {
        wanted.core_v = 0;
        wanted.skew_s = 0;
    }
    if (wanted.peak_hz != stage->controls.peak_hz || wanted.skew_s != stage->controls.skew_s) {
        detail_filter_design(&stage->detail, wanted.peak_hz,
                             stage->delay_ticks / clock.hz + wanted.skew_s, clock);
    }
    stage->controls = wanted;
}

const float *sharpener_run(const sharpener *stage, const span *now, span_buffer *room)
{
    const float *input = trace_now(&stage->input);
    const float *direct = input - stage->delay_ticks;
    if (stage->controls.peak_gain == 1) {
        return direct;
    }
    now->filters->filter(room->at, input, &stage->detail, now->count);
    video_kernels_for(now->clock.cpu)
        ->add_cored(room->at, direct, room->at, (float)stage->controls.core_v,
                    (float)(stage->controls.peak_gain - 1), now->count);
    return room->at;
}
