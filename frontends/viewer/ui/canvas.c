#include "frontends/viewer/ui/canvas.h"

#include <math.h>
#include <stdlib.h>

bool box_holds(box area, point at)
{
    return at.x >= area.x && at.x < area.x + area.w && at.y >= area.y && at.y < area.y + area.h;
}

box box_inset(box area, float dx, float dy)
{
    return (box){area.x + dx, area.y + dy, area.w - 2 * dx, area.h - 2 * dy};
}

point box_middle(box area)
{
    return (point){area.x + area.w / 2, area.y + area.h / 2};
}

box box_fit(box area, float aspect)
{
    const float width = fminf(area.w, area.h * aspect);
    return box_inset(area, (area.w - width) / 2, (area.h - width / aspect) / 2);
}

box cut_left(box *area, float width)
{
    area->x += width;
    area->w -= width;
    return (box){area->x - width, area->y, width, area->h};
}

box cut_right(box *area, float width)
{
    area->w -= width;
    return (box){area->x + area->w, area->y, width, area->h};
}

box cut_top(box *area, float height)
{
    area->y += height;
    area->h -= height;
    return (box){area->x, area->y - height, area->w, height};
}

box cut_bottom(box *area, float height)
{
    area->h -= height;
    return (box){area->x, area->y + area->h, area->w, height};
}

static unsigned cover_of(float share)
{
    return share <= 0 ? 0 : share >= 1 ? 255 : (unsigned)(share * 255);
}

argb with_alpha(argb color, float alpha)
{
    return (color & 0xFFFFFFU) | cover_of(alpha) << 24;
}

bool canvas_resize(canvas *page, int width, int height)
{
    argb *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (!pixels) {
        return false;
    }
    free(page->pixels);
    *page = (canvas){pixels, width, height, page->scale, {0, 0, width, height}};
    return true;
}

void canvas_free(canvas *page)
{
    free(page->pixels);
    page->pixels = NULL;
}

static int nearest(float value)
{
    return (int)floorf(value + 0.5F);
}

pixel_box canvas_pixels(const canvas *page, box area)
{
    const float s = page->scale;
    return (pixel_box){nearest(area.x * s), nearest(area.y * s), nearest((area.x + area.w) * s),
                       nearest((area.y + area.h) * s)};
}

static pixel_box overlap(pixel_box a, pixel_box b)
{
    return (pixel_box){a.left > b.left ? a.left : b.left, a.top > b.top ? a.top : b.top,
                       a.right < b.right ? a.right : b.right,
                       a.bottom < b.bottom ? a.bottom : b.bottom};
}

pixel_box canvas_clip(canvas *page, box area)
{
    const pixel_box before = page->clip;
    page->clip = overlap(before, canvas_pixels(page, area));
    return before;
}

bool canvas_shows(const canvas *page, box area)
{
    const pixel_box seen = overlap(page->clip, canvas_pixels(page, area));
    return seen.left < seen.right && seen.top < seen.bottom;
}

/* Two channels a multiplication. `weight` is 0 to 256. */
static argb mix(argb under, argb over, unsigned weight)
{
    const uint32_t pair = 0x00FF00FFU;
    const uint32_t low = (under & pair) * (256 - weight) + (over & pair) * weight;
    const uint32_t high =
        (under >> 8 & pair) * (256 - weight) + ((over | 0xFF000000U) >> 8 & pair) * weight;
    return (low >> 8 & pair) | (high & ~pair);
}

void blend_pixel(canvas *page, int x, int y, argb color, unsigned cover)
{
    const pixel_box *clip = &page->clip;
    if (cover > 0 && x >= clip->left && x < clip->right && y >= clip->top && y < clip->bottom) {
        argb *pixel = &page->pixels[y * page->width + x];
        const unsigned alpha = (color >> 24) * cover / 255;
        *pixel = mix(*pixel, color, alpha + (alpha >> 7));
    }
}

