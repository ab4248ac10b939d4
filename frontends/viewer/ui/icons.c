/* Icons, as a few shapes each on a grid of 16 units around the centre. */
#include "frontends/viewer/ui/widgets.h"

#include "sim/array.h"

typedef enum {
    SHAPE_NONE,
    SHAPE_STROKE,   /* from, to */
    SHAPE_BAR,      /* corner, size */
    SHAPE_TRIANGLE, /* three corners */
    SHAPE_RING      /* centre, radius */
} shape_kind;

typedef struct {
    shape_kind kind;
    float v[6];
} shape;

static const shape drawings[][8] = {
    [ICON_PLAY] = {{SHAPE_TRIANGLE, {-4, -6, -4, 6, 6, 0}}},
    [ICON_PAUSE] = {{SHAPE_BAR, {-5, -5, 4, 10}}, {SHAPE_BAR, {1, -5, 4, 10}}},
    [ICON_STEP] = {{SHAPE_TRIANGLE, {-5, -5, -5, 5, 3, 0}}, {SHAPE_BAR, {3, -5, 2, 10}}},
    [ICON_REWIND] = {{SHAPE_TRIANGLE, {5, -5, 5, 5, -3, 0}}, {SHAPE_BAR, {-5, -5, 2, 10}}},
    [ICON_LOOP] = {{SHAPE_STROKE, {-6, 0, -6, -3.5F}},
                   {SHAPE_STROKE, {-6, -3.5F, 3, -3.5F}},
                   {SHAPE_TRIANGLE, {3, -7, 3, 0, 7, -3.5F}},
                   {SHAPE_STROKE, {6, 0.5F, 6, 3.5F}},
                   {SHAPE_STROKE, {6, 3.5F, -3, 3.5F}},
                   {SHAPE_TRIANGLE, {-3, 7, -3, 0, -7, 3.5F}}},
    [ICON_SOUND] = {{SHAPE_BAR, {-7, -2, 4, 4}},
                    {SHAPE_TRIANGLE, {-6, 0, 0, -6, 0, 6}},
                    {SHAPE_STROKE, {3, -2, 3, 2}},
                    {SHAPE_STROKE, {6, -4, 6, 4}}},
    [ICON_MUTED] = {{SHAPE_BAR, {-7, -2, 4, 4}},
                    {SHAPE_TRIANGLE, {-6, 0, 0, -6, 0, 6}},
                    {SHAPE_STROKE, {3, -2, 7, 2}},
                    {SHAPE_STROKE, {3, 2, 7, -2}}},
    [ICON_CAMERA] = {{SHAPE_STROKE, {-6.5F, -3.5F, 6.5F, -3.5F}},
                     {SHAPE_STROKE, {-6.5F, 5.5F, 6.5F, 5.5F}},
                     {SHAPE_STROKE, {-6.5F, -3.5F, -6.5F, 5.5F}},
                     {SHAPE_STROKE, {6.5F, -3.5F, 6.5F, 5.5F}},
                     {SHAPE_BAR, {-3, -6, 6, 2}},
                     {SHAPE_RING, {0, 1, 2.2F}}},
    [ICON_EXPAND] = {{SHAPE_STROKE, {-4, 4, -1.5F, 1.5F}},
                     {SHAPE_STROKE, {4, -4, 1.5F, -1.5F}},
                     {SHAPE_TRIANGLE, {6, -6, 0.5F, -6, 6, -0.5F}},
                     {SHAPE_TRIANGLE, {-6, 6, -0.5F, 6, -6, 0.5F}}},
    [ICON_SEARCH] = {{SHAPE_RING, {-1, -1, 4}}, {SHAPE_STROKE, {2, 2, 5, 5}}},
    [ICON_MINUS] = {{SHAPE_STROKE, {-3, 0, 3, 0}}},
    [ICON_PLUS] = {{SHAPE_STROKE, {-3, 0, 3, 0}}, {SHAPE_STROKE, {0, -3, 0, 3}}},
    [ICON_DOWN] = {{SHAPE_STROKE, {-3, -1.5F, 0, 1.5F}}, {SHAPE_STROKE, {3, -1.5F, 0, 1.5F}}},
};

void ui_icon(ui *u, point center, icon which, argb color)
{
    const float pen = 1.4F;
    for (size_t i = 0; i < COUNT_OF(drawings[which]); i++) {
        const float *v = drawings[which][i].v;
        const point a = {center.x + v[0], center.y + v[1]};
        const point b = {center.x + v[2], center.y + v[3]};
        switch (drawings[which][i].kind) {
        case SHAPE_STROKE:
            draw_line(&u->page, a, b, pen, color);
            break;
        case SHAPE_BAR:
            draw_box(&u->page, (box){a.x, a.y, v[2], v[3]}, color);
            break;
        case SHAPE_TRIANGLE:
            draw_triangle(&u->page, a, b, (point){center.x + v[4], center.y + v[5]}, color);
            break;
        case SHAPE_RING:
            draw_ring(&u->page, a, v[2], pen, color);
            break;
        case SHAPE_NONE:
            return;
        }
    }
}
