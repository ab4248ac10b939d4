/* A PAL and NTSC decoder whose colour differences leave the chip for a baseband delay line.
 *
 * It searches the systems itself, and shares that delay line with an external SECAM decoder by a
 * handshake on one pin: that part loads the pin when it has identified, and the chip raises the pin
 * to let it drive the line. */
#ifndef MODELS_BLOCKS_CHROMA_BASEBAND_DECODER_H
#define MODELS_BLOCKS_CHROMA_BASEBAND_DECODER_H

#include "models/blocks/chroma/color_search.h"
#include "models/blocks/chroma/qam_decoder.h"
#include "sim/circuit.h"

/* Output volts for a volt of Cb and of Cr: the usual 0.67 and 0.53 Vpp on 75 % bars, inverted. */
#define BASEBAND_BY_PER_CB (-0.665 / 0.525)
#define BASEBAND_RY_PER_CR (-0.525 / 0.525)

/* The bits by which such chips name a system on the bus. */
enum {
    STANDARD_SECAM = 1,
    STANDARD_NTSC = 2,
    STANDARD_358 = 4
};

typedef struct {
    int output_pins[2]; /* -(B-Y), -(R-Y) */
    int reference_pin, apc_pin;
    double output_black_v;
    double reference_v[2]; /* for PAL or NTSC, and for SECAM */
    double reference_vpp;
    double answer_a; /* the least load that stands for SECAM */
    double apc_rest_v;
    double low_pass_hz;
    double acc_least_vpp, acc_most_vpp; /* these four are as in qam_controls */
    double kill_vpp, revive_vpp;
    double pull_hz; /* either way */
} baseband_decoder_figures;

typedef struct {
    bool searches;
    int standard_code;       /* used if it does not search */
    double filter_offset_hz; /* of the band-pass, above the subcarrier */
    double filter_q;         /* 0 bypasses it */
    double tint_turns;       /* acts on NTSC alone */
} baseband_decoder_controls;

typedef struct {
    const baseband_decoder_figures *figures;
    baseband_decoder_controls controls;
    double delay_s; /* to the output pins */
    color_search search;
    qam_decoder qam;
    double reference_load_a; /* drawn from the reference pin by the board */
    bool secam_answers, secam_selected;
    bool sends_reference;
    trace slow[2];
} baseband_decoder;

/* `stage` must be zeroed, and `figures` must outlive it. */
void baseband_decoder_init(baseband_decoder *stage, const baseband_decoder_figures *figures,
                           double delay_s, sample_clock clock);
void baseband_decoder_set(baseband_decoder *stage, const circuit_port *port,
                          const baseband_decoder_controls *controls);
/* At LINE_AFTER_BURST. */
void baseband_decoder_update(baseband_decoder *stage, const circuit_port *port,
                             const line_timing *line);
/* `in` needs FIR_MAX_REACH samples of history. */
void baseband_decoder_run(baseband_decoder *stage, const circuit_port *port, const span *now,
                          const float *in);

/* What is being decoded or tried, as a system and as its bits. */
jungle_color baseband_decoder_standard(const baseband_decoder *stage);
int baseband_decoder_code(const baseband_decoder *stage);
bool baseband_decoder_identified(const baseband_decoder *stage);
jungle_reception baseband_decoder_reception(const baseband_decoder *stage, const line_timing *line);

#endif
