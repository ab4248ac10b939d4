/* How the studio's line-locked clock runs against the output's. */
#ifndef STIMULI_GENERATOR_TIMEBASE_H
#define STIMULI_GENERATOR_TIMEBASE_H

#include "stimuli/generator/settings.h"

typedef struct {
    double rate_hz;     /* of the output */
    double step;        /* studio samples to an output sample, on average */
    double offset;      /* keeps the position from jumping when a key changes */
    double swing;       /* the peak of the wobble, in studio samples */
    double swing_turns; /* its turns per output sample */
} gen_timebase;

gen_timebase gen_timebase_for(const gen_settings *settings, double rate_hz);

/* Studio samples since line 1 began, at an output sample; and the reverse. */
double gen_timebase_position(const gen_timebase *timebase, double tick);
double gen_timebase_tick(const gen_timebase *timebase, double position);

#endif
