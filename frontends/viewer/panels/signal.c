/* The generator's keys, straight from its table; or, for a capture, what it was found to be. */
#include "frontends/viewer/panels/panels.h"

#include "frontends/viewer/rig/spec.h"
#include "sim/dsp/maths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEYBOARD_STEPS = 50 /* over a slider's travel */
};

typedef struct {
    int at[MAX_KEYS];
    int count;
} key_list;

static const jungle_generator_key *key_at(int index)
{
    return jungle_generator_key_at((size_t)index);
}

/* Those that matter most come first, and the rest in the table's order. */
static key_list shown_keys(void)
{
    static const char *const first[] = {"pattern", "standard", "signal", "system", "noise",
                                        "level",   "tuning",   "ghost",  NULL};
    key_list list = {0};
    bool placed[MAX_KEYS] = {0};
    for (const char *const *name = first; *name; name++) {
        const int key = key_named(*name);
        if (key >= 0) {
            list.at[list.count++] = key;
            placed[key] = true;
        }
    }
    for (int key = 0; key < MAX_KEYS && key_at(key); key++) {
        if (!placed[key] && key_at(key)->kind != JUNGLE_KEY_TEXT && key != key_named("seed")) {
            list.at[list.count++] = key;
        }
    }
    return list;
}

static double usual_value(const jungle_generator_key *key)
{
    char text[MENU_ITEM_BYTES];
    for (int i = 0; key->kind == JUNGLE_KEY_CHOICE && *spec_value(key, i, text, sizeof text); i++) {
        if (strcmp(text, key->initial) == 0) {
            return i;
        }
    }
    return clamp(strtod(key->initial, NULL), key->low, key->high);
}

/* A key's range is far wider than what is of interest around its usual value. A slider therefore
 * follows a cube law on either side of that value, whose place on it is returned. */
static double usual_share(const jungle_generator_key *key)
{
    const double below = cbrt(usual_value(key) - key->low);
    return below / (below + cbrt(key->high - usual_value(key)));
}

static double share_of(const jungle_generator_key *key, double value)
{
    const double usual = usual_value(key);
    return usual_share(key) +
           cbrt(value - usual) / (cbrt(usual - key->low) + cbrt(key->high - usual));
}

static double value_at(const jungle_generator_key *key, double share)
{
    const double usual = usual_value(key);
    const double travel = share - usual_share(key);
    const double change = pow(travel * (cbrt(usual - key->low) + cbrt(key->high - usual)), 3);
    if (fabs(travel) < 0.6 / KEYBOARD_STEPS) {
        return usual;
    }
    const double unit = pow(10, floor(log10(fabs(change))) - 1); /* two digits of the change */
    return clamp(usual + unit * round(change / unit), key->low, key->high);
}

void signal_move(viewer *v, int rows)
{
    const key_list list = shown_keys();
    int index = 0;
    while (index < list.count && list.at[index] != v->selected_key) {
        index++;
    }
    v->selected_key = list.at[(int)clamp(index < list.count ? index + rows : 0, 0, list.count - 1)];
    v->reveal_selection = true;
}

void signal_adjust(viewer *v, int steps)
{
    const int index = v->selected_key;
    if (index < 0 || !v->readout.generated) {
        return;
    }
    const jungle_generator_key *key = key_at(index);
    const double value = key_value(v, index);
    turn_key(
        v, index,
        key->kind == JUNGLE_KEY_CHOICE
            ? clamp(value + steps, 0, key_choice_count(index) - 1)
            : value_at(key, clamp(share_of(key, value) + (double)steps / KEYBOARD_STEPS, 0, 1)));
}

void signal_restore(viewer *v)
{
    if (v->selected_key >= 0 && v->readout.generated) {
        turn_key(v, v->selected_key, usual_value(key_at(v->selected_key)));
    }
}

static void choice_show(viewer *v, box area, int index)
{
    ui *u = &v->ui;
    char text[MENU_ITEM_BYTES];
    const double value = key_value(v, index);
    if (ui_dropdown(u, area, spec_value(key_at(index), value, text, sizeof text), COLOR_TEXT)) {
        for (int i = 0; i < key_choice_count(index); i++) {
            ui_menu_add(u, i == (int)value, "%s", spec_value(key_at(index), i, text, sizeof text));
        }
    }
    const int picked = ui_menu_pick(u, area);
    if (picked >= 0) {
        turn_key(v, index, picked);
    }
}

