/* The test card: dusk over a jungle, above the usual bars, gratings and grey scale. */
#ifndef STIMULI_GENERATOR_CARD_H
#define STIMULI_GENERATOR_CARD_H

#include "stimuli/generator/brush.h"

/* What stands still. */
void gen_card_draw(gen_canvas *canvas, const gen_standard *standard);

/* Where the moving things are. */
typedef struct {
    int64_t frame;
    double seconds;
    gen_point dot;
} gen_card_moment;

gen_card_moment gen_card_moment_of(const gen_scan *scan, int64_t field);

/* Returns a row with the birds, the time code and the dot on the circle. That is `still` if none
 * of them touches it, and otherwise `spare`. */
const gen_canvas_row *gen_card_animate(const gen_canvas_row *still, gen_canvas_row *spare,
                                       const gen_scan *scan, int index, const gen_card_moment *now);

#endif
