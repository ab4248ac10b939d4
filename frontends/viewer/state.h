/* All that the window knows, which the panels show and the actions change. */
#ifndef FRONTENDS_VIEWER_STATE_H
#define FRONTENDS_VIEWER_STATE_H

#include "frontends/viewer/layout.h"
#include "frontends/viewer/rig/rig.h"
#include "frontends/viewer/ui/widgets.h"

/* For this long after it is turned, a control shows what was asked for and not what is so. */
#define SETTLE_S 0.5

typedef enum {
    TAB_REGISTERS,
    TAB_SIGNAL,
    TAB_BUS,
    TAB_COUNT
} sidebar_tab;

typedef enum {
    DIALOGUE_NONE,
    DIALOGUE_HELP,
    DIALOGUE_OPEN,
    DIALOGUE_SAVE_PRESET,
    DIALOGUE_LOAD_PRESET
} dialogue_kind;

typedef enum {
    PROBES_VIDEO,
    PROBES_DEFLECTION,
    PROBES_CHOSEN /* by the user, pin by pin */
} probe_set;

typedef struct {
    const jungle_pin *pin; /* that the scale was found for */
    double per_division;   /* volts or amperes; 0 until there is a trace */
    double middle;
    bool manual;
} channel_scale;

typedef struct {
    ui ui;
    rig_wishes wishes;
    rig_readout readout;
    shot pictures[MAX_SETS];
    layout plan;
    double now_s;

    bool quit, fullscreen, picture_only;
    bool window_shot_wanted;
    float scope_share;
    int shared_card; /* 0 for the vectorscope, 1 for the spectrum, when they share a place */

    sidebar_tab tab;
    float scroll[TAB_COUNT];
    const jungle_field *selected_field;
    int selected_key;
    bool reveal_selection;
    bool searching;
    char search[48];
    unsigned turned_serial[MAX_KEYS]; /* of the wishes that carried each key's last turn */
    double written_s;                 /* when a field was last turned */

    probe_set probes;
    channel_scale channels[SCOPE_CHANNELS];
    double line_marked_until_s;

    dialogue_kind dialogue;
    char path[INPUT_BYTES];
    bool replace_confirmed;

    char toast[sizeof(jungle_error)];
    argb toast_color;
    double toast_until_s;
    double pointer_moved_s, keyed_s;
} viewer;

static inline const jungle_chip *focused_chip(const viewer *v)
{
    return v->wishes.chips[v->wishes.focus];
}

static inline const set_readout *focused_set(const viewer *v)
{
    return &v->readout.sets[v->wishes.focus];
}

#endif
