/* A chip's whole IF section on its pins: picture IF, sound IF, RF AGC output and the loop filters.
 * A chip supplies its pin numbers and figures, and turns its fields into settings. */
#ifndef MODELS_BLOCKS_PIF_IF_STAGE_H
#define MODELS_BLOCKS_PIF_IF_STAGE_H

#include "models/blocks/sif/sif.h"
#include "models/blocks/sif/split_mixer.h"
#include "sim/circuit.h"

/* 0 where the chip has no such pin. */
typedef struct {
    int picture_in, split_sound_in; /* envelopes */
    int second_if_in, second_if_out;
    int video_out, audio_out, rf_agc_out;
    int agc_filter, pll_filter, vco_center_filter, fm_filter, dc_feedback_filter;
} if_pins;

typedef struct {
    if_pins pins;
    pif_figures picture;
    split_mixer_figures mixer; /* unused by a chip that has none */
    sif_figures sound;
    double vco_center_v, vco_hz_per_v; /* on the PLL's filter */
    double fm_center_v, fm_hz_per_v;   /* on the FM and DC feedback filters */
    double second_if_bias_v;
    double rf_agc_low_v, rf_agc_high_v;
} if_stage_figures;

typedef enum {
    SOUND_FROM_DETECTOR, /* intercarrier */
    SOUND_FROM_MIXER     /* split carrier */
} second_if_source;

typedef struct {
    pif_settings picture;
    sif_settings sound;
    second_if_source source;
    bool external_second_if; /* the limiter listens to its pin instead */
    /* For positive modulation: the picture's AGC moves to the larger capacitor of the DC feedback,
     * and leaves its own to the sound. */
    bool agc_on_feedback_filter;
    double take_over_dbuv; /* the RF AGC output is half way down at this input */
    double rf_agc_v_per_db;
} if_stage_settings;

typedef struct {
    const if_stage_figures *figures;
    if_stage_settings settings;
    pif picture;
    split_mixer mixer;
    sif sound;
    fir second_if_filters[2]; /* for its output, by the shift of its rate */
    int64_t updated_tick;
    double weakness; /* 0 until the AGC has 20 dB in hand, rising to 1 when it has none */
    double rf_agc_v, agc_v, pll_v, vco_center_v, fm_v, dc_feedback_v; /* as last updated */
} if_stage;

/* `figures` must outlive the block. */
void if_stage_init(if_stage *stage, const if_stage_figures *figures, sample_clock clock);
void if_stage_configure(if_stage *stage, const circuit_port *port,
                        const if_stage_settings *settings);
/* At every update of the chip. It acts once a line, and needs no ticks of its own. */
void if_stage_update(if_stage *stage, const circuit_port *port, const line_timing *timing);
/* The half of that which needs no line timing: the filters' pins, the RF AGC and `weakness`. */
void if_stage_follow_filters(if_stage *stage, const circuit_port *port);

/* Both, in this order, for each span. Between them a board may wire the detector to the second IF's
 * input. */
void if_stage_run_picture(if_stage *stage, const circuit_port *port, const span *now);
void if_stage_run_sound(if_stage *stage, const circuit_port *port, const span *now);

#endif
