/* The list under a drop-down. A long one is set in columns, so that it never has to scroll. */
#include "frontends/viewer/ui/widgets.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define ITEM_HEIGHT 22.0F
#define MARGIN 4.0F

void ui_menu_add(ui *u, bool current, const char *format, ...)
{
    menu *list = &u->menu;
    if (list->count == MENU_MAX_ITEMS) {
        return;
    }
    if (current) {
        list->current = list->count;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(list->items[list->count++], MENU_ITEM_BYTES, format, arguments);
    va_end(arguments);
}

int ui_menu_pick(ui *u, box area)
{
    if (u->menu.open || !same_box(u->menu.anchor, area)) {
        return -1;
    }
    u->menu.anchor = (box){0};
    return u->menu.picked;
}

void ui_menu_move(ui *u, int steps)
{
    menu *list = &u->menu;
    if (list->count > 0) {
        list->current = ((list->current + steps) % list->count + list->count) % list->count;
    }
}

void ui_menu_close(ui *u, bool accept)
{
    u->menu.open = false;
    u->menu.picked = accept && u->menu.count > 0 ? u->menu.current : -1;
}

/* Below the drop-down if it fits there, otherwise above, and always within the window. */
static box place(const ui *u, float width, float height)
{
    const box anchor = u->menu.anchor;
    const float below = anchor.y + anchor.h + 2;
    const float y = below + height <= u->window.h ? below : anchor.y - height - 2;
    return (box){fmaxf(MARGIN, fminf(anchor.x, u->window.w - width - MARGIN)), fmaxf(MARGIN, y),
                 width, height};
}

void ui_menu_show(ui *u)
{
    menu *list = &u->menu;
    const int most_rows = 20;
    const int columns = list->count > 0 ? (list->count + most_rows - 1) / most_rows : 1;
    const int rows = (list->count + columns - 1) / columns;
    float width = list->anchor.w - 2 * MARGIN;
    for (int i = 0; i < list->count; i++) {
        width = fmaxf(width, type_width(u->type, FACE_BODY, list->items[i]) + 2 * GAP);
    }
    width = fminf(width, (u->window.w - 4 * MARGIN) / (float)columns);
    const box area =
        place(u, width * (float)columns + 2 * MARGIN, ITEM_HEIGHT * (float)rows + 2 * MARGIN);

    u->covered = false;
    ui_float(u, area, COLOR_AXIS);
    ui_menu_move(u, -u->wheel);
    for (int i = 0; i < list->count; i++) {
        const int column = i / rows;
        const box item = {area.x + MARGIN + width * (float)column,
                          area.y + MARGIN + ITEM_HEIGHT * (float)(i % rows), width, ITEM_HEIGHT};
        if (ui_clicked(u, item)) {
            list->current = i;
            ui_menu_close(u, true);
        }
        if (i == list->current || ui_over(u, item)) {
            draw_rounded(&u->page, item, 4, i == list->current ? COLOR_SELECTED : COLOR_HOVER);
        }
        ui_text(u, box_inset(item, GAP, 0), FACE_BODY,
                i == list->current ? COLOR_ACCENT : COLOR_TEXT, list->items[i]);
    }
    if (u->pressed) {
        ui_menu_close(u, false);
    }
}
