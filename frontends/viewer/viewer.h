/* The window: a television on a service bench. */
#ifndef FRONTENDS_VIEWER_VIEWER_H
#define FRONTENDS_VIEWER_VIEWER_H

#include "frontends/cli/play.h"

typedef struct {
    int width, height; /* 0 suits the display */
} window_size;

typedef struct {
    play_settings play;
    const char *compare; /* the second set's chip */
    window_size size;
    bool fullscreen, paused, mute;
} viewer_options;

/* Returns when the window is closed. */
bool viewer_run(const viewer_options *options, const char *input, jungle_error *error);

#endif
