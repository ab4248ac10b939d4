/* The two packages that complete a chip's baseband_decoder: a SECAM decoder and the 1H delay line
 * that both decoders share. They see only pins, and take their timing from the sandcastle. */
#ifndef MODELS_PARTS_COLOR_COMPANIONS_H
#define MODELS_PARTS_COLOR_COMPANIONS_H

#include "models/parts/delay_line.h"
#include "models/parts/sandcastle_reader.h"
#include "models/parts/secam_add_on.h"
#include "sim/circuit.h"

/* Pins are the chip's, and pairs are -(B-Y) and -(R-Y). */
typedef struct {
    int sandcastle_pin, reference_pin;
    int video_pin; /* for the SECAM decoder */
    int decoded_pins[2], delayed_pins[2];
    sandcastle_desc sandcastle;
    double enable_v; /* above this on the reference pin, the SECAM decoder drives the line */
    double secam_delay_s;
} color_companions_desc;

typedef struct {
    color_companions_desc desc;
    sandcastle_reader sandcastle;
    float reference_v;
    secam_add_on secam;
    delay_line line;
} color_companions;

/* `parts` must be zeroed. */
void color_companions_init(color_companions *parts, const color_companions_desc *desc,
                           sample_clock clock);
/* At every update, before the chip's. Returns the amperes drawn from the reference pin. */
double color_companions_update(color_companions *parts, const circuit_port *port);
/* Between the chip's decoder and its matrix. */
void color_companions_run(color_companions *parts, pin_bank *pins, const span *now);

#endif
