/* A multi-standard decoder on one chip: the PAL and NTSC decoder, the SECAM decoder, the search
 * that puts one of them in circuit, and the delay line behind both. The chip sets each of them. */
#ifndef MODELS_BLOCKS_CHROMA_MULTI_DECODER_H
#define MODELS_BLOCKS_CHROMA_MULTI_DECODER_H

#include "models/blocks/chroma/chroma_delay.h"
#include "models/blocks/chroma/color_search.h"
#include "models/blocks/chroma/qam_decoder.h"
#include "models/blocks/chroma/secam_decoder.h"

typedef struct {
    color_search search;
    qam_decoder qam;
    secam_decoder secam;
    chroma_delay delay;
    jungle_color tuning; /* what traps and delays follow: the fixed system, or the last one found */
} multi_decoder;

void multi_decoder_init(multi_decoder *decoder, sample_clock clock);
void multi_decoder_choose(multi_decoder *decoder, const color_list *systems);
/* True if the search has moved on, after which the decoders must be set again. */
bool multi_decoder_update(multi_decoder *decoder, const line_timing *line, int64_t tick,
                          sample_clock clock);
/* `in` needs FIR_MAX_REACH samples of history. Cb and Cr are left in the delay line. */
void multi_decoder_run(multi_decoder *decoder, const span *now, const float *in);
jungle_color multi_decoder_found(const multi_decoder *decoder);

static inline bool multi_decoder_tries_secam(const multi_decoder *decoder)
{
    return color_search_system(&decoder->search) == JUNGLE_COLOR_SECAM;
}

/* The system for the PAL and NTSC decoder. With SECAM, its crystal runs free at 4.43 MHz. */
static inline jungle_color multi_decoder_crystal(const multi_decoder *decoder)
{
    return multi_decoder_tries_secam(decoder) ? JUNGLE_COLOR_PAL
                                              : color_search_system(&decoder->search);
}

#endif
