/* The gain of an IF amplifier, and the picture IF's peak detector that controls it. */
#ifndef MODELS_BLOCKS_PIF_AGC_H
#define MODELS_BLOCKS_PIF_AGC_H

#include "models/blocks/pif/detector_kernels.h"

typedef struct {
    double weakest_dbuv, strongest_dbuv; /* the inputs that give the nominal output at each end */
    double weakest_v, strongest_v;       /* the filter's voltage there; linear in decibels */
} agc_range;

/* A gain by which the regulated input comes out as 1. */
typedef struct {
    agc_range range;
    double least, most;
    double value;
    bool held; /* the filter is tied to a voltage */
} agc_gain;

/* Starts at the greatest gain. */
void agc_gain_init(agc_gain *gain, const agc_range *range);
double agc_gain_input_dbuv(const agc_gain *gain);
double agc_gain_filter_v(const agc_gain *gain);
void agc_gain_force(agc_gain *gain, double filter_v, bool held);

static inline void agc_gain_multiply(agc_gain *gain, double factor)
{
    if (!gain->held) {
        gain->value = clamp(gain->value * factor, gain->least, gain->most);
    }
}

/* As it is with no input. */
static inline void agc_gain_release(agc_gain *gain)
{
    gain->value = gain->held ? gain->value : gain->most;
}

typedef enum {
    AGC_FAST, /* for negative modulation, whose crest comes with every sync pulse */
    AGC_SLOW  /* for positive modulation, whose crest is peak white and may come once a field */
} agc_speed;

enum {
    AGC_MEMORY_GROUPS = 32
};

typedef struct {
    agc_gain gain;
    agc_speed speed;
    double group_s;
    int faint_groups;                /* since the detector last saw a quarter of its reference */
    float recent[AGC_MEMORY_GROUPS]; /* the detector's output, by the number of its group */
} peak_agc;

void peak_agc_init(peak_agc *agc, const agc_range *range, double group_s);
void peak_agc_rest(peak_agc *agc);
/* `first_group` counts from power-on. Out of lock, the envelope stands in for the detected video.
 */
void peak_agc_step(peak_agc *agc, const step_means *means, int64_t first_group, bool locked);
/* Lowers the gain if the mean of these recent groups, the back porch, lies above `limit`. */
void peak_agc_limit_black(peak_agc *agc, int64_t first_group, int64_t last_group, double limit);

#endif
