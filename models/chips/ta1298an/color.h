/* The colour-difference path, from pins 52 and 51: clamps, flesh correction, colour gamma, the
 * detail enhancer, the limiter, and the axes that tint and the matrix switches give. */
#ifndef MODELS_CHIPS_TA1298AN_COLOR_H
#define MODELS_CHIPS_TA1298AN_COLOR_H

#include "models/blocks/rgb/rgb_matrix.h"
#include "models/chips/ta1298an/aperture.h"
#include "models/chips/ta1298an/deflection.h"

/* From pin 52 to the blue output, at full contrast and the centre of `color` (vucy_max). */
#define TA1298AN_COLOR_GAIN 9.0

typedef struct {
    keyed_clamp inputs[2];
    /* What each output takes of pin 52 (re) and pin 51 (im), before contrast and the limiter. */
    phasor axes[RGB_CHANNELS];
    knee_curve gamma;
    double peak_v;       /* of B-Y and R-Y on this line, on the same scale */
    double limiter_gain; /* on its capacitor */
    trace delayed[2];
    span_buffer out[2];
} ta1298an_color;

void ta1298an_color_init(ta1298an_color *stage, sample_clock clock);
void ta1298an_color_configure(ta1298an_color *stage, const circuit_port *port);
/* At LINE_AFTER_BURST. `contrast` is the gain that follows, 1 at the most. */
void ta1298an_color_update(ta1298an_color *stage, const circuit_port *port, double contrast);
/* Gives the two signals, with black at 0 V, as late as the aperture gives luma. */
void ta1298an_color_run(ta1298an_color *stage, const circuit_port *port, const span *now,
                        const ta1298an_pulses *pulses, const ta1298an_aperture *aperture,
                        const float *out[2]);

#endif
