/* The pictures, the bar above them and the transport below. */
#include "frontends/viewer/panels/panels.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

static const char *capitals(char text[32], const char *name)
{
    snprintf(text, 32, "%s", name);
    for (char *at = text; *at; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return text;
}

static void lamp(ui *u, box *row, bool lit, argb unlit, const char *label)
{
    draw_disc(&u->page, box_middle(cut_left(row, 8)), 3.5F, lit ? COLOR_ACCENT : unlit);
    cut_left(row, 5);
    ui_word(u, row, FACE_SMALL, lit ? COLOR_TEXT : COLOR_DIM, label);
    cut_left(row, 4);
}

static void reception_show(ui *u, box row, jungle_reception reception)
{
    char text[32];
    const bool in_color = reception.color != JUNGLE_COLOR_NONE;
    lamp(u, &row, reception.h_lock, COLOR_ALARM, reception.h_lock ? "Locked" : "No lock");
    ui_word(u, &row, FACE_SMALL, COLOR_DIM, reception.field_hz == 60 ? "60 Hz" : "50 Hz");
    cut_left(&row, 4);
    lamp(u, &row, in_color, COLOR_FAINT,
         in_color ? capitals(text, jungle_color_name(reception.color)) : "No colour");
}

static void chip_chooser(viewer *v, box area, int set)
{
    ui *u = &v->ui;
    char text[32];
    const jungle_chip *current = v->wishes.chips[set];
    if (ui_dropdown(u, area, current ? capitals(text, current->name) : "Compare",
                    current ? COLOR_TEXT : COLOR_DIM)) {
        const jungle_chip *chip = NULL;
        for (size_t i = 0; (chip = jungle_chip_at(i)) != NULL; i++) {
            ui_menu_add(u, chip == current, "%s %s", chip->maker, capitals(text, chip->name));
        }
        if (set > 0) {
            ui_menu_add(u, !current, "No second set");
        }
    }
    ui_tip(u, area, set == 0 ? "The chip (C)" : "A second chip on the same signal (B)");
    const int picked = ui_menu_pick(u, area);
    if (picked >= 0) {
        choose_chip(v, set, jungle_chip_at((size_t)picked));
    }
}

static void wordmark(ui *u, box *row)
{
    static const argb bars[] = {0xFFF2D94EU, 0xFF4ED9E6U, 0xFF4ED97AU,
                                0xFFE060D0U, 0xFFF05A50U, 0xFF5078F0U};
    cut_left(row, 4);
    for (int i = 0; i < 6; i++) {
        draw_box(&u->page, box_inset(cut_left(row, 4), 0, 5), bars[i]);
    }
    cut_left(row, GAP);
    ui_word(u, row, FACE_TITLE, COLOR_TEXT, "jungle");
    cut_left(row, GAP);
}

static box spaced(box *row, float width)
{
    const box area = cut_right(row, width);
    cut_right(row, 6);
    return area;
}

void top_bar_show(viewer *v, box area)
{
    static const char *const pictures[] = {"Raster", "Tube"};
    ui *u = &v->ui;
    box row = box_inset(area, 0, 9);
    wordmark(u, &row);
    if (ui_button(u, spaced(&row, 56), "Keys", false, "List the keys (H)")) {
        open_dialogue(v, DIALOGUE_HELP);
    }
    if (ui_icon_button(u, spaced(&row, 30), ICON_EXPAND, v->fullscreen, "Full screen (F)")) {
        v->picture_only = v->fullscreen = !v->fullscreen;
    }
    if (ui_icon_button(u, spaced(&row, 30), ICON_CAMERA, false, "Save the picture (S)")) {
        save_picture(v);
    }
    if (ui_button(u, spaced(&row, 64), "Open…", false, "Open a capture, or drop one here")) {
        open_dialogue(v, DIALOGUE_OPEN);
    }
    cut_right(&row, 10);
    int picture = (int)v->wishes.picture;
    ui_segments(u, spaced(&row, 124), pictures, 2, &picture);
    v->wishes.picture = (jungle_picture)picture;
    cut_right(&row, 10);
    chip_chooser(v, spaced(&row, 104), 1);
    chip_chooser(v, spaced(&row, 104), 0);
    if (!v->wishes.chips[1]) {
        reception_show(u, spaced(&row, 200), focused_set(v)->reception);
    }
    cut_right(&row, GAP);
    ui_text(u, row, FACE_BODY, COLOR_DIM, input_name(v));
}

static void line_picker(viewer *v, int set)
{
    ui *u = &v->ui;
    const box area = v->plan.pictures[set];
    const int first = 23; /* the top line of BT.601's window, at either field rate */
    const int count = v->pictures[set].field_hz == 60 ? 240 : 288;
    /* A tube that is set up as usual hides 3 % of the lines at the top, and at the bottom. */
    const box scan =
        box_inset(area, 0, v->wishes.picture == JUNGLE_PICTURE_TUBE ? -0.032F * area.h : 0);
    if (ui_dragged(u, area)) {
        const float share = fmaxf(0, fminf((u->pointer.y - scan.y) / scan.h, 0.999F));
        if (set != v->wishes.focus) {
            focus_set(v, set);
        }
        pick_line(v, first + (int)(share * (float)count));
    }
    const int second_field = lines_per_frame(v->pictures[set].field_hz) / 2 + 1;
    const int line = v->wishes.scope.line;
    const int row = (line >= second_field ? line - second_field : line) - first;
    const float y = scan.y + scan.h * ((float)row + 0.5F) / (float)count;
    if (set != v->wishes.focus || v->wishes.scope.trigger != TRIGGER_LINE ||
        !box_holds(area, (point){area.x, y})) {
        return;
    }
    draw_triangle(&u->page, (point){area.x - 7, y - 4}, (point){area.x - 7, y + 4},
                  (point){area.x - 1, y}, COLOR_ACCENT);
    if (v->now_s < v->line_marked_until_s) {
        draw_across(&u->page, area.x, y, area.w, COLOR_ACCENT);
        ui_raise(u, (box){area.x, y - 2, area.w, 4});
    }
}

static void caption_show(viewer *v, int set)
{
    ui *u = &v->ui;
    char text[32];
    box row = v->plan.captions[set];
    const bool focused = set == v->wishes.focus && !v->picture_only;
    if (ui_clicked(u, row)) {
        focus_set(v, set);
    }
    reception_show(u, cut_right(&row, 200), v->readout.sets[set].reception);
    ui_word(u, &row, FACE_HEADING, focused ? COLOR_ACCENT : COLOR_DIM,
            capitals(text, v->wishes.chips[set]->name));
    ui_text(u, row, FACE_SMALL, COLOR_FAINT, focused ? "on the bench" : "");
}

/* Takes the room for a note off the top of `area`. */
static void note_show(ui *u, box *area, const char *text)
{
    const text_style style = {FACE_SMALL, COLOR_CHANGED, ALIGN_LEFT};
    box words = box_inset(*area, 2 * GAP, GAP + 4);
    words.w = fminf(words.w, type_width(u->type, FACE_SMALL, text) + 2);
    words.h = type_paragraph(u->type, NULL, words, style, text);
    ui_float(u, box_inset(words, -GAP, -4), COLOR_CHANGED);
    type_paragraph(u->type, &u->page, words, style, text);
    cut_top(area, words.h + 2 * GAP);
}

static void notes_show(viewer *v, box area)
{
    const rig_readout *now = &v->readout;
    char text[96] = "Waiting for the input";
    if (now->pace == PACE_SLOW) {
        snprintf(text, sizeof text, "Machine too slow: playing every field, at %.0f %% speed",
                 100 * now->speed);
    }
    if (now->pace != PACE_REAL_TIME && !now->still) {
        note_show(&v->ui, &area, text);
    }
    if (*now->finding) {
        note_show(&v->ui, &area, now->finding);
    }
}

void monitor_show(viewer *v)
{
    ui *u = &v->ui;
    ui_card(u, v->plan.monitor);
    for (int set = 0; set < MAX_SETS && v->wishes.chips[set]; set++) {
        draw_hole(&u->page, v->plan.pictures[set]);
        if (v->wishes.chips[1]) {
            caption_show(v, set);
        }
        if (!v->picture_only) {
            line_picker(v, set);
        }
    }
    notes_show(v, v->plan.pictures[v->wishes.focus]);
}

static const char *clock_text(char text[24], double time_s)
{
    const long hundredths = lround(fmax(time_s, 0) * 100);
    snprintf(text, 24, "%ld:%02d.%02d", hundredths / 6000, (int)(hundredths / 100 % 60),
             (int)(hundredths % 100));
    return text;
}

static void timeline_show(viewer *v, box row)
{
    ui *u = &v->ui;
    const rig_readout *now = &v->readout;
    char text[24];
    ui_word(u, &row, FACE_MONO, COLOR_TEXT, clock_text(text, now->time_s));
    if (now->length_s <= 0) {
        const char *state = now->ended ? "ended" : now->still ? "paused" : now->live ? "live" : "";
        ui_text(u, row, FACE_SMALL, COLOR_DIM, state);
        return;
    }
    clock_text(text, now->length_s);
    ui_text(u, cut_right(&row, type_width(u->type, FACE_MONO, text)), FACE_MONO, COLOR_DIM, text);
    cut_right(&row, GAP);
    double share = now->time_s / now->length_s;
    const bool pressed = u->pressed;
    if (ui_slider(u, row, &share, COLOR_ACCENT) &&
        (pressed || share * now->length_s != v->wishes.seek.value)) {
        seek_to(v, share * now->length_s);
    }
}

static bool transport_button(viewer *v, box *row, icon which, bool lit, const char *tip)
{
    const bool clicked = ui_icon_button(&v->ui, cut_left(row, 30), which, lit, tip);
    cut_left(row, 4);
    return clicked;
}

void transport_show(viewer *v, box area)
{
    box row = box_inset(area, 0, 6);
    const bool stopped = v->wishes.paused || v->readout.ended;
    if (transport_button(v, &row, ICON_REWIND, false, "Back to the start (0)")) {
        seek_to(v, 0);
    }
    if (transport_button(v, &row, stopped ? ICON_PLAY : ICON_PAUSE, stopped,
                         stopped ? "Play (Space)" : "Pause (Space)")) {
        toggle_pause(v);
    }
    if (transport_button(v, &row, ICON_STEP, false, "Step a field (.)")) {
        step_fields(v, 1);
    }
    if (v->readout.length_s > 0 &&
        transport_button(v, &row, ICON_LOOP, v->wishes.loop, "Loop (L)")) {
        toggle_loop(v);
    }
    if (v->readout.source.signal == JUNGLE_SIGNAL_IF) {
        const bool silent = v->readout.silent;
        if (ui_icon_button(&v->ui, spaced(&row, 30),
                           v->wishes.mute || silent ? ICON_MUTED : ICON_SOUND, false,
                           silent ? "There is no sound device" : "Mute (M)")) {
            v->wishes.mute = !v->wishes.mute;
        }
    }
    timeline_show(v, box_inset(row, 4, 0));
}
