/* The PAL and NTSC decoder, its search, and the handshake with a SECAM decoder on pin 36: that part
 * loads the pin when it has identified, and the chip raises the pin to let it drive the delay line.
 */
#ifndef MODELS_CHIPS_U4930B_DECODER_H
#define MODELS_CHIPS_U4930B_DECODER_H

#include "models/blocks/chroma/color_search.h"
#include "models/blocks/chroma/qam_decoder.h"
#include "sim/circuit.h"

/* Volts at pins 40 and 39 for a volt of Cb and of Cr: 0.67 and 0.53 Vpp on 75 % bars, inverted. */
#define U4930B_BY_PER_CB (-0.665 / 0.525)
#define U4930B_RY_PER_CR (-0.525 / 0.525)

typedef struct {
    double delay_s; /* to pins 39 and 40 */
    color_search search;
    qam_decoder qam;
    double reference_load_a; /* drawn from pin 36 by the board */
    bool secam_answers, secam_selected;
    bool sends_reference;
    trace slow[2];
    span_buffer room[2];
} u4930b_decoder;

void u4930b_decoder_init(u4930b_decoder *stage, double delay_s, sample_clock clock);
void u4930b_decoder_configure(u4930b_decoder *stage, const circuit_port *port);
void u4930b_decoder_update(u4930b_decoder *stage, const circuit_port *port,
                           const line_timing *line);
/* `in` needs FIR_MAX_REACH samples of history. */
void u4930b_decoder_run(u4930b_decoder *stage, const circuit_port *port, const span *now,
                        const float *in);

/* What is being decoded or tried. */
jungle_color u4930b_decoder_standard(const u4930b_decoder *stage);
bool u4930b_decoder_identified(const u4930b_decoder *stage);

/* Between the codes of color_standard and the systems. */
jungle_color u4930b_standard_color(int code);
int u4930b_standard_code(jungle_color color);

#endif
