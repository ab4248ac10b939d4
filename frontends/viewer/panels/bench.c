/* The whole bench: puts each panel in its place. */
#include "frontends/viewer/panels/panels.h"

#include <math.h>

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
