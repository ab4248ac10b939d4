/* The readings of a picture or sound IF that several datasheets describe alike. Each works on
 * copies of a rig that has no carrier yet, because an AGC lowers its gain far faster than it raises
 * it. Levels are in dBuV. */
#ifndef TESTS_DATASHEET_RIG_IF_READINGS_H
#define TESTS_DATASHEET_RIG_IF_READINGS_H

#include "tests/datasheet/rig/readings.h"

#define PICTURE_IF_HZ 38.9e6
#define SOUND_TONE_HZ 400.0
/* Time for a PLL to lock on a carrier near its centre, and for the AGC to come down to it. */
#define PICTURE_SETTLING_S 6e-3

/* Where a signal goes in, and where it is read. */
typedef struct {
    const rig *idle;
    int in, out;
} signal_path;

/* A copy of the path's rig that has had the signal for a time. */
rig *tuned(signal_path path, radio signal, double seconds);

/* The input at which the output for 30 % AM at 15 kHz is `loss_db` below that at 90 dBuV. */
double picture_input_for_loss(signal_path path, double loss_db, double toward_dbuv);
/* The output of the path, an RF AGC pin, for a plain carrier; 0 dBuV is none. */
double rf_agc_v(signal_path path, double level_dbuv);
double take_over_dbuv(signal_path path, double half_way_v);

/* The r.m.s. value of a trace, about its mean, in the audio band. */
double audio_rms(jungle_trace audio);
/* Four cycles of the audio, once the carrier has been there for a time. */
jungle_trace audio_for(signal_path path, carrier sound, double settling_s);
/* These take the frequency-modulated carrier of the reference reading. */
double limiting_dbuv(signal_path path, carrier sound);
double am_rejection_db(signal_path path, carrier sound);

#endif
