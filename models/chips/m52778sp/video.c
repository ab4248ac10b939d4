#include "models/chips/m52778sp/video.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/control_law.h"
#include "models/chips/m52778sp/fields.h"
#include "models/chips/m52778sp/pins.h"

/* The datasheet's. */
static const double DELAY_S[] = {120e-9, 280e-9, 360e-9, 440e-9}, FINE_DELAY_S = 50e-9;
static const double POWER_ON_DELAY_S = 410e-9;
static const double SWITCH_GAIN = 2, SWITCH_BLACK_V = 1.9; /* which puts the sync tip at 1.3 V */

/* Assumed. The sharpness peaks where the datasheet tests it. */
static const double BANDWIDTH_HZ = 7e6;
static const double TRAP_Q = 1.5, TRAP_DEPTH = 0.02, COARSE_TUNING = 0.03, FINE_TUNING = 0.015;
static const double PEAKING_HZ = 3e6, SHARPENER_DELAY_S = 300e-9;
static const law_point PEAK_GAIN[] = {{0, 0.5}, {32, 1}, {63, 2.5}};

void m52778sp_video_init(m52778sp_video *stage, sample_clock clock)
{
    video_clamp_init(&stage->inputs[0], clock);
    video_clamp_init(&stage->inputs[1], clock);
    sharpener_init(&stage->sharpness, SHARPENER_DELAY_S, clock);
}

static double trap_hz(const uint8_t *field, jungle_color standard)
{
    const double crystal_hz = subcarrier_hz(is_358_mhz(standard) ? standard : JUNGLE_COLOR_PAL);
    return crystal_hz *
           (1 - COARSE_TUNING * !field[M52778SP_FTRAP1] + FINE_TUNING * field[M52778SP_FTRAP2]);
}

void m52778sp_video_configure(m52778sp_video *stage, const circuit_port *port,
                              jungle_color standard)
{
    const uint8_t *field = port->field;
    const double line_s =
        DELAY_S[field[M52778SP_DL_TIME_ADJ]] + (field[M52778SP_DL_FINE_ADJ] ? 0 : FINE_DELAY_S);
    const double first_hz = field[M52778SP_TRAP] ? trap_hz(field, standard) : 0;
    const trap_delay_controls trap = {
        .delay_s = M52778SP_VIDEO_DELAY_S - POWER_ON_DELAY_S + line_s -
                   stage->sharpness.delay_ticks / port->clock.hz,
        .bandwidth_hz = BANDWIDTH_HZ,
        .trap_hz = {first_hz, field[M52778SP_DTRAP] ? first_hz : 0},
        .trap_q = TRAP_Q,
        .trap_depth = TRAP_DEPTH,
    };
    const sharpener_controls sharpness = {
        .peak_hz = PEAKING_HZ,
        .peak_gain = LAW_AT(PEAK_GAIN, field[M52778SP_SHARPNESS]),
    };
    trap_delay_set(&stage->trap, &trap, port->clock);
    sharpener_set(&stage->sharpness, &sharpness, port->clock);
}

void m52778sp_video_update(m52778sp_video *stage, const circuit_port *port, const line_timing *line)
{
    video_clamp_update(&stage->inputs[0], line, port->tick);
    video_clamp_update(&stage->inputs[1], line, port->tick);
}

const float *m52778sp_video_switch(m52778sp_video *stage, const circuit_port *port, const span *now)
{
    video_clamp_run(&stage->inputs[0], now, pin_read(port->pins, M52778SP_PIN_TV_IN));
    video_clamp_run(&stage->inputs[1], now, pin_read(port->pins, M52778SP_PIN_EXT_IN));
    const video_clamp *chosen = &stage->inputs[port->field[M52778SP_TV_EXT]];
    now->samples->scale(pin_output(port->pins, M52778SP_PIN_Y_SW_OUT), video_clamp_samples(chosen),
                        (float)SWITCH_GAIN, (float)(SWITCH_BLACK_V - SWITCH_GAIN * chosen->black_v),
                        now->count);
    return video_clamp_samples(chosen);
}

const float *m52778sp_video_luma(m52778sp_video *stage, const circuit_port *port, const span *now)
{
    const video_clamp *chosen = &stage->inputs[port->field[M52778SP_TV_EXT]];
    float *luma = sharpener_input(&stage->sharpness, now);
    trap_delay_run(&stage->trap, now, luma, video_clamp_samples(chosen), -chosen->black_v);
    return sharpener_run(&stage->sharpness, now, &stage->room);
}
