/* What shapes the detected video: the amplifier's bandwidth, sound traps and their equalisers. */
#ifndef MODELS_BLOCKS_PIF_VIDEO_FILTER_H
#define MODELS_BLOCKS_PIF_VIDEO_FILTER_H

#include "sim/dsp/fir.h"

#include <stdbool.h>

enum {
    VIDEO_FILTER_TRAPS = 2
};

typedef struct {
    double hz; /* 0 is no trap */
    double q;
    double depth; /* the amplitude that is left at its centre */
} sound_trap;

typedef struct {
    double bandwidth_hz; /* at -3 dB */
    sound_trap traps[VIDEO_FILTER_TRAPS];
    /* The equalisers are given at `chroma_hz`, against low frequencies. */
    double chroma_hz;
    double chroma_gain_db;
    double chroma_advance_s;
} video_filter_shape;

bool video_filter_same(const video_filter_shape *a, const video_filter_shape *b);
/* For a sample every 2^shift ticks. Where that rate is too low for the bandwidth, whatever doubles
 * the rate again is the amplifier's bandwidth, and each trap also takes the image of its carrier.
 */
void video_filter_design(fir *filter, const video_filter_shape *shape, double clock_hz, int shift);

#endif
