/* The picture IF with its self-aligning VCO, the FM sound and the volume control. */
#ifndef MODELS_CHIPS_TB1254N_IF_H
#define MODELS_CHIPS_TB1254N_IF_H

#include "models/blocks/pif/if_stage.h"

#define TB1254N_VIDEO_VPP 2.2
#define TB1254N_AUDIO_BIAS_V 4.1
#define TB1254N_AUDIO_FULL_V 1.318 /* the peak at full deviation and volume */

typedef struct {
    if_stage stage;
    double vco_hz, aft_center_hz;
    bool alignment_requested;
    float volume;
} tb1254n_if;

void tb1254n_if_init(tb1254n_if *radio, sample_clock clock);
void tb1254n_if_configure(tb1254n_if *radio, const circuit_port *port);
/* After if_stage_run_picture(), and whatever the board puts between pins 54 and 56. */
void tb1254n_if_run_sound(tb1254n_if *radio, const circuit_port *port, const span *now);
/* How far the carrier lies above pif_freq; 0 while the PLL is unlocked. */
double tb1254n_if_mistuning_hz(const tb1254n_if *radio);

#endif
