/* Setting the gain once, as a recordist would, so that a capture comes out at its nominal level. */
#ifndef STIMULI_SOURCE_LEVELS_H
#define STIMULI_SOURCE_LEVELS_H

#include "stimuli/survey/identify.h"

/* Volts are (sample - zero) * gain. */
typedef struct {
    double gain;
    double zero[2];
    float limit_v;
} levelling;

/* `volts` is the gain that the user gave, or 0. */
levelling levels_choose(const capture *input, const capture_identity *identity, double volts);

/* From blanking, in volts. */
double nominal_sync_v(int field_hz);
double nominal_white_v(int field_hz);
/* The peak of the burst, or of SECAM's red carrier at rest; 0 with no colour. */
double nominal_burst_v(jungle_color color, int field_hz);

#endif
