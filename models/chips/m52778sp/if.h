/* Picture IF with its analogue AFT, FM sound, and the audio switch and attenuator. It costs nothing
 * while its inputs rest at a level. */
#ifndef MODELS_CHIPS_M52778SP_IF_H
#define MODELS_CHIPS_M52778SP_IF_H

#include "models/blocks/pif/if_stage.h"
#include "models/blocks/sif/carrier_finder.h"

#define M52778SP_VCO_HZ 38.9e6    /* vco_frequency */
#define M52778SP_AUDIO_BIAS_V 2.8 /* audio_out_dc */

typedef struct {
    if_stage stage;
    carrier_finder finder;
    double aft_v, bypass_v;
    double volume;
    float external_v;  /* pin 47 at the end of the last span */
    double coupling_v; /* across its capacitor */
} m52778sp_if;

/* Pin 52 from no carrier to the crest, at the normal gain. */
double m52778sp_carrier_swing_v(bool positive);
/* The peak on pins 48 and 46 at full deviation and volume, before de-emphasis. */
double m52778sp_full_audio_v(bool is_45_mhz);

void m52778sp_if_init(m52778sp_if *self, sample_clock clock);
void m52778sp_if_configure(m52778sp_if *self, const circuit_port *port);
/* At LINE_MIDDLE. */
void m52778sp_if_update(m52778sp_if *self, const circuit_port *port, const line_timing *timing);
/* The board's band-pass lies between these two. */
void m52778sp_if_run_picture(m52778sp_if *self, const circuit_port *port, const span *now);
void m52778sp_if_run_sound(m52778sp_if *self, const circuit_port *port, const span *now);
int m52778sp_aft_code(const m52778sp_if *self);

#endif
