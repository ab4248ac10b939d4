/* Sync and deflection, and the pulses that time the picture processor: its own in normal scan, and
 * those on pins 24 and 25 in double scan. */
#ifndef MODELS_CHIPS_TA1298AN_DEFLECTION_H
#define MODELS_CHIPS_TA1298AN_DEFLECTION_H

#include "models/blocks/deflection/line_drive.h"
#include "models/blocks/sync/timebase.h"
#include "models/blocks/video/keyed.h"

/* After 0H at pin 15. The flyback's place, with horizontal_position at its centre, is assumed. */
#define TA1298AN_FLYBACK_S (-0.9e-6)
#define TA1298AN_GATE_S 5.8e-6
#define TA1298AN_FLYBACK_THRESHOLD_V 3.5
#define TA1298AN_CURVE_REST_V 4.5

/* Valid for one span. */
typedef struct {
    keying clamp, picture, black_peak;
    wave blanking; /* of the outputs, from 0 to 1 */
    wave flyback;
} ta1298an_pulses;

typedef struct {
    bool double_scan;
    double curve_v;
    double noise_vpp;
    pulse_train hd, gate, line_blanking, field_blanking, rgb_blanking, vp;
    ta1298an_pulses own; /* the keys of normal scan */
    line_drive drive;
    timebase base;
    span_buffer blanking_room;
} ta1298an_deflection;

void ta1298an_deflection_init(ta1298an_deflection *stage, sample_clock clock);
void ta1298an_deflection_configure(ta1298an_deflection *stage, const circuit_port *port);
circuit_schedule ta1298an_deflection_update(ta1298an_deflection *stage, const circuit_port *port);
/* Puts the line drive, which the flyback of this same span answers. */
void ta1298an_deflection_drive(ta1298an_deflection *stage, const circuit_port *port,
                               const span *now);
/* Takes sync and the flyback, and puts the other pulses. */
void ta1298an_deflection_run(ta1298an_deflection *stage, const circuit_port *port, const span *now,
                             ta1298an_pulses *pulses);
/* Line and field blanking whatever h_blk and v_blk say, by which the cut-off loop counts. */
wave ta1298an_deflection_retrace(const ta1298an_deflection *stage, const span *now, wave flyback,
                                 span_buffer *room);
bool ta1298an_deflection_noisy(const ta1298an_deflection *stage);

#endif
