/* Luma: traps, delay, black stretcher and sharpness. */
#ifndef MODELS_CHIPS_U4930B_LUMINANCE_H
#define MODELS_CHIPS_U4930B_LUMINANCE_H

#include "models/blocks/luma/luma_curve.h"
#include "models/blocks/luma/sharpener.h"
#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

/* From the input to the RGB pins, at the nominal ydl of 240 ns and at its longest. The datasheet
 * gives the steps alone; the rest is assumed, and is what the colour path takes. */
#define U4930B_VIDEO_DELAY_S 950e-9
#define U4930B_LONGEST_VIDEO_DELAY_S 1070e-9

typedef struct {
    trap_delay trap;
    luma_curve curve;
    sharpener sharpness;
    span_buffer room;
} u4930b_luminance;

void u4930b_luminance_init(u4930b_luminance *stage, sample_clock clock);
/* The PAL and NTSC trap follows the crystal of `standard`. */
void u4930b_luminance_configure(u4930b_luminance *stage, const circuit_port *port,
                                jungle_color standard);
void u4930b_luminance_update(u4930b_luminance *stage, const circuit_port *port,
                             const line_timing *line);
/* The result has black at 0 V. */
const float *u4930b_luminance_run(u4930b_luminance *stage, const circuit_port *port,
                                  const span *now, const video_clamp *video);

#endif
