#include "models/parts/color_companions.h"

#include "models/blocks/chroma/baseband_decoder.h"

static const double SECAM_ANSWER_A = 180e-6; /* the U4935B's */

void color_companions_init(color_companions *parts, const color_companions_desc *desc,
                           sample_clock clock)
{
    const secam_add_on_desc secam = {
        .delay_s = desc->secam_delay_s,
        .gains = {2 * BASEBAND_BY_PER_CB, 2 * BASEBAND_RY_PER_CR},
    };
    parts->desc = *desc;
    sandcastle_reader_init(&parts->sandcastle, &desc->sandcastle, clock);
    secam_add_on_init(&parts->secam, &secam, clock);
    delay_line_init(&parts->line, 1, clock);
}

double color_companions_update(color_companions *parts, const circuit_port *port)
{
    const line_timing *timing = sandcastle_reader_update(&parts->sandcastle, port->tick);
    delay_line_update(&parts->line, timing);
    secam_add_on_update(&parts->secam, timing, parts->reference_v > parts->desc.enable_v,
                        port->tick, port->clock);
    return secam_add_on_identified(&parts->secam) ? SECAM_ANSWER_A : 0;
}

void color_companions_run(color_companions *parts, pin_bank *pins, const span *now)
{
    const color_companions_desc *desc = &parts->desc;
    const wave decoded[2] = {pin_read_slow(pins, desc->decoded_pins[0]),
                             pin_read_slow(pins, desc->decoded_pins[1])};
    wave secam[2];
    wave delayed[2];
    sandcastle_reader_run(&parts->sandcastle, now, pin_read(pins, desc->sandcastle_pin));
    parts->reference_v = wave_at(pin_read(pins, desc->reference_pin), now->count - 1);
    secam_add_on_run(&parts->secam, now, pin_read(pins, desc->video_pin), secam);
    delay_line_run(&parts->line, now, decoded, secam, delayed);
    pin_feed(pins, desc->delayed_pins[0], delayed[0]);
    pin_feed(pins, desc->delayed_pins[1], delayed[1]);
}
