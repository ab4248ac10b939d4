#include "models/chips/tb1254n/luminance.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/control_law.h"
#include "models/chips/tb1254n/color.h"
#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/pins.h"

#define IRE(share) ((share)*0.007)

/* The names that the datasheet gives its settings; dc_rest 1 is inferred from its neighbours. */
static const double GAMMA_KNEE_V[] = {0, IRE(90), IRE(80), IRE(70)};
static const double STRETCH_START_V[] = {0, IRE(25), IRE(35), IRE(45)};
static const double DC_GAIN[] = {1.2, 1.1, 1.0, 0.9};

/* The TB1261F's. */
static const double SHARPENER_DELAY_S = 240e-9, DELAY_STEP_S = 40e-9;
static const trap_delay_controls TRAP = {.bandwidth_hz = 8e6, .trap_q = 1.3, .trap_depth = 0.042};
static const law_point PEAKING[] = {{0, 0.224}, {17, 1}, {32, 1.92}, {63, 3.29}};
static const double GAMMA_SLOPE = 0.56, STRETCH_SLOPE = 1.3;

/* Assumed. The switch has room for a signal whose clamp has not yet found the porch. */
static const float SWITCH_BLACK_V = 3.5F, SWITCH_LOWEST_V = 1.0F, SWITCH_HIGHEST_V = 6.0F;

void tb1254n_luminance_init(tb1254n_luminance *stage, sample_clock clock)
{
    video_clamp_init(&stage->sources[0], clock);
    video_clamp_init(&stage->sources[1], clock);
    video_clamp_init(&stage->input, clock);
    sharpener_init(&stage->sharpness, SHARPENER_DELAY_S, clock);
}

void tb1254n_luminance_configure(tb1254n_luminance *stage, const circuit_port *port,
                                 jungle_color tuning)
{
    const uint8_t *field = port->field;
    trap_delay_controls trap = TRAP;
    trap.delay_s =
        TB1254N_VIDEO_DELAY_S - SHARPENER_DELAY_S + (field[TB1254N_Y_DL] - 3) * DELAY_STEP_S;
    if (field[TB1254N_C_TRAP] && tuning == JUNGLE_COLOR_SECAM) {
        trap.trap_hz[0] = 4.08e6; /* one on either side of its roaming carrier */
        trap.trap_hz[1] = 4.55e6;
    } else if (field[TB1254N_C_TRAP]) {
        trap.trap_hz[0] = subcarrier_hz(tuning);
    }
    trap_delay_set(&stage->trap, &trap, port->clock);

    const luma_curve_controls curve = {
        .stretch_start_v = STRETCH_START_V[field[TB1254N_BLACK_STRETCH]],
        .stretch_slope = field[TB1254N_BLACK_STRETCH] ? STRETCH_SLOPE : 1,
        .gamma_knee_v = GAMMA_KNEE_V[field[TB1254N_GAMMA_POINT]],
        .gamma_slope = field[TB1254N_GAMMA_POINT] ? GAMMA_SLOPE : 1,
        .dc_gain = DC_GAIN[field[TB1254N_DC_REST]],
    };
    luma_curve_set(&stage->curve, &curve);

    const sharpener_controls sharpness = {.peak_hz = 3.7e6,
                                          .peak_gain = LAW_AT(PEAKING, field[TB1254N_SHARPNESS])};
    sharpener_set(&stage->sharpness, &sharpness, port->clock);
}

void tb1254n_luminance_update(tb1254n_luminance *stage, const circuit_port *port,
                              const line_timing *line)
{
    video_clamp_update(&stage->sources[0], line, port->tick);
    video_clamp_update(&stage->sources[1], line, port->tick);
    video_clamp_update(&stage->input, line, port->tick);
    luma_curve_update(&stage->curve, line);
}

void tb1254n_luminance_switch(tb1254n_luminance *stage, const circuit_port *port, const span *now)
{
    video_clamp_run(&stage->sources[0], now, pin_read(port->pins, TB1254N_PIN_TV_IN));
    video_clamp_run(&stage->sources[1], now, pin_read(port->pins, TB1254N_PIN_EXT_IN));
    const video_clamp *chosen = &stage->sources[port->field[TB1254N_VIDEO_SW] % 2];
    now->samples->scale_clip(pin_output(port->pins, TB1254N_PIN_VIDEO_OUT),
                             video_clamp_samples(chosen), (float)TB1254N_SWITCH_GAIN,
                             (float)(SWITCH_BLACK_V - TB1254N_SWITCH_GAIN * chosen->black_v),
                             SWITCH_LOWEST_V, SWITCH_HIGHEST_V, now->count);
}

const float *tb1254n_luminance_run(tb1254n_luminance *stage, const circuit_port *port,
                                   const span *now)
{
    video_clamp_run(&stage->input, now, pin_read(port->pins, TB1254N_PIN_Y_IN));
    float *luma = sharpener_input(&stage->sharpness, now);
    trap_delay_run(&stage->trap, now, luma, video_clamp_samples(&stage->input),
                   -stage->input.black_v);
    luma_curve_run(&stage->curve, now, luma);
    return sharpener_run(&stage->sharpness, now, &stage->room);
}
