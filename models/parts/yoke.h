/* The deflection yoke and the tube's shape: where the vertical and east-west pins put a line. */
#ifndef MODELS_PARTS_YOKE_H
#define MODELS_PARTS_YOKE_H

#include "sim/pins.h"

/* Levels are in each pin's unit, at the neutral set-up. */
typedef struct {
    int vertical_pin;
    double center; /* at the middle of the picture */
    /* From there to the bottom of the picture's 576 or 486 lines; negative if the ramp falls. */
    double half_height;

    int east_west_pin;  /* 0 for a tube that has no pincushion, and so needs no correction */
    double width;       /* in the middle of the picture */
    double whole_width; /* how much more would double the picture's width */
    double parabola;    /* how much less, at top and bottom, cancels the tube's pincushion */
} yoke_desc;

/* Against the picture at the neutral set-up. */
typedef struct {
    double height; /* -1 at its top and 1 at its bottom */
    double width;  /* 1 as it should be */
} line_place;

/* `growth` is how much further than usual the beam is bent, as when the EHT sags. */
static inline line_place yoke_place(const yoke_desc *yoke, const pin_bank *pins, int index,
                                    double growth)
{
    const double ramp = wave_at(pin_read(pins, yoke->vertical_pin), index);
    const double height = clamp((ramp - yoke->center) / yoke->half_height, -2, 2);
    double width = 1;
    if (yoke->east_west_pin) {
        const double drive = wave_at(pin_read(pins, yoke->east_west_pin), index);
        width = (yoke->whole_width + drive - yoke->width) /
                (yoke->whole_width - yoke->parabola * height * height);
    }
    return (line_place){height * growth, clamp(width * growth, 0.5, 2)};
}

#endif
