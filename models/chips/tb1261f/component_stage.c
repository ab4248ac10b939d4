#include "models/chips/tb1261f/component_stage.h"

#include "models/blocks/video/video_kernels.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"

enum {
    YUV2,
    YUV3
};

static const int DIFFERENCE_PINS[2][2] = {{TB1261F_PIN_CB2_IN, TB1261F_PIN_CR2_IN},
                                          {TB1261F_PIN_CB3_IN, TB1261F_PIN_CR3_IN}};
static const double YS_THRESHOLD_V = 0.7; /* ys_switch_level */
static const float INPUT_RANGE_V = 1.05F; /* rgb_in_drange */
static const double SWITCHING_S = 40e-9;  /* assumed to be as fast as the text switch */
/* Y, Cb and Cr from the three pins, which for SCART carry G, B and R (ITU-R BT.601). */
static const float FROM_RGB[3][3] = {
    {0.587F, 0.114F, 0.299F}, {-0.331264F, 0.5F, -0.168736F}, {-0.418688F, -0.081312F, 0.5F}};
static const float FROM_YCBCR[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

void tb1261f_component_init(tb1261f_component *stage, double color_delay_s, sample_clock clock)
{
    for (int input = YUV2; input <= YUV3; input++) {
        video_clamp_init(&stage->difference[input][0], clock);
        video_clamp_init(&stage->difference[input][1], clock);
    }
    fast_switch_design key = {YS_THRESHOLD_V, YS_THRESHOLD_V, SWITCHING_S, SWITCHING_S};
    fast_switch_init(&stage->luma_key, &key, clock);
    key.delay_s += color_delay_s;
    fast_switch_init(&stage->color_key, &key, clock);
    stage->color_delay_ticks = (int)(color_delay_s * clock.hz + 0.5);
}

void tb1261f_component_update(tb1261f_component *stage, const circuit_port *port,
                              const line_timing *line)
{
    for (int input = YUV2; input <= YUV3; input++) {
        video_clamp_update(&stage->difference[input][0], line, port->tick);
        video_clamp_update(&stage->difference[input][1], line, port->tick);
    }
}

void tb1261f_component_run(tb1261f_component *stage, const circuit_port *port, const span *now)
{
    for (int input = YUV2; input <= YUV3; input++) {
        for (int channel = 0; channel < 2; channel++) {
            video_clamp_run(&stage->difference[input][channel], now,
                            pin_read(port->pins, DIFFERENCE_PINS[input][channel]));
        }
    }
}

/* Y, Cb and Cr of one input as they were `delay_ticks` ago, with black at 0 V. */
static void convert(const tb1261f_component *stage, const tb1261f_switch *inputs,
                    const circuit_port *port, const span *now, int input, int delay_ticks,
                    span_buffer out[3])
{
    const video_clamp *const pins[3] = {&inputs->video[input == YUV2 ? TB1261F_V2 : TB1261F_V3],
                                        &stage->difference[input][0], &stage->difference[input][1]};
    const bool scart = input == YUV2 && !port->field[TB1261F_RGB_YUV];
    matrix_row rows[3];
    for (int i = 0; i < 3; i++) {
        now->samples->scale_clip(out[i].at, video_clamp_samples(pins[i]) - delay_ticks, 1,
                                 (float)-pins[i]->black_v, -INPUT_RANGE_V, INPUT_RANGE_V,
                                 now->count);
        rows[i] = (matrix_row){.low = -INPUT_RANGE_V, .high = INPUT_RANGE_V};
        memcpy(rows[i].gains, scart ? FROM_RGB[i] : FROM_YCBCR[i], sizeof rows[i].gains);
    }
    video_kernels_for(now->clock.cpu)
        ->matrix((float *const[]){out[0].at, out[1].at, out[2].at},
                 (const float *const[]){out[0].at, out[1].at, out[2].at}, rows, now->count);
}

static int input_chosen_by_bus(const uint8_t *field)
{
    return field[TB1261F_VIDEO_SW] < TB1261F_V3 ? YUV2 : YUV3;
}

static wave run_key(fast_switch *key, const circuit_port *port, const span *now, span_buffer *room)
{
    const bool ignored = port->field[TB1261F_YS_IN];
    return fast_switch_run(key, now, ignored ? wave_level(0) : pin_read(port->pins, TB1261F_PIN_YS),
                           room);
}

void tb1261f_component_luma(tb1261f_component *stage, const tb1261f_switch *inputs,
                            const circuit_port *port, const span *now, float *luma)
{
    span_buffer key_room;
    span_buffer external[3];
    const wave key = run_key(&stage->luma_key, port, now, &key_room);
    if (port->field[TB1261F_CBCR_SW]) {
        convert(stage, inputs, port, now, input_chosen_by_bus(port->field), 0, external);
        now->samples->copy(luma, external[0].at, now->count);
    }
    if (key.samples || key.level != 0) {
        convert(stage, inputs, port, now, YUV2, 0, external);
        video_kernels_for(now->clock.cpu)
            ->crossfade(luma, luma, external[0].at, wave_samples(key, now, &key_room), now->count);
    }
}

void tb1261f_component_color(tb1261f_component *stage, const tb1261f_switch *inputs,
                             const circuit_port *port, const span *now, const float *cb_cr[2])
{
    span_buffer key_room;
    span_buffer external[3];
    const wave key = run_key(&stage->color_key, port, now, &key_room);
    if (port->field[TB1261F_CBCR_SW]) {
        convert(stage, inputs, port, now, input_chosen_by_bus(port->field),
                stage->color_delay_ticks, external);
        for (int channel = 0; channel < 2; channel++) {
            stage->color[channel] = external[1 + channel];
            cb_cr[channel] = stage->color[channel].at;
        }
    }
    if (key.samples || key.level != 0) {
        convert(stage, inputs, port, now, YUV2, stage->color_delay_ticks, external);
        const float *share = wave_samples(key, now, &key_room);
        for (int channel = 0; channel < 2; channel++) {
            video_kernels_for(now->clock.cpu)
                ->crossfade(stage->color[channel].at, cb_cr[channel], external[1 + channel].at,
                            share, now->count);
            cb_cr[channel] = stage->color[channel].at;
        }
    }
}
