/* Frequency responses of analogue sections, from which filters are designed. `hz` may be negative.
 */
#ifndef SIM_DSP_RESPONSE_H
#define SIM_DSP_RESPONSE_H

#include "sim/dsp/maths.h"

phasor response_delay(double hz, double delay_s);
phasor response_low_pass_2(double hz, double corner_hz, double q);
/* Unity at its centre. */
phasor response_band_pass(double hz, double center_hz, double q);
/* `depth` is the amplitude that remains at its centre. */
phasor response_notch(double hz, double center_hz, double q, double depth);

/* These have no phase shift, so they must be paired with a delay. */
double response_gaussian(double hz, double corner_hz);            /* -3 dB at the corner */
double response_taper(double hz, double pass_hz, double stop_hz); /* raised cosine from 1 to 0 */
/* The same taper, given by where it is 3 dB down. */
double response_roll_off(double hz, double corner_hz, double stop_hz);

#endif
