/* RGB processing: colour-difference inputs, matrix, insertion, the two limiters and blanking. */
#ifndef MODELS_CHIPS_U4930B_OUTPUT_H
#define MODELS_CHIPS_U4930B_OUTPUT_H

#include "models/blocks/rgb/rgb_matrix.h"
#include "models/blocks/video/clamp.h"
#include "models/blocks/video/fast_switch.h"
#include "models/blocks/video/picture_meter.h"
#include "sim/circuit.h"

/* The outputs at the nominal settings. */
#define U4930B_NOMINAL_BLACK_V 3.0
#define U4930B_NOMINAL_WHITE_V 5.0

typedef struct {
    video_clamp difference[2]; /* -(B-Y), -(R-Y) */
    fir difference_filter;
    double difference_delay_s;
    video_clamp insert[RGB_CHANNELS];
    fir insert_filter;
    fast_switch insert_key, black_key;

    picture_meter peaks[RGB_CHANNELS];
    double peak_gain; /* on the ACL capacitor */
    double beam_v, beam_gain;

    rgb_matrix nominal; /* before the limiters, and with unclamped inputs */
    double gain[RGB_CHANNELS], black_v[RGB_CHANNELS];
    rgb_matrix matrix;
} u4930b_output;

void u4930b_output_init(u4930b_output *stage, sample_clock clock);
void u4930b_output_configure(u4930b_output *stage, const circuit_port *port);
void u4930b_output_update(u4930b_output *stage, const circuit_port *port, const line_timing *line);
void u4930b_output_run(u4930b_output *stage, const circuit_port *port, const span *now,
                       const float *luma, wave blanking);

#endif
