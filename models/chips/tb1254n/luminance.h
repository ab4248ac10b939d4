/* The video switch in front of pin 41, and the luma behind pin 39. */
#ifndef MODELS_CHIPS_TB1254N_LUMINANCE_H
#define MODELS_CHIPS_TB1254N_LUMINANCE_H

#include "models/blocks/luma/luma_curve.h"
#include "models/blocks/luma/sharpener.h"
#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

#define TB1254N_SWITCH_GAIN 2.0

typedef struct {
    video_clamp sources[2]; /* TV, then external */
    video_clamp input;
    trap_delay trap;
    luma_curve curve;
    sharpener sharpness;
    span_buffer room;
} tb1254n_luminance;

void tb1254n_luminance_init(tb1254n_luminance *stage, sample_clock clock);
/* `tuning` is the colour system that the trap is to suit. */
void tb1254n_luminance_configure(tb1254n_luminance *stage, const circuit_port *port,
                                 jungle_color tuning);
/* At LINE_AFTER_BURST. */
void tb1254n_luminance_update(tb1254n_luminance *stage, const circuit_port *port,
                              const line_timing *line);
void tb1254n_luminance_switch(tb1254n_luminance *stage, const circuit_port *port, const span *now);
/* Luma with black at 0 V, which lies in the stage until the next span. */
const float *tb1254n_luminance_run(tb1254n_luminance *stage, const circuit_port *port,
                                   const span *now);

#endif
