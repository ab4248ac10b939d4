/* Anti-aliased drawing in memory. Coordinates are in layout units, which `scale` turns into pixels,
 * so that the same drawing is sharp at any size and density. */
#ifndef FRONTENDS_VIEWER_UI_CANVAS_H
#define FRONTENDS_VIEWER_UI_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t argb;

typedef struct {
    float x, y;
} point;

typedef struct {
    float x, y, w, h;
} box;

/* Whole pixels; `right` and `bottom` lie outside. */
typedef struct {
    int left, top, right, bottom;
} pixel_box;

typedef struct {
    argb *pixels;
    int width, height;
    float scale;
    pixel_box clip;
} canvas;

bool box_holds(box area, point at);
box box_inset(box area, float dx, float dy);
point box_middle(box area);
/* The largest box of this width to height in the middle of `area`. */
box box_fit(box area, float aspect);
/* Each takes a strip off one side of `area` and returns it. */
box cut_left(box *area, float width);
box cut_right(box *area, float width);
box cut_top(box *area, float height);
box cut_bottom(box *area, float height);

argb with_alpha(argb color, float alpha);

bool canvas_resize(canvas *page, int width, int height);
void canvas_free(canvas *page);
pixel_box canvas_pixels(const canvas *page, box area);
/* Narrows the clip, and returns the old one for the caller to put back. */
pixel_box canvas_clip(canvas *page, box area);
bool canvas_shows(const canvas *page, box area);

/* `cover` is 0 to 255. */
void blend_pixel(canvas *page, int x, int y, argb color, unsigned cover);
void fill_pixels(canvas *page, pixel_box area, argb color);

/* Makes the area transparent, for a picture to show through. */
void draw_hole(canvas *page, box area);
void draw_box(canvas *page, box area, argb color);
void draw_rounded(canvas *page, box area, float radius, argb color);
void draw_framed(canvas *page, box area, float radius, argb fill, argb edge);
void draw_disc(canvas *page, point center, float radius, argb color);
void draw_ring(canvas *page, point center, float radius, float width, argb color);
void draw_line(canvas *page, point from, point to, float width, argb color);
void draw_triangle(canvas *page, point a, point b, point c, argb color);
/* Crisp rules, one pixel wide at the least. */
void draw_across(canvas *page, float x, float y, float width, argb color);
void draw_down(canvas *page, float x, float y, float height, argb color);
/* One pixel column from `top` to `bottom`, both in pixels, with soft ends. */
void draw_column(canvas *page, int x, float top, float bottom, argb color);

#endif
