/* The tube's three cathodes, and the resistor in which the video amplifiers sum their currents for
 * an automatic cut-off loop. */
#ifndef MODELS_PARTS_CATHODES_H
#define MODELS_PARTS_CATHODES_H

#include "sim/pins.h"

typedef struct {
    int rgb_pins[3], sense_pin;
    double cut_off_v; /* the drive at which a gun begins to conduct */
    /* A gun that is driven `drive_v` above that gives `sense_v`; the current goes as the square. */
    double drive_v, sense_v;
    double clamp_v; /* a diode holds the resistor to this during the picture */
} cathodes_desc;

/* Feeds the sense pin if it is probed. */
void cathodes_run(const cathodes_desc *desc, pin_bank *pins, const span *now);

#endif
