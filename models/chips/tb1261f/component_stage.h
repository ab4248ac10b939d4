/* The component inputs, YCbCr or SCART RGB, and the switch that puts them in the decoder's place.
 */
#ifndef MODELS_CHIPS_TB1261F_COMPONENT_STAGE_H
#define MODELS_CHIPS_TB1261F_COMPONENT_STAGE_H

#include "models/blocks/video/fast_switch.h"
#include "models/chips/tb1261f/switch_stage.h"

typedef struct {
    /* Cb and Cr of inputs 2 and 3. Their Y shares a pin and a clamp with V2 and V3. */
    video_clamp difference[2][2];
    /* Colour difference, and so its key, is held back while luma passes through the sharpener. */
    fast_switch luma_key, color_key;
    int color_delay_ticks;
    span_buffer color[2];
} tb1261f_component;

void tb1261f_component_init(tb1261f_component *stage, double color_delay_s, sample_clock clock);
void tb1261f_component_update(tb1261f_component *stage, const circuit_port *port,
                              const line_timing *line);
void tb1261f_component_run(tb1261f_component *stage, const circuit_port *port, const span *now);

/* Each replaces the decoder's signal where an input is selected. Black is at 0 V. */
void tb1261f_component_luma(tb1261f_component *stage, const tb1261f_switch *inputs,
                            const circuit_port *port, const span *now, float *luma);
void tb1261f_component_color(tb1261f_component *stage, const tb1261f_switch *inputs,
                             const circuit_port *port, const span *now, const float *cb_cr[2]);

#endif
