/* The picture controls, the matrix with its NTSC phases, the beam limiter, text and blanking. */
#ifndef MODELS_CHIPS_TB1254N_OUTPUT_H
#define MODELS_CHIPS_TB1254N_OUTPUT_H

#include "models/blocks/rgb/rgb_matrix.h"
#include "models/blocks/video/clamp.h"
#include "models/blocks/video/fast_switch.h"
#include "sim/circuit.h"

/* The neutral set-up, and what it gives on the outputs. */
#define TB1254N_NEUTRAL_UNI_COLOR 64
#define TB1254N_NEUTRAL_GAIN 3.09
#define TB1254N_NEUTRAL_BLACK_V 2.4

typedef struct {
    jungle_color tuning;
    double abcl_v; /* as last acted on */
    rgb_matrix matrix;
    float text_gain[RGB_CHANNELS], text_black_v[RGB_CHANNELS];
    video_clamp text[RGB_CHANNELS];
    fast_switch key;
} tb1254n_output;

void tb1254n_output_init(tb1254n_output *stage, sample_clock clock);
/* `tuning` is the colour system that the matrix is to suit. */
void tb1254n_output_configure(tb1254n_output *stage, const circuit_port *port, jungle_color tuning);
/* At LINE_AFTER_BURST. */
void tb1254n_output_update(tb1254n_output *stage, const circuit_port *port,
                           const line_timing *line);
/* What tb1254n_output_run() needs of its inputs; see rgb_lit_part(). */
span tb1254n_output_lit_part(const circuit_port *port, const span *now, wave blanking);
void tb1254n_output_run(tb1254n_output *stage, const circuit_port *port, const span *now,
                        const span *lit, const float *const y_cb_cr[3], wave blanking);

#endif
