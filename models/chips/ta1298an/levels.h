/* The levels of the second luma path, from pin 53: clamp, dynamic ABL, black level correction,
 * black stretch, Y gamma and DC restoration. All are in volts as at that pin, with black at 0. */
#ifndef MODELS_CHIPS_TA1298AN_LEVELS_H
#define MODELS_CHIPS_TA1298AN_LEVELS_H

#include "models/blocks/video/video_kernels.h"
#include "models/chips/ta1298an/deflection.h"

#define TA1298AN_ABCL_OPEN_V 6.1

typedef struct {
    keyed_clamp input;
    level_tally picture, black_peak; /* of this line */
    double apl;                      /* 1 for a white picture */
    double darkest_v;                /* of recent fields, for black level correction */
    double stretch;                  /* from 0 to 1, on the black peak capacitor */
    double abcl_v;
    knee_curve curve;
} ta1298an_levels;

void ta1298an_levels_init(ta1298an_levels *stage);
void ta1298an_levels_configure(ta1298an_levels *stage, const circuit_port *port);
/* At LINE_AFTER_BURST. */
void ta1298an_levels_update(ta1298an_levels *stage, const circuit_port *port, double abcl_v);
void ta1298an_levels_run(ta1298an_levels *stage, const circuit_port *port, const span *now,
                         const ta1298an_pulses *pulses, float *out);

#endif
