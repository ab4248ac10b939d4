#include "frontends/viewer/ui/widgets.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define KNOB_RADIUS 6.0F
#define SCROLL_BAR_WIDTH 10.0F
#define SCROLL_NOTCH 66.0F

bool same_box(box a, box b)
{
    return a.x == b.x && a.y == b.y && a.w == b.w && a.h == b.h;
}

void ui_begin(ui *u, bool covered)
{
    u->window =
        (box){0, 0, (float)u->page.width / u->page.scale, (float)u->page.height / u->page.scale};
    u->reach = u->window;
    u->covered = covered || u->menu.open;
    u->overlay = (box){0};
    u->tip = NULL;
}

static void show_tip(ui *u)
{
    const float width = type_width(u->type, FACE_SMALL, u->tip) + 2 * GAP;
    const float below = u->tip_anchor.y + u->tip_anchor.h + 6;
    const box area = {
        fmaxf(GAP, fminf(box_middle(u->tip_anchor).x - width / 2, u->window.w - width - GAP)),
        below + CONTROL_HEIGHT < u->window.h ? below : u->tip_anchor.y - CONTROL_HEIGHT - 6, width,
        CONTROL_HEIGHT};
    ui_float(u, area, COLOR_AXIS);
    ui_print(u, area, (text_style){FACE_SMALL, COLOR_TEXT, ALIGN_CENTER}, "%s", u->tip);
}

void ui_end(ui *u)
{
    if (u->menu.open) {
        ui_menu_show(u);
    } else if (u->tip && !u->held) {
        show_tip(u);
    }
    if (!u->held) {
        u->grabbed = (box){0};
    }
    u->pressed = false;
    u->released = false;
    u->wheel = 0;
}

bool ui_over(const ui *u, box area)
{
    return !u->covered && box_holds(area, u->pointer) && box_holds(u->reach, u->pointer);
}

bool ui_clicked(ui *u, box area)
{
    if (!u->pressed || !ui_over(u, area)) {
        return false;
    }
    u->pressed = false;
    u->grabbed = area;
    return true;
}

bool ui_dragged(ui *u, box area)
{
    return ui_clicked(u, area) || ((u->held || u->released) && same_box(u->grabbed, area));
}

int ui_wheel(ui *u, box area)
{
    if (!ui_over(u, area)) {
        return 0;
    }
    const int notches = u->wheel;
    u->wheel = 0;
    return notches;
}

void ui_tip(ui *u, box area, const char *text)
{
    if (text && ui_over(u, area)) {
        u->tip = text;
        u->tip_anchor = area;
    }
}

void ui_text(ui *u, box area, face which, argb color, const char *text)
{
    type_line(u->type, &u->page, area, (text_style){which, color, ALIGN_LEFT}, text);
}

void ui_print(ui *u, box area, text_style style, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    type_line(u->type, &u->page, area, style, text);
}

void ui_word(ui *u, box *row, face which, argb color, const char *text)
{
    ui_text(u, cut_left(row, fminf(type_width(u->type, which, text), row->w)), which, color, text);
    cut_left(row, GAP);
}

void ui_heading(ui *u, box *row, const char *text)
{
    char capitals[64] = "";
    for (size_t i = 0; text[i] && i + 1 < sizeof capitals; i++) {
        capitals[i] = (char)toupper((unsigned char)text[i]);
    }
    ui_word(u, row, FACE_HEADING, COLOR_DIM, capitals);
}

void ui_card(ui *u, box area)
{
    draw_rounded(&u->page, area, RADIUS, COLOR_CARD);
}

void ui_raise(ui *u, box area)
{
    const box old = u->overlay.w > 0 ? u->overlay : area;
    const float x = fminf(old.x, area.x);
    const float y = fminf(old.y, area.y);
    u->overlay = (box){x, y, fmaxf(old.x + old.w, area.x + area.w) - x,
                       fmaxf(old.y + old.h, area.y + area.h) - y};
}

void ui_float(ui *u, box area, argb edge)
{
    const box shadow = {area.x - 2, area.y, area.w + 4, area.h + 4};
    draw_rounded(&u->page, shadow, RADIUS + 2, 0x60000000U);
    draw_framed(&u->page, area, RADIUS, 0xFF20262DU, edge);
    ui_raise(u, shadow);
}

static bool pad(ui *u, box area, bool lit, const char *tip)
{
    const argb rest = ui_over(u, area) ? COLOR_HOVER : COLOR_CONTROL;
    draw_rounded(&u->page, area, RADIUS - 1, lit ? COLOR_SELECTED : rest);
    ui_tip(u, area, tip);
    return ui_clicked(u, area);
}

bool ui_button(ui *u, box area, const char *label, bool lit, const char *tip)
{
    const bool clicked = pad(u, area, lit, tip);
    type_line(u->type, &u->page, area,
              (text_style){FACE_BODY, lit ? COLOR_ACCENT : COLOR_TEXT, ALIGN_CENTER}, label);
    return clicked;
}

bool ui_icon_button(ui *u, box area, icon which, bool lit, const char *tip)
{
    const bool clicked = pad(u, area, lit, tip);
    ui_icon(u, box_middle(area), which, lit ? COLOR_ACCENT : COLOR_TEXT);
    return clicked;
}

