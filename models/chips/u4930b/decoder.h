/* The colour decoder's figures and fields. Pin 36 carries its handshake with the U4935B. */
#ifndef MODELS_CHIPS_U4930B_DECODER_H
#define MODELS_CHIPS_U4930B_DECODER_H

#include "models/blocks/chroma/baseband_decoder.h"

extern const baseband_decoder_figures u4930b_decoder_figures;

void u4930b_decoder_configure(baseband_decoder *stage, const circuit_port *port);

#endif
