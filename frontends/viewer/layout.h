/* Where the panels lie. */
#ifndef FRONTENDS_VIEWER_LAYOUT_H
#define FRONTENDS_VIEWER_LAYOUT_H

#include "frontends/viewer/ui/canvas.h"

typedef struct {
    bool picture_only;
    bool comparing;
    float scope_share; /* of the height; 0 for the usual */
} layout_choices;

/* A panel that is not on show has no width. */
typedef struct {
    box top_bar;
    box monitor, pictures[2], captions[2], transport;
    box splitter, scope;
    box vectorscope, spectrum; /* one and the same box while two chips are compared */
    box sidebar;
} layout;

/* Pixels a layout unit, for a window of this many pixels at this density. */
float layout_scale(int width, int height, float density);
layout layout_of(box window, layout_choices choices);

#endif
