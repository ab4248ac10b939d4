/* The frequency detector of a sound PLL that is told only a band. While the demodulator does not
 * have the strongest signal at the limiter, it counts that signal's cycles and pulls the
 * demodulator there. */
#ifndef MODELS_BLOCKS_SIF_CARRIER_FINDER_H
#define MODELS_BLOCKS_SIF_CARRIER_FINDER_H

#include "models/blocks/sif/sound_detector.h"
#include "models/blocks/video/pin_trace.h"

typedef struct {
    pin_trace input;
    double lowest_hz, highest_hz;
    double carrier_hz; /* where the demodulator should be */
    int looks;
    double cycles, ticks; /* counted in those looks */
} carrier_finder;

/* `finder` must be zeroed. */
void carrier_finder_init(carrier_finder *finder, sample_clock clock);
void carrier_finder_set_band(carrier_finder *finder, double lowest_hz, double highest_hz);
/* About once a line. True if `carrier_hz` has moved. */
bool carrier_finder_update(carrier_finder *finder, const sound_detector *detector,
                           sample_clock clock);

static inline void carrier_finder_run(carrier_finder *finder, const span *now, wave limiter_input)
{
    pin_trace_run(&finder->input, now, limiter_input);
}

#endif
