/* The focused chip's status bits, in two columns if their words allow it. */
#include "frontends/viewer/panels/panels.h"

#include <math.h>
#include <stdio.h>

#define PITCH 17.0F
#define LAMP_WIDTH 12.0F
#define MARGIN (GAP + 6)

enum {
    MOST_ROWS = 8 /* that one column may take from the list above */
};

typedef struct {
    size_t from, to;
    float names, width; /* what the longest name needs, and the whole column */
} status_column;

static const char *meaning_of(const jungle_field *field, int value, char text[MENU_ITEM_BYTES])
{
    if (!jungle_field_meaning(field, value, text, MENU_ITEM_BYTES)) {
        snprintf(text, MENU_ITEM_BYTES, "%d", value);
    }
    return text;
}

/* By every code and not the present one, so that nothing moves when a bit changes. */
static status_column measure(const viewer *v, size_t from, size_t to)
{
    char text[MENU_ITEM_BYTES];
    float names = 0;
    float meanings = 0;
    for (size_t i = from; i < to; i++) {
        const jungle_field *field = &focused_chip(v)->status[i];
        names = fmaxf(names, type_width(v->ui.type, FACE_SMALL, field->name) + 6);
        for (int code = 0; code <= jungle_field_max(field); code++) {
            meanings =
                fmaxf(meanings, type_width(v->ui.type, FACE_SMALL, meaning_of(field, code, text)));
        }
    }
    return (status_column){from, to, names, LAMP_WIDTH + names + meanings};
}

static void column_show(viewer *v, box area, status_column column)
{
    ui *u = &v->ui;
    const set_readout *set = focused_set(v);
    const bool known = set->chip == focused_chip(v);
    for (size_t i = column.from; i < column.to; i++) {
        const jungle_field *field = &focused_chip(v)->status[i];
        char text[MENU_ITEM_BYTES];
        box row = cut_top(&area, PITCH);
        ui_tip(u, row, field->summary);
        draw_disc(&u->page, (point){row.x + 3, box_middle(row).y}, 3,
                  known && set->status[i] ? COLOR_ACCENT : COLOR_AXIS);
        cut_left(&row, LAMP_WIDTH);
        ui_text(u, cut_left(&row, column.names), FACE_SMALL, COLOR_DIM, field->name);
        ui_text(u, row, FACE_SMALL, COLOR_TEXT,
                known ? meaning_of(field, set->status[i], text) : "");
    }
}

void status_show(viewer *v, box *area)
{
    const size_t count = focused_chip(v)->status_count;
    if (count == 0) {
        return;
    }
    status_column left = measure(v, 0, (count + 1) / 2);
    status_column right = measure(v, left.to, count);
    const float room = area->w - 2 * MARGIN + 6;
    if (left.width + right.width > room && count <= MOST_ROWS) {
        left = measure(v, 0, count);
        right = measure(v, count, count);
    }
    box card = cut_bottom(area, (float)left.to * PITCH + 36);
    cut_bottom(area, GAP);
    ui_card(&v->ui, card);
    card = box_inset(card, MARGIN, GAP);
    card.w = room;
    box title = cut_top(&card, 20);
    ui_heading(&v->ui, &title, "Status");
    const float spare = room - left.width - right.width;
    column_show(v, cut_left(&card, left.width + fmaxf(spare, 0) / 2 + fminf(spare, 0)), left);
    column_show(v, card, right);
}
