/* What the panels share: figures, names, and the rows of lists. */
#include "frontends/viewer/panels/panels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *with_prefix(char *text, size_t size, double value, int digits, const char *unit)
{
    static const char *const prefixes[] = {"n", "µ", "m", "", "k", "M"};
    int index = 3;
    if (fabs(value) < 1e-10) {
        value = 0;
    }
    for (; value != 0 && fabs(value) < 0.9995 && index > 0; index--) {
        value *= 1e3;
    }
    for (; fabs(value) >= 999.5 && index < 5; index++) {
        value /= 1e3;
    }
    snprintf(text, size, "%.*g %s%s", digits, value, prefixes[index], unit);
    return text;
}

const char *input_name(const viewer *v)
{
    const char *input = v->readout.input;
    const char *slash = strrchr(input, '/');
    if (v->readout.generated) {
        return "Test transmission";
    }
    return strcmp(input, "-") == 0 ? "Standard input" : slash ? slash + 1 : input;
}

bool list_row(viewer *v, box row, bool selected)
{
    ui *u = &v->ui;
    const bool over = ui_over(u, row);
    if (selected || (over && !u->held)) {
        draw_rounded(&u->page, row, 4, selected ? COLOR_SELECTED : 0xFF1F252BU);
    }
    return over && u->pressed;
}

bool list_follows_pointer(const viewer *v)
{
    return !v->ui.held && v->pointer_moved_s > v->keyed_s;
}

void list_reveal(viewer *v, float top, float view_height)
{
    float *offset = &v->scroll[v->tab];
    *offset = fminf(fmaxf(*offset, top + 2 * ROW_HEIGHT - view_height), top - 1.5F * ROW_HEIGHT);
    v->reveal_selection = false;
}

void list_footnote(viewer *v, box area, const char *name, const char *facts, const char *summary)
{
    ui *u = &v->ui;
    draw_rounded(&u->page, area, RADIUS - 1, COLOR_BENCH);
    area = box_inset(area, GAP, 4);
    box row = cut_top(&area, 20);
    ui_word(u, &row, FACE_HEADING, COLOR_TEXT, name);
    ui_print(u, row, (text_style){FACE_SMALL, COLOR_FAINT, ALIGN_RIGHT}, "%s", facts);
    type_paragraph(u->type, &u->page, area, (text_style){FACE_SMALL, COLOR_DIM, ALIGN_LEFT},
                   summary);
}

void text_entry(viewer *v, box area, const char *text, bool active)
{
    ui *u = &v->ui;
    /* Typing goes on at the end, so it is the beginning that gives way. */
    while (*text && (type_width(u->type, FACE_BODY, text) > area.w - 2 || (*text & 0xC0) == 0x80)) {
        text++;
    }
    ui_text(u, area, FACE_BODY, COLOR_TEXT, text);
    if (active) {
        draw_down(&u->page, area.x + type_width(u->type, FACE_BODY, text), box_middle(area).y - 7,
                  14, COLOR_ACCENT);
    }
}
