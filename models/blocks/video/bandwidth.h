/* The gentle roll-off of a buffer or an input, of which a datasheet gives only the -3 dB point. */
#ifndef MODELS_BLOCKS_VIDEO_BANDWIDTH_H
#define MODELS_BLOCKS_VIDEO_BANDWIDTH_H

#include "sim/span.h"

/* Three taps, spread to suit the clock. Returns their delay in seconds. */
static inline double bandwidth_design(fir *filter, double corner_hz, sample_clock clock)
{
    const double half_power_loss = 0.2928932188134524;
    const double corner_turns = lesser(corner_hz / clock.hz, 0.5);
    const int spacing = (int)greater(1 / (3.5 * corner_turns) + 0.5, 1);
    const float side = (float)(half_power_loss / (2 - 2 * cosine(corner_turns * spacing)));
    *filter = (fir){.count = 2 * spacing + 1, .sparse = true};
    filter->taps[0] = side;
    filter->taps[spacing] = 1 - 2 * side;
    filter->taps[filter->count - 1] = side;
    return spacing / clock.hz;
}

#endif
