/* A SECAM decoder in a package of its own, such as the U4935B, for a chip that decodes only PAL and
 * NTSC. It tries to identify every field, and drives its outputs only when the chip lets it. */
#ifndef MODELS_PARTS_SECAM_ADD_ON_H
#define MODELS_PARTS_SECAM_ADD_ON_H

#include "models/blocks/chroma/secam_decoder.h"
#include "models/blocks/video/pin_trace.h"

typedef struct {
    double delay_s; /* from its input to its outputs; 900 ns or more */
    /* Output volts for a volt of Cb and of Cr, on the lines that carry each: twice what a PAL
     * decoder gives, since the delay line has only one line to add. */
    double gains[2];
} secam_add_on_desc;

typedef struct {
    secam_add_on_desc desc;
    bool enabled;
    bool listening; /* it is within the part of the line that the ident needs */
    pin_trace input;
    secam_decoder decoder;
    span_buffer out[2];
} secam_add_on;

void secam_add_on_init(secam_add_on *part, const secam_add_on_desc *desc, sample_clock clock);
/* `timing` comes from a sandcastle_reader. */
void secam_add_on_update(secam_add_on *part, const line_timing *timing, bool enabled, int64_t tick,
                         sample_clock clock);
/* The outputs, Cb then Cr at the slow rate, rest at 0 V. */
void secam_add_on_run(secam_add_on *part, const span *now, wave video, wave out[2]);

static inline bool secam_add_on_identified(const secam_add_on *part)
{
    return killer_passes_color(part->decoder.killer);
}

#endif
