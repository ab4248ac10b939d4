/* The video switch, and luma: trap, delay and sharpness. */
#ifndef MODELS_CHIPS_M52778SP_VIDEO_H
#define MODELS_CHIPS_M52778SP_VIDEO_H

#include "models/blocks/luma/sharpener.h"
#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

/* From the input to the RGB pins at the power-on delay settings. The datasheet gives the steps
 * alone; the rest is assumed, and is what the colour path takes. */
#define M52778SP_VIDEO_DELAY_S 960e-9

typedef struct {
    video_clamp inputs[2]; /* by tv_ext */
    trap_delay trap;
    sharpener sharpness;
    span_buffer room;
} m52778sp_video;

void m52778sp_video_init(m52778sp_video *stage, sample_clock clock);
/* The trap follows the crystal of `standard`. */
void m52778sp_video_configure(m52778sp_video *stage, const circuit_port *port,
                              jungle_color standard);
void m52778sp_video_update(m52778sp_video *stage, const circuit_port *port,
                           const line_timing *line);
/* Takes the inputs and puts pin 38. Returns the chosen one, with FIR_MAX_REACH of history. */
const float *m52778sp_video_switch(m52778sp_video *stage, const circuit_port *port,
                                   const span *now);
/* The result has black at 0 V. */
const float *m52778sp_video_luma(m52778sp_video *stage, const circuit_port *port, const span *now);

#endif
