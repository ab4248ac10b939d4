/* The output stage: picture controls, matrix, beam limiter, text insertion, mutes and blanking. */
#ifndef MODELS_CHIPS_TB1261F_RGB_STAGE_H
#define MODELS_CHIPS_TB1261F_RGB_STAGE_H

#include "models/blocks/rgb/rgb_matrix.h"
#include "models/blocks/video/clamp.h"
#include "models/blocks/video/fast_switch.h"
#include "sim/circuit.h"

/* The outputs at the firmware's neutral set-up, for the board's volts-to-code scale. */
#define TB1261F_NEUTRAL_BLACK_V 2.4
#define TB1261F_NEUTRAL_CONTRAST 90
#define TB1261F_NEUTRAL_GAIN 4.056

typedef struct {
    double cb_offset_v, cr_offset_v;
    double abcl_v; /* as last acted on */
    rgb_matrix matrix;
    video_clamp text[RGB_CHANNELS];
    fast_switch text_key;
    double text_gain[RGB_CHANNELS], text_black_v[RGB_CHANNELS];
    span_buffer key_room;
} tb1261f_rgb;

void tb1261f_rgb_init(tb1261f_rgb *stage, sample_clock clock);
/* The offsets are the black adjustment of Cb and Cr. */
void tb1261f_rgb_configure(tb1261f_rgb *stage, const circuit_port *port, double cb_offset_v,
                           double cr_offset_v);
void tb1261f_rgb_update(tb1261f_rgb *stage, const circuit_port *port, const line_timing *line);
/* Reads the text inputs, and gives the share of the picture that is text. */
wave tb1261f_rgb_key(tb1261f_rgb *stage, const circuit_port *port, const span *now);
void tb1261f_rgb_run(const tb1261f_rgb *stage, const circuit_port *port, const span *now,
                     const span *lit, const float *const y_cb_cr[3], wave text_share,
                     wave blanking);
/* What tb1261f_rgb_run() needs of its inputs; see rgb_lit_part(). */
span tb1261f_rgb_lit_part(const circuit_port *port, const span *now, wave blanking);

#endif
