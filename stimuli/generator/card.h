/* The test card: dusk over a jungle, above the usual bars, gratings and grey scale. */
#ifndef STIMULI_GENERATOR_CARD_H
#define STIMULI_GENERATOR_CARD_H

#include "stimuli/generator/canvas.h"
#include "stimuli/generator/standards.h"

/* What stands still. */
void gen_card_draw(gen_canvas *canvas, const gen_standard *standard);

/* Draws what moves over a copy of one row: birds, the time code and a dot on the circle. */
void gen_card_animate(gen_canvas_row *row, const gen_scan *scan, int index, int64_t field);

#endif
