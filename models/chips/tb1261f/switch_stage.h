/* The video switch: three clamped inputs, the chroma input, and the monitor output. */
#ifndef MODELS_CHIPS_TB1261F_SWITCH_STAGE_H
#define MODELS_CHIPS_TB1261F_SWITCH_STAGE_H

#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

enum {
    TB1261F_V1,
    TB1261F_V2,
    TB1261F_V3,
    TB1261F_VIDEO_INPUTS
};

typedef struct {
    video_clamp video[TB1261F_VIDEO_INPUTS];
    pin_trace chroma_input;
    trap_delay monitor; /* its buffer amplifier, with no trap */
    int selected;
    bool separate_chroma;
    double chroma_dc_v; /* on the C input, for sensing an S-video plug */
} tb1261f_switch;

void tb1261f_switch_init(tb1261f_switch *stage, sample_clock clock);
void tb1261f_switch_configure(tb1261f_switch *stage, const circuit_port *port);
void tb1261f_switch_update(tb1261f_switch *stage, const circuit_port *port,
                           const line_timing *line);
void tb1261f_switch_run(tb1261f_switch *stage, const circuit_port *port, const span *now);
bool tb1261f_switch_chroma_grounded(const tb1261f_switch *stage);

static inline const video_clamp *tb1261f_switch_video(const tb1261f_switch *stage)
{
    return &stage->video[stage->selected];
}

/* This span of what the colour decoders get, with its history. */
static inline const float *tb1261f_switch_chroma(const tb1261f_switch *stage)
{
    return stage->separate_chroma ? trace_now(&stage->chroma_input.signal)
                                  : video_clamp_samples(tb1261f_switch_video(stage));
}

/* Puts video, whose black is at `black_v`, on the Y and monitor output. */
void tb1261f_put_monitor(const circuit_port *port, const span *now, const float *video,
                         double black_v, double gain);

#endif