static void store_pixels(canvas *page, pixel_box area, argb color)
{
    area = overlap(area, page->clip);
    for (int y = area.top; y < area.bottom; y++) {
        argb *row = &page->pixels[y * page->width];
        for (int x = area.left; x < area.right; x++) {
            row[x] = color;
        }
    }
}

void fill_pixels(canvas *page, pixel_box area, argb color)
{
    const unsigned alpha = color >> 24;
    if (alpha == 255) {
        store_pixels(page, area, color);
        return;
    }
    area = overlap(area, page->clip);
    for (int y = area.top; y < area.bottom; y++) {
        argb *row = &page->pixels[y * page->width];
        for (int x = area.left; x < area.right; x++) {
            row[x] = mix(row[x], color, alpha);
        }
    }
}

void draw_hole(canvas *page, box area)
{
    store_pixels(page, canvas_pixels(page, area), 0);
}

void draw_box(canvas *page, box area, argb color)
{
    fill_pixels(page, canvas_pixels(page, area), color);
}

static void fill_rounded(canvas *page, pixel_box at, float radius, argb color)
{
    const int room = (int)fminf((float)(at.right - at.left), (float)(at.bottom - at.top)) / 2;
    const int r = nearest(fminf(radius * page->scale, (float)room));
    if (r < 0) {
        return;
    }
    fill_pixels(page, (pixel_box){at.left + r, at.top, at.right - r, at.top + r}, color);
    fill_pixels(page, (pixel_box){at.left, at.top + r, at.right, at.bottom - r}, color);
    fill_pixels(page, (pixel_box){at.left + r, at.bottom - r, at.right - r, at.bottom}, color);
    for (int y = 0; y < r; y++) {
        for (int x = 0; x < r; x++) {
            const float dx = (float)(r - x) - 0.5F;
            const float dy = (float)(r - y) - 0.5F;
            const unsigned cover = cover_of((float)r + 0.5F - sqrtf(dx * dx + dy * dy));
            blend_pixel(page, at.left + x, at.top + y, color, cover);
            blend_pixel(page, at.right - 1 - x, at.top + y, color, cover);
            blend_pixel(page, at.left + x, at.bottom - 1 - y, color, cover);
            blend_pixel(page, at.right - 1 - x, at.bottom - 1 - y, color, cover);
        }
    }
}

void draw_rounded(canvas *page, box area, float radius, argb color)
{
    if (canvas_shows(page, area)) {
        fill_rounded(page, canvas_pixels(page, area), radius, color);
    }
}

static int rule_pixels(const canvas *page)
{
    return page->scale < 2 ? 1 : (int)page->scale;
}

void draw_framed(canvas *page, box area, float radius, argb fill, argb edge)
{
    if (!canvas_shows(page, area)) {
        return;
    }
    const pixel_box at = canvas_pixels(page, area);
    const int n = rule_pixels(page);
    fill_rounded(page, at, radius, edge);
    fill_rounded(page, (pixel_box){at.left + n, at.top + n, at.right - n, at.bottom - n},
                 radius - 1, fill);
}

/* The pixels of the clip that lie within `margin` of the box that has these two corners. */
static pixel_box around(const canvas *page, point a, point b, float margin)
{
    return overlap(page->clip, (pixel_box){(int)(fminf(a.x, b.x) - margin) - 1,
                                           (int)(fminf(a.y, b.y) - margin) - 1,
                                           (int)(fmaxf(a.x, b.x) + margin) + 2,
                                           (int)(fmaxf(a.y, b.y) + margin) + 2});
}

static point scaled(const canvas *page, point at)
{
    return (point){at.x * page->scale, at.y * page->scale};
}

static point offset_of(int x, int y, point origin)
{
    return (point){(float)x + 0.5F - origin.x, (float)y + 0.5F - origin.y};
}

static float length_of(point v)
{
    return sqrtf(v.x * v.x + v.y * v.y);
}

