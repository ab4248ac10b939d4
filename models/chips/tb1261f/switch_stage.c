#include "models/chips/tb1261f/switch_stage.h"

#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"

static const int VIDEO_PINS[TB1261F_VIDEO_INPUTS] = {TB1261F_PIN_CVBS1_IN, TB1261F_PIN_CVBS2_IN,
                                                     TB1261F_PIN_CVBS3_IN};
static const double MONITOR_GAIN = 2;                                     /* gtv1 */
static const trap_delay_controls MONITOR_RESPONSE = {.bandwidth_hz = 8e6, /* fry_mon */
                                                     .delay_s = 150e-9};
/* Assumed. The output's swing gives the input its dynamic range (dry). */
static const double MONITOR_BLACK_V = 2.0;
static const float MONITOR_LOWEST_V = 1.0F, MONITOR_HIGHEST_V = 3.95F;
static const double GROUNDED_BELOW_V = 1.0;
static const double CHROMA_DC_SHARE_PER_LINE = 0.1;

void tb1261f_switch_init(tb1261f_switch *stage, sample_clock clock)
{
    for (int input = 0; input < TB1261F_VIDEO_INPUTS; input++) {
        video_clamp_init(&stage->video[input], clock);
    }
    pin_trace_init(&stage->chroma_input, FIR_MAX_REACH);
    trap_delay_set(&stage->monitor, &MONITOR_RESPONSE, clock);
}

/* V2 shares its pin with the green of SCART, and code 3 is prohibited: both give V1 here. */
static int selected_input(const uint8_t *field)
{
    const int code = field[TB1261F_Y_MON_OUT] ? field[TB1261F_VIDEO_SW] : TB1261F_V1;
    if (code == TB1261F_V3 || (code == TB1261F_V2 && field[TB1261F_RGB_YUV])) {
        return code;
    }
    return TB1261F_V1;
}

void tb1261f_switch_configure(tb1261f_switch *stage, const circuit_port *port)
{
    stage->selected = selected_input(port->field);
    stage->separate_chroma = port->field[TB1261F_C_IN_SW];
}

void tb1261f_switch_update(tb1261f_switch *stage, const circuit_port *port, const line_timing *line)
{
    if (line->event != LINE_AFTER_BURST) {
        return;
    }
    for (int input = 0; input < TB1261F_VIDEO_INPUTS; input++) {
        video_clamp_update(&stage->video[input], line, port->tick);
    }
    const double level_v = trace_mean(&stage->chroma_input.signal, -16, -1);
    stage->chroma_dc_v = approach(stage->chroma_dc_v, level_v, CHROMA_DC_SHARE_PER_LINE);
}

bool tb1261f_switch_chroma_grounded(const tb1261f_switch *stage)
{
    return stage->chroma_dc_v < GROUNDED_BELOW_V;
}

void tb1261f_put_monitor(const circuit_port *port, const span *now, const float *video,
                         double black_v, double gain)
{
    now->samples->scale_clip(pin_output(port->pins, TB1261F_PIN_Y_MON_OUT), video, (float)gain,
                             (float)(MONITOR_BLACK_V - gain * black_v), MONITOR_LOWEST_V,
                             MONITOR_HIGHEST_V, now->count);
}

static void put_selected_video(const tb1261f_switch *stage, const circuit_port *port,
                               const span *now)
{
    const video_clamp *video = tb1261f_switch_video(stage);
    span_buffer sum;
    trap_delay_run(&stage->monitor, now, sum.at, video_clamp_samples(video), 0);
    if (port->field[TB1261F_Y_C_SW]) {
        span_buffer chroma;
        trap_delay_run(&stage->monitor, now, chroma.at, trace_now(&stage->chroma_input.signal), 0);
        now->samples->mix(sum.at, sum.at, 1, chroma.at, 1, 0, now->count);
    }
    tb1261f_put_monitor(port, now, sum.at,
                        video->black_v + port->field[TB1261F_Y_C_SW] * stage->chroma_dc_v,
                        MONITOR_GAIN);
}

void tb1261f_switch_run(tb1261f_switch *stage, const circuit_port *port, const span *now)
{
    for (int input = 0; input < TB1261F_VIDEO_INPUTS; input++) {
        video_clamp_run(&stage->video[input], now, pin_read(port->pins, VIDEO_PINS[input]));
    }
    pin_trace_run(&stage->chroma_input, now, pin_read(port->pins, TB1261F_PIN_C_IN));
    if (port->field[TB1261F_Y_MON_OUT] && pin_probed(port->pins, TB1261F_PIN_Y_MON_OUT)) {
        put_selected_video(stage, port, now);
    }
}
