#include "models/chips/ta1298an/y1.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

/* The datasheet's. */
static const double PLAIN_S = 365e-9, TRAP_443_S = 355e-9, TRAP_358_S = 360e-9, SECAM_S = 580e-9;
static const double STEP_S = 50e-9;
static const double TRAP_DEPTH = 0.056; /* gtc3, gtc4 */
static const float BLACK_V = 2;
/* vd3 and vd4 give 1.6 V between these; where black lies in that is assumed. */
static const float FLOOR_V = 1.55F, CEILING_V = 3.15F;

/* Assumed. For SECAM the trap is split between the two rest frequencies. */
static const double BANDWIDTH_HZ = 9e6, TRAP_Q = 1.6;
static const double SECAM_TRAP_HZ[2] = {4.25e6, 4.406e6};

double ta1298an_y1_delay_s(jungle_color color, bool trap, int y_delay_time)
{
    double least_s = PLAIN_S;
    if (color == JUNGLE_COLOR_SECAM) {
        least_s = SECAM_S;
    } else if (color != JUNGLE_COLOR_NONE && trap) {
        least_s = is_358_mhz(color) ? TRAP_358_S : TRAP_443_S;
    }
    return least_s + STEP_S * y_delay_time;
}

void ta1298an_y1_init(ta1298an_y1 *stage, sample_clock clock)
{
    video_clamp_init(&stage->input, clock);
    trace_init(&stage->output, (int)(TA1298AN_Y1_HISTORY_S * clock.hz));
}

void ta1298an_y1_configure(ta1298an_y1 *stage, const circuit_port *port, jungle_color color)
{
    const bool trap = port->field[TA1298AN_C_TRAP];
    trap_delay_controls controls = {
        .delay_s = ta1298an_y1_delay_s(color, trap, port->field[TA1298AN_Y_DELAY_TIME]),
        .bandwidth_hz = BANDWIDTH_HZ,
        .trap_q = TRAP_Q,
        .trap_depth = TRAP_DEPTH,
    };
    if (trap && color == JUNGLE_COLOR_SECAM) {
        memcpy(controls.trap_hz, SECAM_TRAP_HZ, sizeof controls.trap_hz);
    } else if (trap && color != JUNGLE_COLOR_NONE) {
        controls.trap_hz[0] = subcarrier_hz(color);
    }
    trap_delay_set(&stage->trap, &controls, port->clock);
}

void ta1298an_y1_run(ta1298an_y1 *stage, const circuit_port *port, const span *now)
{
    float *out = trace_begin(&stage->output, now->count);
    pin_put(port->pins, TA1298AN_PIN_Y1_OUT, wave_of(out));
    video_clamp_run(&stage->input, now, pin_read(port->pins, TA1298AN_PIN_Y1_IN));
    trap_delay_run(&stage->trap, now, out, video_clamp_samples(&stage->input),
                   BLACK_V - stage->input.black_v);
    now->samples->scale_clip(out, out, 1, 0, FLOOR_V, CEILING_V, now->count);
}
