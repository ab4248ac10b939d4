/* The input selector: one switch for the decoder and the teletext output, another for SCART. */
#ifndef MODELS_CHIPS_U4930B_SELECTOR_H
#define MODELS_CHIPS_U4930B_SELECTOR_H

#include "models/blocks/video/clamp.h"
#include "sim/circuit.h"

enum {
    U4930B_VIDEO_INPUTS = 3
};

typedef struct {
    video_clamp video[U4930B_VIDEO_INPUTS];
    video_clamp chroma; /* a burst has no mean, so this finds the input's bias */
    fir scart_filter, text_filter;
    double text_delay_s;
} u4930b_selector;

void u4930b_selector_init(u4930b_selector *stage, sample_clock clock);
void u4930b_selector_update(u4930b_selector *stage, const circuit_port *port,
                            const line_timing *line);
void u4930b_selector_run(u4930b_selector *stage, const circuit_port *port, const span *now);

/* The inputs that the decoder's switch has chosen. */
const video_clamp *u4930b_selector_luma(const u4930b_selector *stage, const circuit_port *port);
const video_clamp *u4930b_selector_chroma(const u4930b_selector *stage, const circuit_port *port);

#endif
