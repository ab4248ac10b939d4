/* The mean, darkest and brightest level of each line's picture, for loops that follow content. */
#ifndef MODELS_BLOCKS_VIDEO_PICTURE_METER_H
#define MODELS_BLOCKS_VIDEO_PICTURE_METER_H

#include "models/blocks/line_timing.h"
#include "sim/span.h"

typedef struct {
    double mean_v, darkest_v, brightest_v;
} picture_reading;

/* All zeros is ready for use. */
typedef struct {
    int64_t from_tick, to_tick; /* the gate */
    int count;
    float sum_v, darkest_v, brightest_v;
} picture_meter;

static inline bool picture_meter_reads(const picture_meter *meter, const span *now)
{
    return meter->to_tick > now->tick && meter->from_tick < now->tick + now->count;
}

void picture_meter_run(picture_meter *meter, const span *now, const float *samples);
/* True, with `reading` filled, when a line of picture has just ended. */
bool picture_meter_update(picture_meter *meter, const line_timing *line, picture_reading *reading);

#endif