static const char *figure(char text[32], const jungle_generator_key *key, double value)
{
    if (strcmp(key->unit, "Hz") == 0 || strcmp(key->unit, "V") == 0 ||
        strcmp(key->unit, "s") == 0) {
        return with_prefix(text, 32, value, 3, key->unit);
    }
    snprintf(text, 32, "%.3g%s%s", fabs(value) < 1e-3 ? 0 : value, *key->unit ? " " : "",
             key->unit);
    return text;
}

static void key_show(viewer *v, box row, int index)
{
    ui *u = &v->ui;
    const jungle_generator_key *key = key_at(index);
    if (list_row(v, row, index == v->selected_key)) {
        v->selected_key = index;
    }
    const double value = key_value(v, index);
    const bool turned = key->kind == JUNGLE_KEY_NUMBER && value != usual_value(key);
    const argb ink = turned ? COLOR_CHANGED : COLOR_TEXT;
    row = box_inset(row, 6, 0);
    ui_text(u, cut_left(&row, 100), FACE_BODY, ink, key->name);
    if (key->kind == JUNGLE_KEY_CHOICE) {
        choice_show(v, box_inset(row, 0, 2), index);
        return;
    }
    char text[32];
    ui_print(u, cut_right(&row, 72), (text_style){FACE_MONO, ink, ALIGN_RIGHT}, "%s",
             figure(text, key, value));
    double share = share_of(key, value);
    if (ui_slider(u, row, &share, turned ? COLOR_CHANGED : COLOR_ACCENT)) {
        turn_key(v, index, value_at(key, share));
    }
}

static void generator_show(viewer *v, box area)
{
    ui *u = &v->ui;
    const key_list list = shown_keys();
    const box foot = cut_bottom(&area, 58);
    cut_bottom(&area, 4);
    area.w += GAP / 2;
    for (int i = 0; v->reveal_selection && i < list.count; i++) {
        if (list.at[i] == v->selected_key) {
            list_reveal(v, (float)i * ROW_HEIGHT, area.h);
        }
    }
    int explained = v->selected_key;
    scroll_area scroll;
    box rest =
        ui_scroll_begin(u, &scroll, area, (float)list.count * ROW_HEIGHT, &v->scroll[TAB_SIGNAL]);
    for (int i = 0; i < list.count; i++) {
        const box row = cut_top(&rest, ROW_HEIGHT);
        explained = ui_over(u, row) && list_follows_pointer(v) ? list.at[i] : explained;
        key_show(v, row, list.at[i]);
    }
    ui_scroll_end(u, &scroll);
    if (explained < 0) {
        list_footnote(v, foot, "On the command line", "", v->readout.input);
    } else {
        list_footnote(v, foot, key_at(explained)->name, "Delete restores it",
                      key_at(explained)->summary);
    }
}

static void fact(ui *u, box *area, const char *name, const char *value)
{
    box row = box_inset(cut_top(area, ROW_HEIGHT), 6, 0);
    ui_text(u, cut_left(&row, 110), FACE_BODY, COLOR_DIM, name);
    ui_text(u, row, FACE_BODY, COLOR_TEXT, value);
}

static void capture_show(viewer *v, box area)
{
    static const char *const signals[] = {"composite", "Y/C", "IF"};
    ui *u = &v->ui;
    const jungle_source_info *source = &v->readout.source;
    char text[64];
    fact(u, &area, "Input", input_name(v));
    fact(u, &area, "Format", v->readout.format);
    fact(u, &area, "Sample rate", with_prefix(text, sizeof text, source->rate_hz, 8, "S/s"));
    fact(u, &area, "Signal", signals[source->signal]);
    if (source->system != JUNGLE_SYSTEM_UNKNOWN) {
        fact(u, &area, "System", jungle_system_name(source->system));
    }
    fact(u, &area, "Field rate",
         source->field_hz == 0    ? "no sync found"
         : source->field_hz == 60 ? "60 Hz"
                                  : "50 Hz");
    fact(u, &area, "Full scale", with_prefix(text, sizeof text, source->volts, 3, "V"));
    fact(u, &area, "Board clock", with_prefix(text, sizeof text, v->readout.clock_hz, 8, "Hz"));
    cut_top(&area, 2 * GAP);
    if (ui_button(u, cut_top(&area, 28), "Tune to the test transmission", false, NULL)) {
        open_input(v, JUNGLE_TEST_TRANSMISSION);
    }
}

void signal_show(viewer *v, box area)
{
    (v->readout.generated ? generator_show : capture_show)(v, area);
}
