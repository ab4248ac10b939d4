/* Every field of the focused chip, straight from its tables. */
#include "frontends/viewer/panels/panels.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define GROUP_HEIGHT 28.0F

typedef struct {
    const jungle_field *at[MAX_FIELDS];
    int count;
} field_list;

static int folded(char c)
{
    return c == '_' ? ' ' : tolower((unsigned char)c);
}

static bool contains(const char *text, const char *part)
{
    for (; text && *text; text++) {
        size_t i = 0;
        while (part[i] && folded(text[i]) == folded(part[i])) {
            i++;
        }
        if (!part[i]) {
            return true;
        }
    }
    return false;
}

/* The fields that match the search, group by group in the order that the table first names them. */
static field_list matching_fields(const viewer *v)
{
    const jungle_chip *chip = focused_chip(v);
    field_list list = {0};
    bool placed[MAX_FIELDS] = {0};
    for (size_t first = 0; first < chip->field_count; first++) {
        for (size_t i = first; i < chip->field_count; i++) {
            const jungle_field *field = &chip->fields[i];
            if (placed[i] || strcmp(field->group, chip->fields[first].group) != 0) {
                continue;
            }
            placed[i] = true;
            if (contains(field->name, v->search) || contains(field->group, v->search) ||
                contains(field->summary, v->search)) {
                list.at[list.count++] = field;
            }
        }
    }
    return list;
}

static int selected_index(const viewer *v, const field_list *list)
{
    for (int i = 0; i < list->count; i++) {
        if (list->at[i] == v->selected_field) {
            return i;
        }
    }
    return -1;
}

void registers_move(viewer *v, int rows)
{
    const field_list list = matching_fields(v);
    if (list.count > 0) {
        const int index = selected_index(v, &list) + rows;
        v->selected_field = list.at[index < 0 ? 0 : index < list.count ? index : list.count - 1];
        v->reveal_selection = true;
    }
}

void registers_adjust(viewer *v, int steps)
{
    if (v->selected_field) {
        write_field(v, v->selected_field, field_value(v, v->selected_field) + steps);
        v->reveal_selection = true;
    }
}

void registers_search_changed(viewer *v)
{
    const field_list list = matching_fields(v);
    int best = -1;
    v->selected_field = *v->search ? NULL : v->selected_field;
    for (int i = 0; *v->search && i < list.count; i++) {
        const char *name = list.at[i]->name;
        const int likeness = contains(name, v->search) + (strcasecmp(name, v->search) == 0);
        if (likeness > best) {
            best = likeness;
            v->selected_field = list.at[i];
        }
    }
    v->scroll[TAB_REGISTERS] = 0;
    v->reveal_selection = true;
}

static void code_chooser(viewer *v, box area, const jungle_field *field, const char *meaning)
{
    ui *u = &v->ui;
    if (ui_dropdown(u, area, meaning, COLOR_TEXT)) {
        for (int code = 0; code <= jungle_field_max(field); code++) {
            char text[MENU_ITEM_BYTES] = "";
            jungle_field_meaning(field, code, text, sizeof text);
            ui_menu_add(u, code == field_value(v, field), "%d   %s", code, text);
        }
    }
    const int picked = ui_menu_pick(u, area);
    if (picked >= 0) {
        write_field(v, field, picked);
    }
}

static void field_show(viewer *v, box row, const jungle_field *field)
{
    ui *u = &v->ui;
    if (list_row(v, row, field == v->selected_field)) {
        v->selected_field = field;
    }
    const int value = field_value(v, field);
    const int most = jungle_field_max(field);
    const bool taken_over = field_writer(v, field) > JUNGLE_WRITER_FIRMWARE;
    const argb color = taken_over ? COLOR_CHANGED : COLOR_ACCENT;
    const argb ink = taken_over ? COLOR_CHANGED : COLOR_TEXT;
    char meaning[MENU_ITEM_BYTES] = "";
    const bool coded = jungle_field_meaning(field, value, meaning, sizeof meaning);

    row = box_inset(row, 6, 0);
    ui_text(u, cut_left(&row, 120), FACE_BODY, ink, field->name);
    ui_print(u, cut_right(&row, 28), (text_style){FACE_MONO, ink, ALIGN_RIGHT}, "%d", value);
    if (most == 1) {
        /* A switch that reads "on" looks on, even where that is code 0. */
        const bool active_low = field->codes && strncmp(field->codes, "on|", 3) == 0;
        bool on = (value != 0) != active_low;
        if (ui_switch(u, row, &on, color)) {
            write_field(v, field, !value);
        }
        cut_left(&row, 36);
        ui_text(u, row, FACE_BODY, COLOR_DIM, meaning);
    } else if (coded) {
        code_chooser(v, box_inset(row, 0, 2), field, meaning);
    } else {
        double share = (double)value / most;
        if (ui_slider(u, row, &share, color)) {
            write_field(v, field, (int)lround(share * most));
        }
    }
}

