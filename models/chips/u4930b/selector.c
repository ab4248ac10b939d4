#include "models/chips/u4930b/selector.h"

#include "models/blocks/video/bandwidth.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

typedef struct {
    int pin;
    u4930b_field choice;
    double gain, black_v, bandwidth_hz;
} output_figures;

/* The datasheet's. */
static const output_figures SCART = {U4930B_PIN_SCART_OUT, U4930B_ISB, 1, 2.4, 10e6};
static const output_figures TEXT = {U4930B_PIN_TXT_OUT, U4930B_ISA, 2, 2.5, 7e6};
static const int VIDEO_PINS[U4930B_VIDEO_INPUTS] = {U4930B_PIN_CVBS1, U4930B_PIN_CVBS2,
                                                    U4930B_PIN_Y_IN};

void u4930b_selector_init(u4930b_selector *stage, sample_clock clock)
{
    for (int input = 0; input < U4930B_VIDEO_INPUTS; input++) {
        video_clamp_init(&stage->video[input], clock);
    }
    video_clamp_init(&stage->chroma, clock);
    bandwidth_design(&stage->scart_filter, SCART.bandwidth_hz, clock);
    stage->text_delay_s = bandwidth_design(&stage->text_filter, TEXT.bandwidth_hz, clock);
}

void u4930b_selector_update(u4930b_selector *stage, const circuit_port *port,
                            const line_timing *line)
{
    for (int input = 0; input < U4930B_VIDEO_INPUTS; input++) {
        video_clamp_update(&stage->video[input], line, port->tick);
    }
    video_clamp_update(&stage->chroma, line, port->tick);
}

static const video_clamp *chosen(const u4930b_selector *stage, int code)
{
    return &stage->video[code == U4930B_CVBS_3 ? U4930B_Y_AND_C : code];
}

const video_clamp *u4930b_selector_luma(const u4930b_selector *stage, const circuit_port *port)
{
    return chosen(stage, port->field[U4930B_ISA]);
}

const video_clamp *u4930b_selector_chroma(const u4930b_selector *stage, const circuit_port *port)
{
    const int code = port->field[U4930B_ISA];
    return code == U4930B_Y_AND_C ? &stage->chroma : chosen(stage, code);
}

static void put_output(const u4930b_selector *stage, const circuit_port *port, const span *now,
                       const output_figures *output, const fir *filter)
{
    const int code = port->field[output->choice];
    const video_clamp *video = chosen(stage, code);
    const float gain = (float)output->gain;
    const double offset_v = output->black_v - gain * video->black_v;
    float *out = pin_output(port->pins, output->pin);
    now->filters->filter_scaled(out, video_clamp_samples(video), filter, gain, (float)offset_v,
                                now->count);
    if (code != U4930B_Y_AND_C) {
        return;
    }
    span_buffer chroma;
    now->filters->filter(chroma.at, video_clamp_samples(&stage->chroma), filter, now->count);
    now->samples->mix(out, out, 1, chroma.at, gain, (float)(-gain * stage->chroma.black_v),
                      now->count);
}

void u4930b_selector_run(u4930b_selector *stage, const circuit_port *port, const span *now)
{
    for (int input = 0; input < U4930B_VIDEO_INPUTS; input++) {
        video_clamp_run(&stage->video[input], now, pin_read(port->pins, VIDEO_PINS[input]));
    }
    video_clamp_run(&stage->chroma, now, pin_read(port->pins, U4930B_PIN_C_IN));
    put_output(stage, port, now, &TEXT, &stage->text_filter);
    if (pin_probed(port->pins, SCART.pin)) {
        put_output(stage, port, now, &SCART, &stage->scart_filter);
    }
}
