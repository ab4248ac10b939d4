/* The PAL and NTSC decoder: chroma filter, ACC, crystal loop (APC), demodulators, ident and killer.
 * The 1H delay line that PAL needs comes after it. */
#ifndef MODELS_BLOCKS_CHROMA_QAM_DECODER_H
#define MODELS_BLOCKS_CHROMA_QAM_DECODER_H

#include "models/blocks/chroma/chroma_mixer.h"
#include "models/blocks/chroma/killer.h"
#include "models/blocks/line_timing.h"

typedef struct {
    double peak_hz, q;  /* of the band-pass or take-off filter; a Q of 0 bypasses it */
    double low_pass_hz; /* after the demodulators */
    double delay_s;     /* to the slow outputs; 350 ns or more */
    bool high_pass;     /* the resonator passes what lies above its peak too */
} qam_filter;

typedef struct {
    jungle_color system; /* which crystal, and PAL or NTSC */
    qam_filter filter;
    double acc_least_vpp, acc_most_vpp; /* bursts between these are brought to 300 mVpp */
    double pull_down_hz, pull_up_hz;    /* how far the crystal can be pulled */
    double kill_vpp, revive_vpp;        /* the burst at which colour goes, and comes back */
    double hue_turns;                   /* turns the demodulation axes */
    bool forced_on;                     /* the killer does not act */
} qam_controls;

/* Sums of one field's bursts. */
typedef struct {
    int lines;
    double size_v, in_phase_v, swing_v;
} burst_tally;

typedef struct {
    qam_controls controls;
    chroma_mixer mixer;
    trace u, v;

    phasor last_burst_v;
    double burst_v;    /* peak, on the ACC capacitor */
    int missing_lines; /* in a row, without a burst */
    double held_hz;    /* the integrating part of the APC filter */
    double pull_hz;    /* the crystal's offset */

    double v_sign;  /* the PAL switch */
    double swing_v; /* of recent bursts; positive when the switch is in step */
    burst_tally tally;
    color_killer killer;

    float gains[2][2];  /* of Cb and Cr from u and v, for this line */
    int64_t blank_tick; /* the outputs rest from here until the next burst is over */
} qam_decoder;

/* Of the band-pass or take-off filter alone. */
phasor qam_filter_response(const qam_filter *filter, double hz);

void qam_decoder_init(qam_decoder *decoder, sample_clock clock);
/* Changing the system clears the ident. */
void qam_decoder_set(qam_decoder *decoder, const qam_controls *controls, int64_t tick,
                     sample_clock clock);
/* Clears the ident, as when the decoder is switched out. */
void qam_decoder_restart(qam_decoder *decoder);
void qam_decoder_update(qam_decoder *decoder, const line_timing *line, int64_t tick,
                        sample_clock clock);
/* For a forced APC filter pin: sets the crystal's offset until the next burst. */
void qam_decoder_pull(qam_decoder *decoder, double offset_hz, int64_t tick, sample_clock clock);
/* Writes now->slow_count samples of each. `in` needs FIR_MAX_REACH samples of history. */
void qam_decoder_run(qam_decoder *decoder, const span *now, const float *in, float *cb, float *cr);

#endif