void draw_ring(canvas *page, point center, float radius, float width, argb color)
{
    const point c = scaled(page, center);
    const float r = radius * page->scale;
    const float reach = width * page->scale / 2 + 0.5F;
    const float hollow = r - reach - 1;
    const pixel_box at = around(page, c, c, r + reach);
    for (int y = at.top; y < at.bottom; y++) {
        for (int x = at.left; x < at.right; x++) {
            const point v = offset_of(x, y, c);
            const float distance = length_of(v);
            if (distance < hollow && v.x < -1) {
                x -= (int)(2 * v.x) + 1; /* across the hollow */
                continue;
            }
            blend_pixel(page, x, y, color, cover_of(reach - fabsf(distance - r)));
        }
    }
}

void draw_disc(canvas *page, point center, float radius, argb color)
{
    draw_ring(page, center, 0, 2 * radius, color);
}

void draw_line(canvas *page, point from, point to, float width, argb color)
{
    const point a = scaled(page, from);
    const point b = scaled(page, to);
    const point run = {b.x - a.x, b.y - a.y};
    const float squared = run.x * run.x + run.y * run.y + 1e-6F;
    const float reach = width * page->scale / 2 + 0.5F;
    const pixel_box at = around(page, a, b, reach);
    for (int y = at.top; y < at.bottom; y++) {
        for (int x = at.left; x < at.right; x++) {
            const point v = offset_of(x, y, a);
            const float along = (v.x * run.x + v.y * run.y) / squared;
            const float t = along < 0 ? 0 : along > 1 ? 1 : along;
            const float distance = length_of((point){v.x - t * run.x, v.y - t * run.y});
            blend_pixel(page, x, y, color, cover_of(reach - distance));
        }
    }
}

/* How far a pixel lies to the right of the edge from `a` to `b`. */
static float beside(point a, point b, int x, int y)
{
    const point run = {b.x - a.x, b.y - a.y};
    const point v = offset_of(x, y, a);
    return (run.x * v.y - run.y * v.x) / length_of(run);
}

void draw_triangle(canvas *page, point a, point b, point c, argb color)
{
    a = scaled(page, a);
    b = scaled(page, b);
    c = scaled(page, c);
    const float sense = (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x) ? 1 : -1;
    const pixel_box at = around(page, a, b, length_of((point){c.x - a.x, c.y - a.y}));
    for (int y = at.top; y < at.bottom; y++) {
        for (int x = at.left; x < at.right; x++) {
            const float inside =
                fminf(fminf(sense * beside(a, b, x, y), sense * beside(b, c, x, y)),
                      sense * beside(c, a, x, y));
            blend_pixel(page, x, y, color, cover_of(inside + 0.5F));
        }
    }
}

void draw_across(canvas *page, float x, float y, float width, argb color)
{
    pixel_box at = canvas_pixels(page, (box){x, y, width, 0});
    at.bottom = at.top + rule_pixels(page);
    fill_pixels(page, at, color);
}

void draw_down(canvas *page, float x, float y, float height, argb color)
{
    pixel_box at = canvas_pixels(page, (box){x, y, 0, height});
    at.right = at.left + rule_pixels(page);
    fill_pixels(page, at, color);
}

void draw_column(canvas *page, int x, float top, float bottom, argb color)
{
    top = fmaxf(top, (float)page->clip.top);
    bottom = fminf(bottom, (float)page->clip.bottom);
    if (!(top < bottom)) {
        return;
    }
    const int first = (int)top;
    const int last = (int)bottom;
    if (first == last) {
        blend_pixel(page, x, first, color, cover_of(bottom - top));
        return;
    }
    blend_pixel(page, x, first, color, cover_of((float)(first + 1) - top));
    fill_pixels(page, (pixel_box){x, first + 1, x + 1, last}, color);
    blend_pixel(page, x, last, color, cover_of(bottom - (float)last));
}
