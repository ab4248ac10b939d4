/* Smooth-edged drawing, one row at a time.
 *
 * Lengths are in square units, 768 across the active line and 576 down, from the centre. */
#ifndef STIMULI_GENERATOR_BRUSH_H
#define STIMULI_GENERATOR_BRUSH_H

#include "stimuli/generator/canvas.h"
#include "stimuli/generator/line.h"

typedef struct {
    double x, y;
} gen_point;

typedef struct {
    gen_canvas_row *row;
    double y;
    double center_px, units_per_px;
    double clip; /* nothing is drawn further than this from the centre */
    gen_color color;
    double opacity;
} gen_brush;

gen_brush gen_brush_on(gen_canvas_row *row, const gen_scan *scan, int index);
void gen_brush_dip(gen_brush *brush, uint32_t rgb);

double gen_brush_x(const gen_brush *brush, int px);
/* Paints a pixel that lies so far inside a shape; a negative depth is outside. */
void gen_brush_dab(const gen_brush *brush, int px, double depth);

void gen_brush_box(const gen_brush *brush, gen_point from, gen_point to);
/* A line with round ends, whose half width changes evenly along it. */
void gen_brush_stroke(const gen_brush *brush, gen_point from, gen_point to, double from_radius,
                      double to_radius);
void gen_brush_ring(const gen_brush *brush, gen_point center, double inner, double outer);
/* Digits, and the capitals that the card needs, centred on a point. */
void gen_brush_text(const gen_brush *brush, const char *text, gen_point center, double height,
                    double pitch);

#endif
