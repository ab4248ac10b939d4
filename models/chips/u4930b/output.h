/* RGB processing: colour-difference inputs, matrix, insertion, the two limiters and blanking. */
#ifndef MODELS_CHIPS_U4930B_OUTPUT_H
#define MODELS_CHIPS_U4930B_OUTPUT_H

#include "models/blocks/rgb/rgb_output.h"

/* The outputs at the nominal settings. */
#define U4930B_NOMINAL_BLACK_V 3.0
#define U4930B_NOMINAL_WHITE_V 5.0

typedef struct {
    rgb_output rgb; /* its peak_gain is the charge on the ACL capacitor */
    double beam_v;
} u4930b_output;

void u4930b_output_init(u4930b_output *stage, sample_clock clock);
void u4930b_output_configure(u4930b_output *stage, const circuit_port *port);
void u4930b_output_update(u4930b_output *stage, const circuit_port *port, const line_timing *line);
void u4930b_output_run(u4930b_output *stage, const circuit_port *port, const span *now,
                       const float *luma, wave blanking);

#endif
