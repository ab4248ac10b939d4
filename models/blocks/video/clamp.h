/* A capacitor-coupled input whose back porch is clamped once a line.
 *
 * The samples are kept as they arrive. Whoever uses them takes `black_v` off, which a filter that
 * follows can do for nothing. */
#ifndef MODELS_BLOCKS_VIDEO_CLAMP_H
#define MODELS_BLOCKS_VIDEO_CLAMP_H

#include "models/blocks/line_timing.h"
#include "models/blocks/video/pin_trace.h"

typedef struct {
    pin_trace input;
    jungle_cpu cpu;
    double black_v;      /* across the coupling capacitor */
    double sync_depth_v; /* averaged over many lines */
} video_clamp;

void video_clamp_init(video_clamp *stage, sample_clock clock);
void video_clamp_update(video_clamp *stage, const line_timing *line, int64_t tick);

static inline void video_clamp_run(video_clamp *stage, const span *now, wave signal)
{
    pin_trace_run(&stage->input, now, signal);
}

/* This span as it arrived, with at least FIR_MAX_REACH samples of history. */
static inline const float *video_clamp_samples(const video_clamp *stage)
{
    return trace_now(&stage->input.signal);
}

#endif
