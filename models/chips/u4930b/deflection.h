/* Sync and deflection: the two line loops, the vertical divider, the ramp and the sandcastle. */
#ifndef MODELS_CHIPS_U4930B_DEFLECTION_H
#define MODELS_CHIPS_U4930B_DEFLECTION_H

#include "models/blocks/deflection/geometry.h"
#include "models/blocks/deflection/line_drive.h"
#include "models/blocks/deflection/sawtooth.h"
#include "models/blocks/deflection/scan_pulses.h"

/* After 0H at pin 52, with h_shift at its centre. The flyback's place is assumed. */
#define U4930B_FLYBACK_S (-0.3e-6)
#define U4930B_GATE_S 2.7e-6
/* Pin 13 at the nominal settings; assumed. */
#define U4930B_V_CENTER_V 3.5
#define U4930B_V_HALF_SWING_V 0.5

typedef struct {
    double phase_s;
    double slope;
    vertical_shape vertical;
    double v_out_v[2]; /* pin 13, at this half line's clock and the next */
    scan_pulses pulses;
    line_drive drive;
    sawtooth ramp;
    timebase base;
} u4930b_deflection;

void u4930b_deflection_init(u4930b_deflection *stage, sample_clock clock);
void u4930b_deflection_configure(u4930b_deflection *stage, const circuit_port *port);
circuit_schedule u4930b_deflection_update(u4930b_deflection *stage, const circuit_port *port);
/* Puts the line drive, which the flyback of this same span answers. */
void u4930b_deflection_drive(u4930b_deflection *stage, const circuit_port *port, const span *now);
/* Returns the blanking for the RGB outputs, valid until the next span. */
wave u4930b_deflection_run(u4930b_deflection *stage, const circuit_port *port, const span *now);

#endif
