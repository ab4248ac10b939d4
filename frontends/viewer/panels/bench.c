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

static void sidebar_show(viewer *v, box area)
{
    static const char *const names[TAB_COUNT] = {"Registers", "Signal", "Bus"};
    static void (*const tabs[TAB_COUNT])(viewer *, box) = {registers_show, signal_show, bus_show};
    status_show(v, &area);
    ui_card(&v->ui, area);
    area = box_inset(area, GAP, GAP);
    int tab = (int)v->tab;
    ui_segments(&v->ui, cut_top(&area, 28), names, TAB_COUNT, &tab);
    cut_top(&area, GAP);
    tabs[v->tab](v, area);
    v->tab = (sidebar_tab)tab;
}

static void splitter_show(viewer *v, box area)
{
    ui *u = &v->ui;
    const point middle = box_middle(area);
    draw_rounded(&u->page, (box){middle.x - 16, middle.y - 1, 32, 2}, 1,
                 ui_over(u, area) ? COLOR_TEXT : COLOR_AXIS);
    /* The handle moves with the drag, so the grab is known by a box that does not. */
    const box token = {area.x, 0, area.w, 0};
    if (ui_clicked(u, area)) {
        u->grabbed = token;
    }
    if (ui_dragged(u, token)) {
        const box column = v->plan.sidebar;
        v->scope_share = fmaxf(0.01F, (column.y + column.h - u->pointer.y - GAP / 2) / column.h);
    }
}

static void meters_show(viewer *v)
{
    static const char *const names[] = {"Vectors", "Spectrum"};
    static void (*const meters[])(viewer *, box) = {vectorscope_show, spectrum_show};
    const box places[] = {v->plan.vectorscope, v->plan.spectrum};
    const bool shared = same_box(places[0], places[1]);
    for (int i = 0; i < (shared ? 1 : 2); i++) {
        ui_card(&v->ui, places[i]);
        box area = box_inset(places[i], GAP, GAP);
        if (shared) {
            ui_segments(&v->ui, cut_top(&area, CONTROL_HEIGHT), names, 2, &v->shared_card);
            cut_top(&area, 6);
        }
        meters[shared ? v->shared_card : i](v, area);
    }
}

void bench_show(viewer *v)
{
    ui *u = &v->ui;
    ui_begin(u, v->dialogue != DIALOGUE_NONE);
    v->plan = layout_of(
        u->window, (layout_choices){v->picture_only, v->wishes.chips[1] != NULL, v->scope_share});
    fill_pixels(&u->page, u->page.clip, v->picture_only ? 0xFF000000U : COLOR_BENCH);
    if (u->pressed) {
        v->searching = false;
    }
    monitor_show(v);
    if (!v->picture_only) {
        transport_show(v, v->plan.transport);
        splitter_show(v, v->plan.splitter);
        scope_show(v, v->plan.scope);
        meters_show(v);
        sidebar_show(v, v->plan.sidebar);
        top_bar_show(v, v->plan.top_bar);
    }
    dialogue_show(v);
    toast_show(v);
    ui_end(u);
}
