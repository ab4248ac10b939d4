/* The ceramic filter that takes the sound carrier from a video detector to a limiter. */
#ifndef MODELS_PARTS_CERAMIC_BAND_PASS_H
#define MODELS_PARTS_CERAMIC_BAND_PASS_H

#include "models/blocks/video/pin_trace.h"

typedef struct {
    pin_trace input;
    fir filter;
    span_buffer output;
} ceramic_band_pass;

void ceramic_band_pass_init(ceramic_band_pass *part, double carrier_hz, sample_clock clock);
/* The result lies in the part. */
wave ceramic_band_pass_run(ceramic_band_pass *part, const span *now, wave detected);

#endif
