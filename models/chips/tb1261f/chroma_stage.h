/* The colour decoders, their search and their delay line: chroma in, Cb and Cr out. */
#ifndef MODELS_CHIPS_TB1261F_CHROMA_STAGE_H
#define MODELS_CHIPS_TB1261F_CHROMA_STAGE_H

#include "models/blocks/chroma/multi_decoder.h"
#include "sim/circuit.h"

typedef struct {
    multi_decoder decoder;
    double cb_offset_v, cr_offset_v; /* the black adjustment */
    double rf_weakness;              /* from the IF AGC: 0 for a strong signal, 1 for none */
    fir test_filter;
} tb1261f_chroma;

void tb1261f_chroma_init(tb1261f_chroma *stage, sample_clock clock);
void tb1261f_chroma_configure(tb1261f_chroma *stage, const circuit_port *port);
void tb1261f_chroma_update(tb1261f_chroma *stage, const circuit_port *port,
                           const line_timing *line);
/* `in` needs FIR_MAX_REACH samples of history. */
void tb1261f_chroma_run(tb1261f_chroma *stage, const circuit_port *port, const span *now,
                        const float *in);
/* This span of Cb or Cr in `room`, before the black adjustment. */
const float *tb1261f_chroma_output(const tb1261f_chroma *stage, const span *now, int channel,
                                   span_buffer *room);

#endif
