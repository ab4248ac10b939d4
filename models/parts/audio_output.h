/* The set's audio output: a coupling capacitor, and a converter to JUNGLE_AUDIO_HZ whose filter is
 * 6 dB down just below the line whistle. */
#ifndef MODELS_PARTS_AUDIO_OUTPUT_H
#define MODELS_PARTS_AUDIO_OUTPUT_H

#include "sim/circuit.h"

enum {
    AUDIO_OVERSAMPLING = 4,
    AUDIO_TAPS = 128
};

typedef struct {
    int64_t start_tick; /* of sample 0 */
    double ticks_per_reading;
    int64_t reading; /* the next, at AUDIO_OVERSAMPLING times the rate; negative in the run-in */
    double gain;
    double capacitor_v, charge_share;
    float taps[AUDIO_TAPS];
    float readings[2 * AUDIO_TAPS]; /* a ring, written twice over so that it can be read straight */
} audio_output;

/* `full_v` from `bias_v` comes out as 1. */
void audio_output_init(audio_output *output, double clock_hz, int64_t start_tick, double bias_v,
                       double full_v);
/* Hands the samples that fall in this span to the port's on_audio. */
void audio_output_run(audio_output *output, const circuit_port *port, const span *now, wave audio);

#endif
