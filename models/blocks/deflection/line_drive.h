/* The line drive and the second AFC loop, which sends the drive early by whatever the line output
 * stage takes to answer, so that the flyback falls where it is wanted. */
#ifndef MODELS_BLOCKS_DEFLECTION_LINE_DRIVE_H
#define MODELS_BLOCKS_DEFLECTION_LINE_DRIVE_H

#include "models/blocks/line_timing.h"
#include "models/blocks/sync/comparator.h"
#include "models/blocks/sync/pulse.h"

typedef struct {
    double low_v, high_v;
    double high_share;     /* of a line */
    bool rises_to_fire;    /* which edge the loop times, and the output stage answers */
    bool stops_high;       /* its level while it is stopped */
    double threshold_v;    /* on the flyback's leading edge */
    double resting_lead_s; /* of that edge over the wanted flyback, when no flyback comes */
    double greatest_lead_s;
} line_drive_desc;

typedef struct {
    line_drive_desc desc;
    double clock_hz;
    double lead_ticks;
    double wanted_ticks; /* where the next flyback should begin */
    double flyback_ticks;
    bool flyback_seen; /* since the last update */
    bool stopped;
    edge_timer comparator;
    pulse_train high;
    pulse_stencil stencil;
} line_drive;

void line_drive_init(line_drive *drive, const line_drive_desc *desc, sample_clock clock);
/* At LINE_AFTER_BURST: aims the next flyback at `phase_s` after the next 0H. */
void line_drive_update(line_drive *drive, const line_timing *timing, double phase_s, bool stopped);
/* The drive over a span. It depends on nothing in that span, so it can go out first. */
wave line_drive_output(line_drive *drive, const span *now);
void line_drive_sense(line_drive *drive, const span *now, wave flyback);

#endif
