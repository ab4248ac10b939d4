/* What floats over the bench: the help, the prompt for a file, and passing messages. */
#include "frontends/viewer/keys.h"
#include "frontends/viewer/panels/panels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define HELP_COLUMN 324.0F
#define HELP_ROW 24.0F
#define HELP_ROWS 15 /* a heading that would stand lower begins a new column */

static box sheet(viewer *v, float width, float height)
{
    ui *u = &v->ui;
    const box area =
        box_inset(u->window, roundf((u->window.w - width) / 2), roundf((u->window.h - height) / 2));
    draw_box(&u->page, u->window, 0xA0000000U);
    ui_raise(u, u->window);
    ui_float(u, area, COLOR_AXIS);
    u->covered = false;
    if (u->pressed && (v->dialogue == DIALOGUE_HELP || !ui_over(u, area))) {
        v->dialogue = DIALOGUE_NONE;
    }
    return box_inset(area, 24, 18);
}

static void key_caps(ui *u, box row, const char *keys)
{
    while (*keys) {
        char name[16];
        const size_t length = strcspn(keys, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, keys);
        const box cap = cut_left(&row, fmaxf(20, type_width(u->type, FACE_SMALL, name) + 10));
        draw_framed(&u->page, box_inset(cap, 0, 2), 4, COLOR_CONTROL, COLOR_AXIS);
        ui_print(u, cap, (text_style){FACE_SMALL, COLOR_TEXT, ALIGN_CENTER}, "%s", name);
        cut_left(&row, 4);
        keys += length + (keys[length] == ' ');
    }
}

static int section_rows(const key_help *heading)
{
    int rows = 1;
    while (heading[rows].keys) {
        rows++;
    }
    return rows;
}

static void help_show(viewer *v)
{
    ui *u = &v->ui;
    box area = sheet(v, 3 * HELP_COLUMN + 48, HELP_ROWS * HELP_ROW + 120);
    box title = cut_top(&area, 28);
    ui_word(u, &title, FACE_TITLE, COLOR_TEXT, "Keys");
    ui_print(u, title, (text_style){FACE_SMALL, COLOR_FAINT, ALIGN_RIGHT}, "jungle %s",
             jungle_version());
    ui_text(u, cut_bottom(&area, 18), FACE_SMALL, COLOR_DIM,
            "Click the picture to put that line on the oscilloscope. Drop a capture or a preset on "
            "the window to open it. Drag the handle above the oscilloscope to enlarge it.");
    box column = cut_left(&area, HELP_COLUMN);
    int rows = 0;
    for (const key_help *entry = KEY_HELP; entry->purpose; entry++, rows++) {
        if (entry->keys) {
            box row = cut_top(&column, HELP_ROW);
            key_caps(u, cut_left(&row, 110), entry->keys);
            ui_text(u, row, FACE_BODY, COLOR_TEXT, entry->purpose);
            continue;
        }
        if (rows + section_rows(entry) > HELP_ROWS) {
            column = cut_left(&area, HELP_COLUMN);
            rows = 0;
        }
        cut_top(&column, 10);
        box row = cut_top(&column, HELP_ROW);
        ui_heading(u, &row, entry->purpose);
    }
}

static void prompt_show(viewer *v)
{
    static const struct {
        const char *title, *hint, *verb;
    } words[] = {
        [DIALOGUE_OPEN] = {"Open a capture", "A file's path, or gen:card for the test transmission",
                           "Open"},
        [DIALOGUE_SAVE_PRESET] = {"Save a preset", "Every field, as it stands now", "Save"},
        [DIALOGUE_LOAD_PRESET] = {"Load a preset", "Its fields are written over the bus", "Load"}};
    ui *u = &v->ui;
    const dialogue_kind kind = v->dialogue;
    box area = sheet(v, 600, 148);
    ui_text(u, cut_top(&area, 28), FACE_TITLE, COLOR_TEXT, words[kind].title);
    cut_top(&area, 10);
    const box entry = cut_top(&area, 30);
    draw_framed(&u->page, entry, RADIUS - 1, COLOR_SCREEN, COLOR_ACCENT);
    text_entry(v, box_inset(entry, GAP, 0), v->path, true);

    box row = cut_bottom(&area, 28);
    if (ui_button(u, cut_right(&row, 80), v->replace_confirmed ? "Replace" : words[kind].verb, true,
                  NULL)) {
        accept_dialogue(v);
    }
    cut_right(&row, GAP);
    if (ui_button(u, cut_right(&row, 80), "Cancel", false, NULL)) {
        v->dialogue = DIALOGUE_NONE;
    }
    ui_text(u, row, FACE_SMALL, v->replace_confirmed ? COLOR_CHANGED : COLOR_DIM,
            v->replace_confirmed ? "That file exists. Enter replaces it." : words[kind].hint);
}

void dialogue_show(viewer *v)
{
    if (v->dialogue == DIALOGUE_HELP) {
        help_show(v);
    } else if (v->dialogue != DIALOGUE_NONE) {
        prompt_show(v);
    }
}

void toast_show(viewer *v)
{
    ui *u = &v->ui;
    if (v->now_s >= v->toast_until_s) {
        return;
    }
    const text_style style = {FACE_BODY, COLOR_TEXT, ALIGN_LEFT};
    const box stage = v->picture_only ? u->window : v->plan.monitor;
    const float width = fminf(type_width(u->type, FACE_BODY, v->toast) + 2, stage.w - 80);
    const float height = type_paragraph(u->type, NULL, (box){0, 0, width, 160}, style, v->toast);
    const float bottom = v->dialogue == DIALOGUE_NONE ? stage.y + stage.h - 60 : 120;
    const box text = {roundf(box_middle(stage).x - width / 2), bottom - height, width, height};
    ui_float(u, box_inset(text, -12, -8), v->toast_color);
    type_paragraph(u->type, &u->page, text, style, v->toast);
}
