/* Luma: trap and delay; then, after the component switch, the transfer curve, sharpness and VM. */
#ifndef MODELS_CHIPS_TB1261F_LUMA_STAGE_H
#define MODELS_CHIPS_TB1261F_LUMA_STAGE_H

#include "models/blocks/luma/luma_curve.h"
#include "models/blocks/luma/sharpener.h"
#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

/* From the component switch to the RGB outputs: what is left of the chroma delay (tcdel_pal) after
 * the first stage (tydel_p). */
#define TB1261F_SHARPENER_DELAY_S 240e-9

typedef struct {
    trap_delay trap;
    luma_curve curve;
    sharpener sharpness;
    fir vm_filters[2]; /* by vm_p */
    double vm_gain;
    int reach_ticks; /* the furthest that sharpness or VM looks back, at any setting */
    span_buffer sharpened;
} tb1261f_luma;

void tb1261f_luma_init(tb1261f_luma *stage, sample_clock clock);
/* `tuning` is the colour system that the trap and delay are to suit. */
void tb1261f_luma_configure(tb1261f_luma *stage, const circuit_port *port, jungle_color tuning);
void tb1261f_luma_update(tb1261f_luma *stage, const circuit_port *port, const line_timing *line);

/* The first stage. Its output has black at 0 V, and may be altered. Past `lit`, it is made only as
 * far as something needs it. */
float *tb1261f_luma_trap(tb1261f_luma *stage, const circuit_port *port, const span *now,
                         const span *lit, const video_clamp *video);
/* The second, on the first's output. `text_share` is how far text has taken over. */
const float *tb1261f_luma_shape(tb1261f_luma *stage, const circuit_port *port, const span *now,
                                float *luma, wave text_share);

#endif
