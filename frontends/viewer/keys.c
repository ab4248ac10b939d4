#include "frontends/viewer/keys.h"

#include "frontends/viewer/panels/panels.h"

#include <SDL_clipboard.h>
#include <stdio.h>
#include <string.h>

#define SEEK_STEP_S 5.0

enum {
    ALL_THE_WAY = 100000
};

const key_help KEY_HELP[] = {{NULL, "Transport"},
                             {"Space", "Play or pause"},
                             {", .", "A field back, a field on"},
                             {"[ ]", "Five seconds back, on"},
                             {"0", "Back to the start"},
                             {"L", "Loop"},
                             {"M", "Mute"},
                             {"Ctrl+O", "Open a capture"},
                             {"S Shift+S", "Save the picture, the window"},
                             {NULL, "Window"},
                             {"F", "Full screen"},
                             {"Tab", "Hide or show the bench"},
                             {"1 2 3", "Registers, signal, bus"},
                             {"H", "These keys"},
                             {"Q", "Quit"},
                             {NULL, "Set"},
                             {"T", "Raster or tube"},
                             {"I", "Single fields, or woven frames"},
                             {"C", "Next chip"},
                             {"B", "A second set beside it"},
                             {"X", "Work on the other set"},
                             {"O", "Off and on again, from cold"},
                             {"P N", "Next pattern, next standard"},
                             {NULL, "Oscilloscope"},
                             {"V", "Video in and RGB out"},
                             {"D", "Deflection; again for line rate"},
                             {"- +", "Slower, faster timebase"},
                             {"< >", "Line above, line below"},
                             {NULL, "Registers and signal"},
                             {"/", "Search the fields"},
                             {"↑ ↓", "Choose a row"},
                             {"← →", "Adjust; with Shift, by eight"},
                             {"Home End", "Least, most"},
                             {"Delete", "Undo the row's change"},
                             {"Ctrl+R", "Undo every field's change"},
                             {"Ctrl+S Ctrl+L", "Save, load a preset"},
                             {NULL, NULL}};

static bool is_prompting(const viewer *v)
{
    return v->dialogue != DIALOGUE_NONE && v->dialogue != DIALOGUE_HELP;
}

/* Takes `erase` characters off the end of the text being typed, then adds `text`. */
static void edit(viewer *v, int erase, const char *text)
{
    char *entry = is_prompting(v) ? v->path : v->search;
    const size_t size = is_prompting(v) ? sizeof v->path : sizeof v->search;
    size_t length = strlen(entry);
    while (length > 0 && erase > 0) {
        erase -= (entry[--length] & 0xC0) != 0x80;
    }
    snprintf(entry + length, size - length, "%.*s", (int)strcspn(text, "\r\n"), text);
    v->replace_confirmed = false;
    if (!is_prompting(v)) {
        registers_search_changed(v);
    }
}

static bool editing_key(viewer *v, SDL_Keysym key)
{
    const bool control = key.mod & KMOD_CTRL;
    if (key.sym == SDLK_BACKSPACE || (control && key.sym == SDLK_u)) {
        edit(v, control ? ALL_THE_WAY : 1, "");
    } else if (control && key.sym == SDLK_v) {
        char *pasted = SDL_GetClipboardText();
        edit(v, 0, pasted);
        SDL_free(pasted);
    } else if (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER) {
        v->searching = false;
        if (is_prompting(v)) {
            accept_dialogue(v);
        }
    } else {
        return is_prompting(v);
    }
    return true;
}

/* Undoes the innermost thing that is open. */
static void escape(viewer *v)
{
    if (v->ui.menu.open) {
        ui_menu_close(&v->ui, false);
    } else if (v->dialogue != DIALOGUE_NONE) {
        v->dialogue = DIALOGUE_NONE;
    } else if (v->picture_only) {
        v->fullscreen = v->picture_only = false;
    } else if (v->searching || *v->search) {
        v->searching = false;
        edit(v, ALL_THE_WAY, "");
    } else {
        v->fullscreen = false;
    }
}

static void menu_key(ui *u, SDL_Keycode key)
{
    ui_menu_move(u, (key == SDLK_DOWN) - (key == SDLK_UP));
    if (key == SDLK_RETURN || key == SDLK_KP_ENTER) {
        ui_menu_close(u, true);
    }
}

static void control_key(viewer *v, SDL_Keycode key)
{
    if (key == SDLK_o || key == SDLK_s || key == SDLK_l) {
        open_dialogue(v, key == SDLK_o   ? DIALOGUE_OPEN
                         : key == SDLK_s ? DIALOGUE_SAVE_PRESET
                                         : DIALOGUE_LOAD_PRESET);
    } else if (key == SDLK_r) {
        release_field(v, NULL);
    } else if (key == SDLK_q || key == SDLK_w) {
        v->quit = true;
    }
}

