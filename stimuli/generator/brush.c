#include "stimuli/generator/brush.h"

#include <string.h>

/* An edge this soft does not flicker between the two fields. */
#define FEATHER 0.9

gen_brush gen_brush_on(gen_canvas_row *row, const gen_scan *scan, int index)
{
    const double px_per_us = STUDIO_PER_US / 2;
    return (gen_brush){
        .row = row,
        .y = (index + 0.5) * 576 / scan->rows - 288,
        .center_px =
            (scan->active_from_us + scan->active_to_us) / 2 * px_per_us - scan->first_pixel,
        .units_per_px = 768 / ((scan->active_to_us - scan->active_from_us) * px_per_us),
    };
}

void gen_brush_dip(gen_brush *brush, uint32_t rgb)
{
    brush->color = gen_color_from_hex(rgb);
    brush->opacity = 1;
}

double gen_brush_x(const gen_brush *brush, int px)
{
    return (px - brush->center_px) * brush->units_per_px;
}

static double length_of(double x, double y)
{
    return sqrt(x * x + y * y);
}

void gen_brush_dab(const gen_brush *brush, int px, double depth)
{
    if (brush->clip > 0 && depth > -FEATHER) {
        depth = lesser(depth, brush->clip - length_of(gen_brush_x(brush, px), brush->y));
    }
    if (depth <= -FEATHER) {
        return;
    }
    const float cover = (float)(brush->opacity * lesser(0.5 + depth * (0.5 / FEATHER), 1));
    const float paint[3] = {brush->color.y, brush->color.u, brush->color.v};
    for (int plane = 0; plane < 3; plane++) {
        float *under = &brush->row->planes[plane][px];
        *under += (paint[plane] - *under) * cover;
    }
}

typedef struct {
    int first, end;
} pixels;

/* The pixels of this row that a shape inside these bounds can touch. */
static pixels reach(const gen_brush *brush, gen_point a, gen_point b, double margin)
{
    margin += FEATHER;
    if (brush->y < lesser(a.y, b.y) - margin || brush->y > greater(a.y, b.y) + margin) {
        return (pixels){0, 0};
    }
    const double first = (lesser(a.x, b.x) - margin) / brush->units_per_px + brush->center_px;
    const double last = (greater(a.x, b.x) + margin) / brush->units_per_px + brush->center_px;
    return (pixels){(int)clamp(first + 1, 0, CANVAS_WIDTH), (int)clamp(last + 1, 0, CANVAS_WIDTH)};
}

void gen_brush_box(const gen_brush *brush, gen_point from, gen_point to)
{
    const pixels span = reach(brush, from, to, 0);
    const double down = lesser(brush->y - from.y, to.y - brush->y);
    for (int px = span.first; px < span.end; px++) {
        const double x = gen_brush_x(brush, px);
        gen_brush_dab(brush, px, lesser(down, lesser(x - from.x, to.x - x)));
    }
}

void gen_brush_stroke(const gen_brush *brush, gen_point from, gen_point to, double from_radius,
                      double to_radius)
{
    const pixels span = reach(brush, from, to, greater(from_radius, to_radius));
    const gen_point run = {to.x - from.x, to.y - from.y};
    for (int px = span.first; px < span.end; px++) {
        const gen_point at = {gen_brush_x(brush, px) - from.x, brush->y - from.y};
        const double along =
            clamp((at.x * run.x + at.y * run.y) / (run.x * run.x + run.y * run.y + 1e-9), 0, 1);
        gen_brush_dab(brush, px,
                      from_radius + (to_radius - from_radius) * along -
                          length_of(at.x - along * run.x, at.y - along * run.y));
    }
}

void gen_brush_ring(const gen_brush *brush, gen_point center, double inner, double outer)
{
    const pixels span = reach(brush, center, center, outer);
    for (int px = span.first; px < span.end; px++) {
        const double radius = length_of(gen_brush_x(brush, px) - center.x, brush->y - center.y);
        gen_brush_dab(brush, px, lesser(outer - radius, inner > 0 ? radius - inner : outer));
    }
}

/* A glyph is lines through points "XY" of a grid 6 wide and 8 high; a space lifts the pen. */
static const char *glyph_of(char letter)
{
    static const char *const glyphs[128] = {
        ['0'] = "20405162665748281706021120",
        ['1'] = "123038 1858",
        ['2'] = "02112040516263070868",
        ['3'] = "01105061635424 546567581807",
        ['4'] = "48400666",
        ['5'] = "600003536467581807",
        ['6'] = "50200207185867645303",
        ['7'] = "006028",
        ['8'] = "14546361501001031405071858676554",
        ['9'] = "18486661501001041565",
        ['A'] = "083068 1656",
        ['C'] = "61502011020617285867",
        ['E'] = "60000868 0444",
        ['G'] = "615020110206172858676434",
        ['J'] = "60665748281706",
        ['L'] = "000868",
        ['M'] = "0800356068",
        ['N'] = "08006860",
        ['P'] = "08005061645505",
        ['S'] = "615010010314546567581807",
        ['T'] = "0060 3038",
        ['U'] = "0006172848576660",
        ['-'] = "1454",
        ['.'] = "3838",
        [':'] = "3232 3636",
    };
    const char *glyph = glyphs[letter & 127];
    return glyph ? glyph : "";
}

void gen_brush_text(const gen_brush *brush, const char *text, gen_point center, double height,
                    double pitch)
{
    const double unit = height / 8;
    const double radius = 0.55 * unit;
    if (fabs(brush->y - center.y) > height / 2 + radius + FEATHER) {
        return;
    }
    const double top = center.y - 4 * unit;
    double left = center.x - pitch * ((double)strlen(text) - 1) / 2 - 3 * unit;
    for (; *text; text++) {
        for (const char *pen = glyph_of(*text); *pen && pen[2]; pen += 2) {
            if (pen[2] == ' ') {
                pen++;
                continue;
            }
            const gen_point from = {left + (pen[0] - '0') * unit, top + (pen[1] - '0') * unit};
            const gen_point to = {left + (pen[2] - '0') * unit, top + (pen[3] - '0') * unit};
            gen_brush_stroke(brush, from, to, radius, radius);
        }
        left += pitch;
    }
}
