/* Toshiba TB1254N: IF, FM sound, video switch, PAL/NTSC/SECAM decoder, RGB and deflection.
 *
 *   6 IF --> radio --> 54 video    56 --> radio --> 4 audio
 *   48 46 --> switch --> 41        39 --> luminance --+--> output --> 18 19 20
 *                                  43 --> color ------+      (14-17 text, 28 beam limiter)
 *                                  38 --> deflection --> 32 H, 25 V
 *
 * Only some of its test methods survive, without their limits. They give the names of the controls
 * and of some pins; nearly every figure is borrowed from its relative, the TB1261F. See
 * docs/chips/tb1254n.md. Its sections meet outside the package, so the board runs them in turn. */
#ifndef MODELS_CHIPS_TB1254N_TB1254N_H
#define MODELS_CHIPS_TB1254N_TB1254N_H

#include "models/chips/tb1254n/color.h"
#include "models/chips/tb1254n/deflection.h"
#include "models/chips/tb1254n/if.h"
#include "models/chips/tb1254n/luminance.h"
#include "models/chips/tb1254n/output.h"

typedef struct {
    tb1254n_if radio;
    tb1254n_deflection deflection;
    tb1254n_luminance luminance;
    tb1254n_color color;
    tb1254n_output output;
} tb1254n;

/* `chip` must be zeroed. */
void tb1254n_init(tb1254n *chip, sample_clock clock);
void tb1254n_configure(tb1254n *chip, const circuit_port *port);
circuit_schedule tb1254n_update(tb1254n *chip, const circuit_port *port);
/* From pins 38, 39 and 43 on, once the flyback has been fed. */
void tb1254n_run_picture(tb1254n *chip, const circuit_port *port, const span *now);

int tb1254n_status(const tb1254n *chip, int index);
jungle_reception tb1254n_reception(const tb1254n *chip);

#endif
