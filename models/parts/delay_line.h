/* A baseband 1H delay line in a package of its own, such as the U3665M. It adds each line of the
 * two colour differences to the one before; its clock is locked to the sandcastle. */
#ifndef MODELS_PARTS_DELAY_LINE_H
#define MODELS_PARTS_DELAY_LINE_H

#include "models/blocks/line_timing.h"
#include "sim/pins.h"

enum {
    DELAY_LINE_CHANNELS = 2
};

typedef struct {
    float direct_gain, delayed_gain; /* a board may change these at any update */
    double samples_per_tick, delay_samples;
    trace input[DELAY_LINE_CHANNELS], summed[DELAY_LINE_CHANNELS];
    span_buffer out[DELAY_LINE_CHANNELS];
} delay_line;

/* `gain` is that of each path: 1 gives the plain sum. */
void delay_line_init(delay_line *line, double gain, sample_clock clock);
/* `timing` comes from a sandcastle_reader. */
void delay_line_update(delay_line *line, const line_timing *timing);
/* Each channel takes two sources at the slow rate, as where a PAL and a SECAM decoder share its
 * input. Their steady levels pass through, for the next chip's clamp to remove. */
void delay_line_run(delay_line *line, const span *now, const wave first[DELAY_LINE_CHANNELS],
                    const wave second[DELAY_LINE_CHANNELS], wave out[DELAY_LINE_CHANNELS]);

#endif
