/* Immediate-mode controls: each call draws one, and reports what the pointer did to it. */
#ifndef FRONTENDS_VIEWER_UI_WIDGETS_H
#define FRONTENDS_VIEWER_UI_WIDGETS_H

#include "frontends/viewer/ui/theme.h"
#include "frontends/viewer/ui/type.h"

enum {
    MENU_MAX_ITEMS = 128,
    MENU_ITEM_BYTES = 80
};

typedef enum {
    ICON_PLAY,
    ICON_PAUSE,
    ICON_STEP,
    ICON_REWIND,
    ICON_LOOP,
    ICON_SOUND,
    ICON_MUTED,
    ICON_CAMERA,
    ICON_EXPAND,
    ICON_SEARCH,
    ICON_MINUS,
    ICON_PLUS,
    ICON_DOWN
} icon;

/* The list that a drop-down has opened. It lies over everything else and takes all input. */
typedef struct {
    bool open;
    box anchor;
    char items[MENU_MAX_ITEMS][MENU_ITEM_BYTES];
    int count, current;
    int picked; /* waits for the drop-down to collect it; -1 if none */
} menu;

typedef struct {
    canvas page;
    typesetter *type;
    box window;

    point pointer;
    bool pressed;  /* the button went down just now, and no control has taken the press */
    bool held;     /* it is down */
    bool released; /* it came up just now */
    int wheel;     /* notches, away from the user */
    bool covered;  /* a menu or a dialogue lies over what is being laid out */
    box reach;     /* the part of the window in which controls answer */
    box grabbed;   /* the control on which the press began */
    float grab_offset;

    const char *tip; /* for the control under the pointer */
    box tip_anchor;
    box overlay; /* encloses all that floats above the panels */
    menu menu;
} ui;

typedef struct {
    box view;
    box reach_before;
    pixel_box clip_before;
} scroll_area;

void ui_begin(ui *u, bool covered);
/* Draws the menu and the tip, and forgets the events. */
void ui_end(ui *u);

bool ui_over(const ui *u, box area);
bool ui_clicked(ui *u, box area);
/* From a press in the area until the release, wherever the pointer goes. */
bool ui_dragged(ui *u, box area);
int ui_wheel(ui *u, box area);
void ui_tip(ui *u, box area, const char *text);

void ui_text(ui *u, box area, face which, argb color, const char *text);
__attribute__((format(printf, 4, 5))) void ui_print(ui *u, box area, text_style style,
                                                    const char *format, ...);
/* Takes the text's own width off the left of `row`. */
void ui_word(ui *u, box *row, face which, argb color, const char *text);
void ui_heading(ui *u, box *row, const char *text);
void ui_icon(ui *u, point center, icon which, argb color);
void ui_card(ui *u, box area);
/* A card that floats above the panels and the picture. */
void ui_float(ui *u, box area, argb edge);
void ui_raise(ui *u, box area);

bool ui_button(ui *u, box area, const char *label, bool lit, const char *tip);
bool ui_icon_button(ui *u, box area, icon which, bool lit, const char *tip);
/* These return true when they have changed the value. */
bool ui_switch(ui *u, box area, bool *on, argb color);
bool ui_slider(ui *u, box area, double *share, argb color);
bool ui_segments(ui *u, box area, const char *const labels[], int count, int *chosen);
/* A value between a minus and a plus button. Returns the steps asked for. */
int ui_stepper(ui *u, box area, const char *value, const char *tip);

/* Returns true when it opens its menu, which the caller then fills with ui_menu_add(). */
bool ui_dropdown(ui *u, box area, const char *label, argb color);
__attribute__((format(printf, 3, 4))) void ui_menu_add(ui *u, bool current, const char *format,
                                                       ...);
/* The item just picked from the menu of the drop-down in this area, or -1. */
int ui_menu_pick(ui *u, box area);
void ui_menu_move(ui *u, int steps);
void ui_menu_close(ui *u, bool accept);
void ui_menu_show(ui *u);

/* Between these two, controls are confined to `view`. Returns where the content lies. */
box ui_scroll_begin(ui *u, scroll_area *area, box view, float height, float *offset);
void ui_scroll_end(ui *u, const scroll_area *area);

bool same_box(box a, box b);

#endif
