/* The SDL window. The bench is drawn in memory a few times a second; the pictures are scaled into
 * its holes at field rate, by the graphics card if there is one. */
#ifndef FRONTENDS_VIEWER_SCREEN_H
#define FRONTENDS_VIEWER_SCREEN_H

#include "frontends/viewer/state.h"

#include <SDL.h>

typedef struct {
    SDL_Texture *texture;
    int width, height;
} layer;

typedef struct {
    SDL_Window *window;
    SDL_Renderer *renderer;
    bool software; /* so what was drawn stays until it is drawn over */
    float density; /* pixels for each of an ordinary screen's */
    bool bench_is_new;
    layer bench, pictures[MAX_SETS];
} screen;

/* A size of 0 suits the display. */
bool screen_open(screen *self, int width, int height, jungle_error *error);
void screen_close(screen *self);

/* Gives the canvas and the type the window's size and scale. */
bool screen_fit(screen *self, ui *u, jungle_error *error);
/* A position from an SDL event, in layout units. */
point screen_point(const screen *self, const ui *u, int x, int y);

void screen_load_bench(screen *self, const canvas *page);
void screen_load_picture(screen *self, int set, const shot *picture);
/* Puts the layers together; then, if it is wanted, saves the result; then shows it. */
void screen_present(screen *self, viewer *v);

#endif
