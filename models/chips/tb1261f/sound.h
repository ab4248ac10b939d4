/* The sound figures of the TB1261F and TB1262F, by the fields that select them. */
#ifndef MODELS_CHIPS_TB1261F_SOUND_H
#define MODELS_CHIPS_TB1261F_SOUND_H

#include "models/blocks/sif/sif.h"

#define TB1261F_AUDIO_BIAS_V 4.1   /* v65 */
#define TB1261F_AUDIO_FULL_V 1.318 /* the peak of vdet_s_5_5m and its like, before de-emphasis */
#define TB1261F_SECOND_IF_DBUV 103 /* vsif1, vsif_l */

/* The main carrier that sif_freq selects. */
double tb1261f_sound_carrier_hz(const uint8_t *field);
sif_settings tb1261f_sound_settings(const uint8_t *field);

#endif
