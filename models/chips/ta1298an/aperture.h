/* The edges of the second luma path: sharpness, transient improvement, noise reduction, and the
 * velocity modulation output. */
#ifndef MODELS_CHIPS_TA1298AN_APERTURE_H
#define MODELS_CHIPS_TA1298AN_APERTURE_H

#include "models/blocks/line_timing.h"
#include "models/blocks/video/fast_switch.h"
#include "sim/circuit.h"

/* From pin 53 to the outputs with the aperture bypassed (ty2rd). */
#define TA1298AN_Y2_DELAY_S 35e-9
/* The detail signal is limited here before it is amplified; assumed. */
#define TA1298AN_DETAIL_LIMIT_V 0.035F

typedef struct {
    double peak_hz; /* 0 when bypassed */
    int delay_ticks;
    int reach_ticks;
    float steepening, detail_gain, detail_limit_v;
    fir detail_filter;

    double vsm_peak_hz, vsm_delay_s;
    float vsm_gain;
    fir vsm_filter;
    fast_switch vsm_mute;

    trace input;
    span_buffer detail, out;
} ta1298an_aperture;

void ta1298an_aperture_init(ta1298an_aperture *stage, sample_clock clock);
/* `later_s` is the part of the path's delay that lies after this stage. */
void ta1298an_aperture_configure(ta1298an_aperture *stage, const circuit_port *port,
                                 double later_s);

/* Where to write this span's input. */
static inline float *ta1298an_aperture_input(ta1298an_aperture *stage, const span *now)
{
    return trace_begin(&stage->input, now->count);
}

/* Returns the luma, `delay_ticks` late. Unless it is bypassed, it also fills `detail`. */
const float *ta1298an_aperture_run(ta1298an_aperture *stage, const span *now);
void ta1298an_aperture_run_vsm(ta1298an_aperture *stage, const circuit_port *port, const span *now,
                               const line_timing *line, bool double_scan);

#endif
