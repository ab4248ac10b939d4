#include "models/chips/u4930b/luminance.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/control_law.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

/* The datasheet's. The two undefined codes of ydl continue its pattern. */
static const double DELAY_S[] = {60e-9, 30e-9, 120e-9, 90e-9, 240e-9, 180e-9, 360e-9, 300e-9};
static const double NOMINAL_DELAY_S = 240e-9;
static const double BANDWIDTH_HZ = 8e6;
static const double SECAM_TRAP_HZ[2] = {4.25e6, 4.406e6};
static const double TRAP_Q = 1.45; /* gives the bandwidths of 3.1 and 2.6 MHz */
static const double PEAKING_HZ = 2e6;
static const law_point PEAK_GAIN[] = {{0, 0.5}, {16, 1}, {63, 2}}; /* from its figure's axis */
/* Takes 15 IRE off a darkest level of 30 IRE, and nothing off one of 70. */
static const double STRETCH_START_V = 0.385, STRETCH_SLOPE = 1.6;

/* Assumed. */
static const double TRAP_DEPTH = 0.02;
static const double SECAM_TRAP_Q = 2.2, SECAM_TRAP_DEPTH = 0.002; /* sharp enough to stay two */
static const double SHARPENER_DELAY_S = 400e-9;
static const double PEAK_REST_V = 2.0, PEAK_OHMS = 20e3;

void u4930b_luminance_init(u4930b_luminance *stage, sample_clock clock)
{
    sharpener_init(&stage->sharpness, SHARPENER_DELAY_S, clock);
}

void u4930b_luminance_configure(u4930b_luminance *stage, const circuit_port *port,
                                jungle_color standard)
{
    const uint8_t *field = port->field;
    trap_delay_controls trap = {
        .delay_s = U4930B_VIDEO_DELAY_S - NOMINAL_DELAY_S + DELAY_S[field[U4930B_YDL]] -
                   stage->sharpness.delay_ticks / port->clock.hz,
        .bandwidth_hz = BANDWIDTH_HZ,
        .trap_q = TRAP_Q,
        .trap_depth = TRAP_DEPTH,
    };
    if (!field[U4930B_TRPD] && field[U4930B_TRP] == 0) {
        memcpy(trap.trap_hz, SECAM_TRAP_HZ, sizeof trap.trap_hz);
        trap.trap_q = SECAM_TRAP_Q;
        trap.trap_depth = SECAM_TRAP_DEPTH;
    } else if (!field[U4930B_TRPD]) {
        trap.trap_hz[0] = subcarrier_hz(is_358_mhz(standard) ? standard : JUNGLE_COLOR_PAL);
    }
    trap_delay_set(&stage->trap, &trap, port->clock);
    luma_curve_set(&stage->curve,
                   &(luma_curve_controls){.stretch_start_v = STRETCH_START_V,
                                          .stretch_slope = field[U4930B_BLS] ? STRETCH_SLOPE : 1,
                                          .gamma_slope = 1,
                                          .dc_gain = 1});
    sharpener_set(&stage->sharpness,
                  &(sharpener_controls){.peak_hz = PEAKING_HZ,
                                        .peak_gain = LAW_AT(PEAK_GAIN, field[U4930B_SHARPNESS])},
                  port->clock);
}

void u4930b_luminance_update(u4930b_luminance *stage, const circuit_port *port,
                             const line_timing *line)
{
    luma_curve *curve = &stage->curve;
    luma_curve_update(curve, line);
    if (port->pins->pin[U4930B_PIN_BLACK_PEAK].forced) {
        curve->darkest_v = pin_loaded(port->pins, U4930B_PIN_BLACK_PEAK,
                                      PEAK_REST_V + curve->darkest_v, PEAK_OHMS) -
                           PEAK_REST_V;
        luma_curve_set(curve, &curve->controls);
    }
}

const float *u4930b_luminance_run(u4930b_luminance *stage, const circuit_port *port,
                                  const span *now, const video_clamp *video)
{
    float *luma = sharpener_input(&stage->sharpness, now);
    trap_delay_run(&stage->trap, now, luma, video_clamp_samples(video), -video->black_v);
    luma_curve_run(&stage->curve, now, luma);
    pin_feed(port->pins, U4930B_PIN_BLACK_PEAK, wave_level(PEAK_REST_V + stage->curve.darkest_v));
    return sharpener_run(&stage->sharpness, now, &stage->room);
}
