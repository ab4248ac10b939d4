/* From luma and colour difference to the RGB pins: contrast, the beam limiters, two gammas, the
 * matrix, half-tone, insertion, drive, cut-off and blanking. */
#ifndef MODELS_CHIPS_TA1298AN_OUTPUT_H
#define MODELS_CHIPS_TA1298AN_OUTPUT_H

#include "models/blocks/rgb/auto_cutoff.h"
#include "models/chips/ta1298an/color.h"
#include "models/chips/ta1298an/insertion.h"

#define TA1298AN_BLACK_V 2.5
/* From pin 53 at full contrast; between gr and vu_max. */
#define TA1298AN_LUMA_GAIN 3.35
/* With automatic cut-off: each reference above black, and what it must give on pin 56. */
#define TA1298AN_REFERENCE_V 0.31
#define TA1298AN_SENSE_V 0.93

typedef struct {
    double sensed_abcl_v, abcl_v; /* on pin 45, and as this line takes it */
    double contrast;              /* after the ACL; 1 at the most */
    double limiter_gain;          /* the colour path's, as the matrix has it */
    ta1298an_guns guns;
    rgb_matrix matrix;
    knee_curve luma_gamma;
    fast_switch half_tone;
    ta1298an_insertion insertion;
    auto_cutoff cutoff;

    /* Only a fast clock can show the amplifiers' bandwidth. At any other this delay is 0. */
    double bandwidth_delay_s;
    fir bandwidth;
    trace unfiltered[RGB_CHANNELS];
} ta1298an_output;

/* The gain that uni_color gives. */
double ta1298an_contrast(int code);

void ta1298an_output_init(ta1298an_output *stage, sample_clock clock);
void ta1298an_output_configure(ta1298an_output *stage, const circuit_port *port,
                               const ta1298an_color *color);
/* At LINE_AFTER_BURST, after the colour path's update. */
void ta1298an_output_update(ta1298an_output *stage, const circuit_port *port,
                            const ta1298an_color *color);
/* `in` is luma and the two colour signals. `reference` is the gun that the cut-off loop is testing.
 */
void ta1298an_output_run(ta1298an_output *stage, const circuit_port *port, const span *now,
                         const ta1298an_pulses *pulses, const float *const in[3], wave reference);

#endif
