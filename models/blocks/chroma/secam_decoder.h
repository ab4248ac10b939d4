/* The SECAM decoder: bell filter, FM demodulator, de-emphasis, line and field ident.
 *
 * Each line carries one colour difference. It comes out at twice its size while the other output
 * rests, so that the 1H delay line, averaging as it does for PAL, fills in both. */
#ifndef MODELS_BLOCKS_CHROMA_SECAM_DECODER_H
#define MODELS_BLOCKS_CHROMA_SECAM_DECODER_H

#include "models/blocks/chroma/chroma_mixer.h"
#include "models/blocks/chroma/killer.h"
#include "models/blocks/line_timing.h"

typedef struct {
    double bell_offset_hz; /* from its standard tuning */
    double tilt_per_mhz;   /* lifts the upper side of the bell */
    double delay_s;        /* to the slow outputs; 650 ns or more */
} secam_filter;

typedef struct {
    double kill_vpp, revive_vpp; /* the red line's lead-in at which colour goes, and comes back */
} secam_sensitivity;

typedef struct {
    secam_filter filter;
    double gate_shift_s;
    secam_sensitivity line_ident;
    secam_sensitivity field_ident; /* all zeros turns it off */
    double gain;                   /* 1 gives true Cb and Cr */
    bool forced_on;                /* the killer does not act */
} secam_controls;

/* Sums of one field's ident signals. */
typedef struct {
    int lines;
    double size_vpp;
    double steps;       /* 1 for each lead-in at the frequency that the switch expects */
    double field_steps; /* the same for the lines of the field ident */
} secam_tally;

/* What a one-pole recursion remembers besides its output; see chroma_kernels.h. */
typedef struct {
    trace in, partial;
} secam_lag;

typedef struct {
    secam_controls controls;
    chroma_mixer mixer;
    float bell_pole, emphasis_pole;
    double mixer_delay_s;
    trace re, im; /* after the bell */
    trace turns;  /* a slow sample */
    secam_lag bell[2], emphasis;
    trace lagged;     /* the de-emphasis' slow part */
    double carrier_v; /* peak, after the bell, on recent lines */

    bool red_line; /* the line switch */
    double steps;  /* of recent lines; positive when the switch is in step */
    secam_tally tally;
    color_killer killer;
    int64_t blank_tick; /* the outputs rest from here until the next lead-in */
} secam_decoder;

void secam_decoder_init(secam_decoder *decoder, sample_clock clock);
void secam_decoder_set(secam_decoder *decoder, const secam_controls *controls, sample_clock clock);
/* Clears the ident, as when the decoder is switched out. */
void secam_decoder_restart(secam_decoder *decoder);
void secam_decoder_update(secam_decoder *decoder, const line_timing *line, int64_t tick,
                          sample_clock clock);
/* Whether enough of this field has passed to show that the line ident will fail. */
bool secam_decoder_hopeless(const secam_decoder *decoder);

/* Writes now->slow_count samples of each. `in` needs FIR_MAX_REACH samples of history. */
void secam_decoder_run(secam_decoder *decoder, const span *now, const float *in, float *cb,
                       float *cr);
/* In its place: only as much as the ident needs. */
void secam_decoder_listen(secam_decoder *decoder, const span *now, const float *in);

#endif
