/* The line output stage: an edge of the drive turns the transistor off, and once its stored charge
 * has gone the transformer gives a flyback pulse. */
#ifndef MODELS_PARTS_LINE_OUTPUT_H
#define MODELS_PARTS_LINE_OUTPUT_H

#include "models/blocks/sync/comparator.h"
#include "models/blocks/sync/pulse.h"

typedef struct {
    int drive_pin;
    double drive_threshold_v; /* half way between the drive's levels */
    bool fires_on_rise;
    double storage_s; /* from that edge to the flyback */
    int flyback_pin;  /* 0 if the chip takes none */
    double flyback_s;
    double flyback_v; /* twice the chip's timing threshold puts that on the middle of the edge */
} line_output_desc;

typedef struct {
    line_output_desc desc;
    double clock_hz;
    edge_timer base;
    pulse_train flyback;
    pulse_stencil stencil;
} line_output;

void line_output_init(line_output *stage, const line_output_desc *desc, sample_clock clock);
/* Reads the drive and feeds the flyback, both for this span. */
void line_output_run(line_output *stage, pin_bank *pins, const span *now);

#endif