static bool begins_group(const field_list *list, int index)
{
    return index == 0 || strcmp(list->at[index]->group, list->at[index - 1]->group) != 0;
}

static void group_show(ui *u, box row, const char *name)
{
    cut_top(&row, 6);
    row = box_inset(row, 6, 0);
    ui_heading(u, &row, name);
    draw_across(&u->page, row.x, box_middle(row).y, row.w, COLOR_EDGE);
}

/* Returns the field under the pointer, if any. */
static const jungle_field *list_show(viewer *v, box view)
{
    ui *u = &v->ui;
    const field_list list = matching_fields(v);
    float height = 0;
    for (int i = 0; i < list.count; i++) {
        height += begins_group(&list, i) ? GROUP_HEIGHT : 0;
        if (v->reveal_selection && list.at[i] == v->selected_field) {
            list_reveal(v, height, view.h);
        }
        height += ROW_HEIGHT;
    }
    if (list.count == 0) {
        ui_print(u, view, (text_style){FACE_BODY, COLOR_DIM, ALIGN_CENTER}, "No field matches");
    }
    const jungle_field *pointed = NULL;
    scroll_area scroll;
    box rest = ui_scroll_begin(u, &scroll, view, height, &v->scroll[TAB_REGISTERS]);
    for (int i = 0; i < list.count; i++) {
        if (begins_group(&list, i)) {
            group_show(u, cut_top(&rest, GROUP_HEIGHT), list.at[i]->group);
        }
        const box row = cut_top(&rest, ROW_HEIGHT);
        if (row.y + row.h > view.y && row.y < view.y + view.h) {
            pointed = ui_over(u, row) && list_follows_pointer(v) ? list.at[i] : pointed;
            field_show(v, row, list.at[i]);
        }
    }
    ui_scroll_end(u, &scroll);
    return pointed;
}

static void tools_show(viewer *v, box row)
{
    ui *u = &v->ui;
    if (ui_button(u, cut_right(&row, 50), "Reset", false, "Undo every change (Ctrl+R)")) {
        release_field(v, NULL);
    }
    cut_right(&row, 4);
    if (ui_button(u, cut_right(&row, 46), "Load", false, "Load a preset (Ctrl+L)")) {
        open_dialogue(v, DIALOGUE_LOAD_PRESET);
    }
    cut_right(&row, 4);
    if (ui_button(u, cut_right(&row, 46), "Save", false, "Save a preset (Ctrl+S)")) {
        open_dialogue(v, DIALOGUE_SAVE_PRESET);
    }
    cut_right(&row, GAP);
    v->searching |= ui_clicked(u, row);
    draw_framed(&u->page, row, RADIUS - 1, COLOR_SCREEN, v->searching ? COLOR_ACCENT : COLOR_EDGE);
    ui_icon(u, box_middle(cut_left(&row, 26)), ICON_SEARCH, COLOR_DIM);
    cut_right(&row, 4);
    text_entry(v, row, v->search, v->searching);
    if (!v->searching && !*v->search) {
        ui_text(u, row, FACE_BODY, COLOR_FAINT, "Search (/)");
    }
}

static void footnote_show(viewer *v, box area, const jungle_field *field)
{
    static const char *const writers[] = {"as at power-on", "set by firmware", "set by you",
                                          "set by a script", "set by the log"};
    const jungle_chip *chip = focused_chip(v);
    char facts[96] = "";
    if (!field) {
        snprintf(facts, sizeof facts, "%s · %zu fields", chip->maker, chip->field_count);
        list_footnote(v, area, chip->name, facts, chip->summary);
        return;
    }
    char place[32] = "";
    if (jungle_chip_has_map(chip, NULL)) {
        const int used = snprintf(place, sizeof place, "%02Xh D%d", field->address, field->msb);
        if (field->lsb != field->msb) {
            snprintf(place + used, sizeof place - (size_t)used, "–%d", field->lsb);
        }
    }
    snprintf(facts, sizeof facts, "%s%s%s", place, *place ? " · " : "",
             writers[field_writer(v, field)]);
    list_footnote(v, area, field->name, facts, field->summary);
}

void registers_show(viewer *v, box area)
{
    tools_show(v, cut_top(&area, CONTROL_HEIGHT));
    const box foot = cut_bottom(&area, 58);
    area.w += GAP / 2;
    const jungle_field *pointed = list_show(v, box_inset(area, 0, 4));
    footnote_show(v, foot, pointed ? pointed : v->selected_field);
}
