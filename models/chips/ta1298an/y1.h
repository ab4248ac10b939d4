/* The first luma path, from pin 15 to pin 4: clamp, chroma trap and delay line. */
#ifndef MODELS_CHIPS_TA1298AN_Y1_H
#define MODELS_CHIPS_TA1298AN_Y1_H

#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

/* The samples on pin 4 come with this much history, so that a delay behind it costs nothing. */
#define TA1298AN_Y1_HISTORY_S 1e-6

typedef struct {
    video_clamp input;
    trap_delay trap;
    trace output;
} ta1298an_y1;

/* The delay table, for the colour that has been identified. */
double ta1298an_y1_delay_s(jungle_color color, bool trap, int y_delay_time);

void ta1298an_y1_init(ta1298an_y1 *stage, sample_clock clock);
void ta1298an_y1_configure(ta1298an_y1 *stage, const circuit_port *port, jungle_color color);
void ta1298an_y1_run(ta1298an_y1 *stage, const circuit_port *port, const span *now);

#endif
