/* The PAL and NTSC decoder with its three crystals, and the pins that steer the board: pin 1 its
 * comb filter, pin 3 its SECAM decoder and pin 7 its delay line. */
#ifndef MODELS_CHIPS_TA1298AN_DECODER_H
#define MODELS_CHIPS_TA1298AN_DECODER_H

#include "models/blocks/chroma/color_search.h"
#include "models/blocks/chroma/qam_decoder.h"
#include "models/blocks/video/pin_trace.h"
#include "sim/circuit.h"

/* From pin 13 to pins 5 and 6; assumed. */
#define TA1298AN_CHROMA_DELAY_S 650e-9
/* Volts there for a volt of U or V beside a burst of 300 mVpp (vbp, vrp). */
#define TA1298AN_DECODER_GAIN (0.35 / 0.3)

typedef struct {
    color_search search;
    qam_decoder qam;
    phasor axes[2];      /* of pins 5 and 6, with their gains */
    double secam_load_a; /* drawn from pin 3 by the board */
    bool secam_answers, secam_selected;
    double delay_control_v;
    bool monitoring;
    fir monitor;
    pin_trace input;
    trace slow[2];
} ta1298an_decoder;

void ta1298an_decoder_init(ta1298an_decoder *stage, sample_clock clock);
void ta1298an_decoder_configure(ta1298an_decoder *stage, const circuit_port *port);
/* At LINE_AFTER_BURST. */
void ta1298an_decoder_update(ta1298an_decoder *stage, const circuit_port *port,
                             const line_timing *line);
void ta1298an_decoder_run(ta1298an_decoder *stage, const circuit_port *port, const span *now);

/* What has been identified. */
jungle_color ta1298an_decoder_color(const ta1298an_decoder *stage);
/* As the status field has it. */
int ta1298an_decoder_crystal(const ta1298an_decoder *stage);

#endif