static void list_key(viewer *v, SDL_Keysym key)
{
    const SDL_Keycode sym = key.sym;
    const int rows = (sym == SDLK_DOWN) - (sym == SDLK_UP) +
                     10 * ((sym == SDLK_PAGEDOWN) - (sym == SDLK_PAGEUP));
    const int steps = (key.mod & KMOD_SHIFT ? 8 : 1) * ((sym == SDLK_RIGHT) - (sym == SDLK_LEFT)) +
                      ALL_THE_WAY * ((sym == SDLK_END) - (sym == SDLK_HOME));
    const bool on_signal = v->tab == TAB_SIGNAL;
    if (rows != 0 && v->tab == TAB_BUS) {
        v->scroll[TAB_BUS] += (float)rows * ROW_HEIGHT;
    } else if (rows != 0) {
        (on_signal ? signal_move : registers_move)(v, rows);
    } else if (steps != 0) {
        (on_signal ? signal_adjust : registers_adjust)(v, steps);
    } else if (sym == SDLK_DELETE && on_signal) {
        signal_restore(v);
    } else if (sym == SDLK_DELETE && v->selected_field) {
        release_field(v, v->selected_field);
    }
}

void key_pressed(viewer *v, SDL_Keysym key)
{
    v->keyed_s = v->now_s;
    if (key.sym == SDLK_ESCAPE) {
        escape(v);
    } else if (v->ui.menu.open) {
        menu_key(&v->ui, key.sym);
    } else if ((v->searching || is_prompting(v)) && editing_key(v, key)) {
        return;
    } else if (key.mod & KMOD_CTRL) {
        control_key(v, key.sym);
    } else if (key.sym == SDLK_F1 || key.sym == SDLK_F11) {
        v->searching = false;
        text_typed(v, key.sym == SDLK_F1 ? "h" : "f");
    } else if (key.sym == SDLK_TAB && !(key.mod & (KMOD_ALT | KMOD_GUI))) {
        v->picture_only = !v->picture_only;
        v->searching = false;
    } else {
        list_key(v, key);
    }
}

static void transport_character(viewer *v, char character)
{
    switch (character) {
    case ' ':
        toggle_pause(v);
        break;
    case ',':
    case '.':
        step_fields(v, character == '.' ? 1 : -1);
        break;
    case '[':
    case ']':
        seek_to(v, v->readout.time_s + (character == ']' ? SEEK_STEP_S : -SEEK_STEP_S));
        break;
    case '0':
        seek_to(v, 0);
        break;
    case 'l':
        toggle_loop(v);
        break;
    case 'm':
        v->wishes.mute = !v->wishes.mute;
        break;
    default:
        break;
    }
}

static void set_character(viewer *v, char character)
{
    switch (character) {
    case 't':
        v->wishes.picture =
            v->wishes.picture == JUNGLE_PICTURE_TUBE ? JUNGLE_PICTURE_RASTER : JUNGLE_PICTURE_TUBE;
        break;
    case 'i':
        v->wishes.woven = !v->wishes.woven;
        show_toast(v, COLOR_ACCENT,
                   v->wishes.woven ? "Two fields woven into each picture"
                                   : "One field to each picture");
        break;
    case 'c':
        next_chip(v);
        break;
    case 'b':
        toggle_comparison(v);
        break;
    case 'x':
        focus_set(v, 1 - v->wishes.focus);
        break;
    case 'o':
        cycle_power(v);
        break;
    case 'p':
    case 'n':
        next_choice(v, character == 'p' ? "pattern" : "standard");
        break;
    default:
        break;
    }
}

static void scope_character(viewer *v, char character)
{
    if (character == 'v' || character == 'd') {
        choose_probes(v, character == 'v' ? PROBES_VIDEO : PROBES_DEFLECTION);
    } else if (character == '-' || character == '+' || character == '=') {
        step_timebase(v, character == '-' ? 1 : -1);
    } else if (character == '<' || character == '>') {
        pick_line(v, v->wishes.scope.line + (character == '>' ? 1 : -1));
    }
}

static void window_character(viewer *v, char character)
{
    if (character == 'f') {
        v->picture_only = v->fullscreen = !v->fullscreen;
    } else if (character == 'h' || character == '?') {
        v->dialogue = v->dialogue == DIALOGUE_HELP ? DIALOGUE_NONE : DIALOGUE_HELP;
    } else if (character == 's') {
        save_picture(v);
    } else if (character == 'S') {
        v->window_shot_wanted = true;
    } else if (character >= '1' && character < '1' + TAB_COUNT) {
        v->tab = (sidebar_tab)(character - '1');
    } else if (character == '/') {
        v->tab = TAB_REGISTERS;
        v->picture_only = false;
        v->searching = true;
        edit(v, ALL_THE_WAY, "");
    } else if (character == 'q') {
        v->quit = true;
    }
}

void text_typed(viewer *v, const char *text)
{
    if (v->searching || is_prompting(v)) {
        edit(v, 0, text);
    } else if (!v->ui.menu.open) {
        const char character = (char)(*text == 'S' ? 'S' : SDL_tolower(*text));
        transport_character(v, character);
        set_character(v, character);
        scope_character(v, character);
        window_character(v, character);
    }
}
