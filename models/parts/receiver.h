/* What surrounds a chip's IF pins on a board that receives a channel: the tuner with its RF AGC
 * line, the SAW filters, the divider from the detector to the video input, and the audio output.
 *
 * In each span: receiver_feed(), the chip's IF, receiver_collect(), the chip's video. */
#ifndef MODELS_PARTS_RECEIVER_H
#define MODELS_PARTS_RECEIVER_H

#include "models/parts/audio_output.h"
#include "models/parts/saw.h"

/* Pins, and what the chip puts on them. */
typedef struct {
    int picture_if, sound_if; /* the latter is 0 for a chip with no split-carrier input */
    int rf_agc;
    int detector, video; /* the latter is 0 if the board makes that connection itself */
    double detector_vpp;
    bool ceramic_trap; /* on the way there, for a chip that has no sound trap of its own */
    int audio;
    double audio_bias_v, audio_full_v; /* the peak at full deviation or modulation */
    double picture_if_hz;              /* 0 for the one that is usual with the system */
} receiver_wiring;

typedef struct {
    receiver_wiring wiring;
    tuner tuner;
    saw picture_filter, sound_filter;
    audio_output audio;
    fir trap;
    trace detected;
    span_buffer video;
} receiver;

void receiver_init(receiver *self, const receiver_wiring *wiring,
                   const jungle_board_options *options, sample_clock clock);
/* The sound filter is run only if the chip reads it, or a probe. */
void receiver_feed(receiver *self, const circuit_port *port, const span *now, const wave signal[2],
                   bool reads_sound_if);
void receiver_collect(receiver *self, const circuit_port *port, const span *now);

/* The halves of receiver_collect(), for a board with a circuit_front, which ends between them.
 * What passes is the video, which may lie in `room`, and the audio. */
void receiver_take(receiver *self, const pin_bank *pins, const span *now, float *room, wave out[2]);
void receiver_deliver(receiver *self, const circuit_port *port, const span *now,
                      const wave taken[2]);

#endif
