/* The RGB interface. Its peak limiter and the board's beam limiter meet on pin 26. */
#ifndef MODELS_CHIPS_M52778SP_OUTPUT_H
#define MODELS_CHIPS_M52778SP_OUTPUT_H

#include "models/blocks/rgb/rgb_output.h"

/* The outputs at the true settings; assumed. */
#define M52778SP_BLACK_V 3.0
#define M52778SP_WHITE_V 5.0
/* What the datasheet's 3:7 divider from 5 V puts on pin 26 when no beam current flows. */
#define M52778SP_CONTRAST_OPEN_V 3.5

typedef struct {
    rgb_output rgb;
    double divider_v;  /* what the board offers to pin 26 */
    double contrast_v; /* and what the peak detector leaves of it */
} m52778sp_output;

void m52778sp_output_init(m52778sp_output *stage, sample_clock clock);
void m52778sp_output_configure(m52778sp_output *stage, const circuit_port *port);
void m52778sp_output_update(m52778sp_output *stage, const circuit_port *port,
                            const line_timing *line);
void m52778sp_output_run(m52778sp_output *stage, const circuit_port *port, const span *now,
                         const float *luma, wave blanking);

#endif
