/* The colour decoders behind pin 43, their delay line, and the lock and test output on pin 13. */
#ifndef MODELS_CHIPS_TB1254N_COLOR_H
#define MODELS_CHIPS_TB1254N_COLOR_H

#include "models/blocks/chroma/multi_decoder.h"
#include "models/blocks/video/pin_trace.h"
#include "sim/circuit.h"

/* From pins 39 and 43 to the RGB outputs. Assumed to be the same in every system, because no known
 * field could move the picture to make up a difference. */
#define TB1254N_VIDEO_DELAY_S 920e-9

typedef struct {
    pin_trace input;
    multi_decoder decoder;
    bool testing;
    fir test_filter;
} tb1254n_color;

void tb1254n_color_init(tb1254n_color *stage, sample_clock clock);
void tb1254n_color_configure(tb1254n_color *stage, const circuit_port *port);
void tb1254n_color_update(tb1254n_color *stage, const circuit_port *port, const line_timing *line);
/* Leaves Cb and Cr for `lit`, which lie in the stage until the next span. */
void tb1254n_color_run(tb1254n_color *stage, const circuit_port *port, const span *now,
                       const span *lit, const float *cb_cr[CHROMA_CHANNELS]);

#endif