bool ui_switch(ui *u, box area, bool *on, argb color)
{
    const bool clicked = ui_clicked(u, area);
    *on = *on != clicked;
    const box track = {area.x, box_middle(area).y - 7, 28, 14};
    draw_rounded(&u->page, track, 7, *on ? with_alpha(color, 0.4F) : COLOR_HOVER);
    draw_disc(&u->page, (point){track.x + (*on ? 21.0F : 7.0F), track.y + 7}, 5,
              *on || color != COLOR_ACCENT ? color : COLOR_DIM);
    return clicked;
}

bool ui_slider(ui *u, box area, double *share, argb color)
{
    const box track = {area.x + KNOB_RADIUS, box_middle(area).y - 2, area.w - 2 * KNOB_RADIUS, 4};
    const bool dragged = ui_dragged(u, area);
    if (dragged) {
        *share = (u->pointer.x - track.x) / track.w;
    }
    *share = fmax(0, fmin(1, *share));
    const float filled = track.w * (float)*share;
    draw_rounded(&u->page, track, 2, COLOR_HOVER);
    draw_rounded(&u->page, (box){track.x, track.y, filled, track.h}, 2, with_alpha(color, 0.7F));
    draw_disc(&u->page, (point){track.x + filled, track.y + 2},
              dragged || ui_over(u, area) ? KNOB_RADIUS : KNOB_RADIUS - 1, color);
    return dragged;
}

bool ui_segments(ui *u, box area, const char *const labels[], int count, int *chosen)
{
    const int before = *chosen;
    float spare = area.w - 4;
    for (int i = 0; i < count; i++) {
        spare -= type_width(u->type, FACE_BODY, labels[i]);
    }
    draw_rounded(&u->page, area, RADIUS - 1, COLOR_SCREEN);
    box row = box_inset(area, 2, 2);
    for (int i = 0; i < count; i++) {
        const box cell =
            cut_left(&row, type_width(u->type, FACE_BODY, labels[i]) + spare / (float)count);
        if (ui_clicked(u, cell)) {
            *chosen = i;
        }
        if (i == before) {
            draw_rounded(&u->page, cell, RADIUS - 2, COLOR_HOVER);
        }
        const argb color = i == before || ui_over(u, cell) ? COLOR_TEXT : COLOR_DIM;
        type_line(u->type, &u->page, cell, (text_style){FACE_BODY, color, ALIGN_CENTER}, labels[i]);
    }
    return *chosen != before;
}

int ui_stepper(ui *u, box area, const char *value, const char *tip)
{
    int steps = ui_wheel(u, area);
    draw_rounded(&u->page, area, RADIUS - 1, COLOR_CONTROL);
    steps -= ui_icon_button(u, cut_left(&area, 20), ICON_MINUS, false, tip);
    steps += ui_icon_button(u, cut_right(&area, 20), ICON_PLUS, false, tip);
    type_line(u->type, &u->page, area, (text_style){FACE_SMALL, COLOR_TEXT, ALIGN_CENTER}, value);
    return steps;
}

bool ui_dropdown(ui *u, box area, const char *label, argb color)
{
    const bool clicked = pad(u, area, false, NULL);
    box row = box_inset(area, 7, 0);
    ui_icon(u, box_middle(cut_right(&row, 10)), ICON_DOWN, COLOR_DIM);
    ui_text(u, row, FACE_BODY, color, label);
    if (clicked) {
        u->menu.open = true;
        u->menu.anchor = area;
        u->menu.count = 0;
        u->menu.current = 0;
        u->menu.picked = -1;
    }
    return clicked;
}

static void scroll_bar(ui *u, box bar, float height, float *offset)
{
    const float length = fmaxf(28, bar.h * bar.h / height);
    const float per_unit = (bar.h - length) / (height - bar.h);
    if (ui_clicked(u, bar)) {
        const float into = u->pointer.y - bar.y - *offset * per_unit;
        u->grab_offset = into >= 0 && into <= length ? into : length / 2;
    }
    if (ui_dragged(u, bar)) {
        *offset = (u->pointer.y - bar.y - u->grab_offset) / per_unit;
    }
    *offset = roundf(fmaxf(0, fminf(*offset, height - bar.h)));
    draw_rounded(&u->page, (box){bar.x + 4, bar.y + *offset * per_unit, 4, length}, 2,
                 ui_over(u, bar) ? COLOR_DIM : COLOR_AXIS);
}

box ui_scroll_begin(ui *u, scroll_area *area, box view, float height, float *offset)
{
    *offset -= SCROLL_NOTCH * (float)ui_wheel(u, view);
    const box bar = cut_right(&view, SCROLL_BAR_WIDTH);
    if (height > view.h) {
        scroll_bar(u, bar, height, offset);
    } else {
        *offset = 0;
    }
    *area = (scroll_area){view, u->reach, canvas_clip(&u->page, view)};
    u->reach = view;
    return (box){view.x, view.y - *offset, view.w, height};
}

void ui_scroll_end(ui *u, const scroll_area *area)
{
    u->page.clip = area->clip_before;
    u->reach = area->reach_before;
}
