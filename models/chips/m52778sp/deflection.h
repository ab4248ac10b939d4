/* Sync and deflection: AFC-1 and AFC-2, the vertical countdown, the ramp and the sandcastle. */
#ifndef MODELS_CHIPS_M52778SP_DEFLECTION_H
#define MODELS_CHIPS_M52778SP_DEFLECTION_H

#include "models/blocks/deflection/geometry.h"
#include "models/blocks/deflection/line_drive.h"
#include "models/blocks/deflection/sawtooth.h"
#include "models/blocks/deflection/scan_pulses.h"

/* After 0H at pin 39, with afc2_h_phase at its centre; assumed. */
#define M52778SP_FLYBACK_S (-0.2e-6)
#define M52778SP_GATE_S 4.7e-6
/* Pins 18 and 19: v_ramp_bias_current, and half of v_ramp_current_amplitude. */
#define M52778SP_RAMP_BIAS_A 460e-6
#define M52778SP_RAMP_HALF_SWING_A 90e-6

typedef struct {
    double phase_s;
    vertical_shape vertical;
    double ramp_a[2]; /* pin 18, at this half line's clock and the next */
    double ramp_agc_v;
    bool gives_pulse;
    scan_pulses pulses;
    line_drive drive;
    sawtooth ramp;
    timebase base;
} m52778sp_deflection;

void m52778sp_deflection_init(m52778sp_deflection *stage, sample_clock clock);
void m52778sp_deflection_configure(m52778sp_deflection *stage, const circuit_port *port);
circuit_schedule m52778sp_deflection_update(m52778sp_deflection *stage, const circuit_port *port);
/* Puts the line drive, which the flyback of this same span answers. */
void m52778sp_deflection_drive(m52778sp_deflection *stage, pin_bank *pins, const span *now);
/* Returns the blanking for the RGB outputs, valid until the next span. */
wave m52778sp_deflection_run(m52778sp_deflection *stage, const circuit_port *port, const span *now);

#endif
