/* A small dot-matrix type for labels, so that a server needs no fonts. */
#ifndef FRONTENDS_SWEEP_LETTERING_H
#define FRONTENDS_SWEEP_LETTERING_H

#include "frontends/writers/image.h"

/* The cell of one character, in dots. */
enum {
    LETTER_WIDTH = 6,
    LETTER_HEIGHT = 10
};

/* Draws as much of `text` as fits in `width` pixels, with dots of `scale` pixels. */
void lettering_draw(const rgb_image *image, int x, int y, int width, int scale, const char *text);

#endif
