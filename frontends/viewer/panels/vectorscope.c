/* The colour of the focused picture, as a PAL vectorscope shows it: U across and V up. */
#include "frontends/viewer/panels/panels.h"

#include "sim/array.h"
#include "sim/dsp/maths.h"

#include <stdlib.h>

#define FULL_SCALE 0.67F /* the rim, just outside the 0.632 of full red and cyan */

static point chroma_of(uint32_t pixel)
{
    const float red = (float)(pixel >> 16 & 0xFF);
    const float blue = (float)(pixel & 0xFF);
    const float luma = 0.299F * red + 0.587F * (float)(pixel >> 8 & 0xFF) + 0.114F * blue;
    return (point){(blue - luma) * (0.493F / 255 / FULL_SCALE),
                   (luma - red) * (0.877F / 255 / FULL_SCALE)};
}

static point along(point center, point direction, float distance)
{
    return (point){center.x + direction.x * distance, center.y + direction.y * distance};
}

static void dial_show(ui *u, point center, float radius)
{
    canvas *page = &u->page;
    draw_ring(page, center, radius, 1, COLOR_AXIS);
    draw_across(page, center.x - radius, center.y, 2 * radius, COLOR_GRID);
    draw_down(page, center.x, center.y - radius, 2 * radius, COLOR_GRID);
    for (int degrees = 0; degrees < 360; degrees += 10) {
        const point direction = {(float)cosine(degrees / 360.0), (float)sine(degrees / 360.0)};
        draw_line(page, along(center, direction, radius - (degrees % 30 == 0 ? 6.0F : 3.0F)),
                  along(center, direction, radius), 1, COLOR_AXIS);
    }
}

/* A box for each 75 % bar, and a dot for the same bar at 100 %. */
static void targets_show(ui *u, point center, float radius)
{
    static const struct {
        uint32_t rgb;
        argb color;
        const char *name;
    } bars[] = {{0xFFFF00, 0xFFD9C95CU, "Yl"}, {0x00FFFF, 0xFF5CCFD9U, "Cy"},
                {0x00FF00, 0xFF62D17EU, "G"},  {0xFF00FF, 0xFFD977CFU, "Mg"},
                {0xFF0000, 0xFFEB7068U, "R"},  {0x0000FF, 0xFF7896F5U, "B"}};
    for (size_t i = 0; i < COUNT_OF(bars); i++) {
        const point full = chroma_of(bars[i].rgb);
        const point target = along(center, full, 0.75F * radius);
        const float half = fmaxf(4, 0.055F * radius);
        draw_across(&u->page, target.x - half, target.y - half, 2 * half, bars[i].color);
        draw_across(&u->page, target.x - half, target.y + half - 1, 2 * half, bars[i].color);
        draw_down(&u->page, target.x - half, target.y - half, 2 * half, bars[i].color);
        draw_down(&u->page, target.x + half - 1, target.y - half, 2 * half, bars[i].color);
        draw_disc(&u->page, along(center, full, radius), 1.5F, bars[i].color);
        const point side = {-full.y / hypotf(full.x, full.y), full.x / hypotf(full.x, full.y)};
        const point label = along(target, side, half + 11);
        ui_print(u, (box){label.x - 12, label.y - 7, 24, 14},
                 (text_style){FACE_MONO_SMALL, bars[i].color, ALIGN_CENTER}, "%s", bars[i].name);
    }
}

static uint32_t strength_of(uint32_t pixel)
{
    return (pixel >> 16 & 0xFF) + (pixel >> 8 & 0xFF) + (pixel & 0xFF);
}

/* The brightest of `rows` pixels, one below the other. On a tube, that is the middle of a line. */
static uint32_t brightest(const uint32_t *pixel, int width, int rows)
{
    uint32_t best = *pixel;
    for (int i = 1; i < rows; i++) {
        best = strength_of(pixel[i * width]) > strength_of(best) ? pixel[i * width] : best;
    }
    return best;
}

/* Counts how long the spot dwells on each of `side` by `side` pixels. */
static void gather(const shot *picture, int rows, uint16_t *dwell, int side)
{
    const float half = (float)side / 2;
    for (int y = 4; y + rows < picture->height; y += picture->height / 48 + 1) {
        const uint32_t *row = picture->pixels + y * picture->width;
        point last = chroma_of(row[0]);
        for (int x = 1; x < picture->width; x++) {
            const point next = chroma_of(brightest(row + x, picture->width, rows));
            const point run = {next.x - last.x, next.y - last.y};
            const int steps = 1 + (int)((fabsf(run.x) + fabsf(run.y)) * half * 0.8F);
            const uint16_t weight = (uint16_t)(steps > 16 ? 1 : 16 / steps);
            for (int step = 1; step <= steps; step++) {
                const point at = along(last, run, (float)step / (float)steps);
                uint16_t *cell =
                    &dwell[(int)(half + at.y * half) * side + (int)(half + at.x * half)];
                *cell = *cell < 60000 ? (uint16_t)(*cell + weight) : *cell;
            }
            last = next;
        }
    }
}

static void spot_show(canvas *page, const shot *picture, bool is_tube, point center, float radius)
{
    const int side = 2 * (int)(radius * page->scale);
    uint16_t *dwell = side > 0 ? calloc((size_t)side * (size_t)side, sizeof *dwell) : NULL;
    if (!dwell) {
        return;
    }
    gather(picture, is_tube ? 6 : 1, dwell, side);
    const int left = (int)(center.x * page->scale) - side / 2;
    const int top = (int)(center.y * page->scale) - side / 2;
    for (int i = 0; i < side * side; i++) {
        if (dwell[i] == 0) {
            continue;
        }
        const int x = left + i % side;
        const int y = top + i / side;
        blend_pixel(page, x, y, COLOR_ACCENT, 24 + 231U * dwell[i] / (dwell[i] + 90U));
        if (dwell[i] > 2000) { /* a flat colour is one pixel, which would be hard to see */
            const point at = {((float)x + 0.5F) / page->scale, ((float)y + 0.5F) / page->scale};
            draw_disc(page, at, 1.6F, 0xFFD8FFEEU);
        }
    }
    free(dwell);
}

void vectorscope_show(viewer *v, box area)
{
    ui *u = &v->ui;
    if (!v->wishes.chips[1]) {
        box title = box_inset(cut_top(&area, 20), 6, 0);
        ui_heading(u, &title, "Vectorscope");
        ui_print(u, title, (text_style){FACE_SMALL, COLOR_FAINT, ALIGN_RIGHT}, "boxes: 75 %% bars");
        cut_top(&area, 2);
    }
    if (!canvas_shows(&u->page, area)) {
        return;
    }
    const point center = box_middle(area);
    const float radius = fminf(area.w, area.h) / 2 - 6;
    draw_framed(&u->page, area, 2, COLOR_SCREEN, COLOR_EDGE);
    dial_show(u, center, radius);
    targets_show(u, center, radius);
    if (v->pictures[v->wishes.focus].pixels) {
        spot_show(&u->page, &v->pictures[v->wishes.focus], v->wishes.picture == JUNGLE_PICTURE_TUBE,
                  center, radius);
    }
}
