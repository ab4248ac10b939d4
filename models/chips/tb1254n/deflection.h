/* Sync and deflection. Nothing of them survives in the datasheet, so they are the TB1261F's at its
 * power-on settings, with no controls and no east-west output. */
#ifndef MODELS_CHIPS_TB1254N_DEFLECTION_H
#define MODELS_CHIPS_TB1254N_DEFLECTION_H

#include "models/blocks/deflection/line_drive.h"
#include "models/blocks/deflection/sawtooth.h"

#define TB1254N_FLYBACK_S                                                                          \
    (-0.3e-6) /* after 0H at pin 38; later than that chip's, as the video is */
#define TB1254N_V_CENTER_V 5.0
#define TB1254N_V_HALF_SWING_V 1.0

typedef struct {
    timebase base;
    line_drive drive;
    sawtooth ramp;
    pulse_train retrace, v_blanking;
    span_buffer room;
} tb1254n_deflection;

void tb1254n_deflection_init(tb1254n_deflection *stage, sample_clock clock);
circuit_schedule tb1254n_deflection_update(tb1254n_deflection *stage, const circuit_port *port);
/* Puts the line drive, which the flyback of this same span answers. */
void tb1254n_deflection_drive(tb1254n_deflection *stage, const circuit_port *port, const span *now);
/* Returns the blanking for the RGB outputs, valid until the next span. */
wave tb1254n_deflection_run(tb1254n_deflection *stage, const circuit_port *port, const span *now);

#endif
