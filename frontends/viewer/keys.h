/* The keyboard, and the help that lists its keys. */
#ifndef FRONTENDS_VIEWER_KEYS_H
#define FRONTENDS_VIEWER_KEYS_H

#include "frontends/viewer/state.h"

#include <SDL_keyboard.h>

typedef struct {
    const char *keys;    /* as the help shows them, parted by spaces; NULL for a heading */
    const char *purpose; /* NULL ends the table */
} key_help;

extern const key_help KEY_HELP[];

/* Keys that type nothing. */
void key_pressed(viewer *v, SDL_Keysym key);
/* Keys that type something, whatever the keyboard's layout. */
void text_typed(viewer *v, const char *text);

#endif
