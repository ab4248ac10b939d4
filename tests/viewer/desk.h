/* A private X server with the real program on it, worked through xdotool and watched through the
 * server's frame buffer. Nothing waits for a fixed time: everything waits for a condition. */
#ifndef TESTS_VIEWER_DESK_H
#define TESTS_VIEWER_DESK_H

#include "frontends/viewer/layout.h"
#include "tests/support/shell.h"

enum {
    DESK_WIDTH = 1280,
    DESK_HEIGHT = 720
};

/* Polls, on a new screenshot each time, and fails only after a generous wait. */
#define await(condition)                                                                           \
    for (desk_begin_wait(); desk_look(), !(condition);) {                                          \
        desk_keep_waiting(#condition, __FILE__, __LINE__);                                         \
    }

/* Runs a group of tests in a scratch folder; EXIT_SKIPPED without Xvfb and xdotool. */
int desk_run(const char *name, const struct CMUnitTest *tests, size_t count);
/* A test's teardown: ends whatever it started. */
int desk_clear(void **state);

/* Starts `jungle view ARGUMENTS`, after `before`, which may set variables or begin a pipe. Its
 * standard error goes to the file "said". Waits for the window, and gives it the keyboard. */
void desk_open_after(const char *before, const char *arguments);
void desk_open(const char *arguments);
/* The exit status once the program has ended, and -1 until then. */
int desk_exit_status(void);
unsigned long desk_window(void);
bool title_has(const char *text);
bool file_has(const char *path, const char *text);

void press(const char *keys);
void type_text(const char *text);
void click(point at);
void drag(point from, point to);
/* Drops a file of the scratch folder on the window, as a file manager would. */
void drop_file(const char *name);

void desk_begin_wait(void);
void desk_look(void);
void desk_keep_waiting(const char *condition, const char *file, int line);

/* Of the latest screenshot, as 0xRRGGBB. */
uint32_t pixel_at(int x, int y);
/* Where the panels lie in a window of the desk's size, in which a unit is a pixel. */
layout desk_layout(bool comparing);
point within(box area, float across, float down);
/* The greatest difference between two channels of a pixel, over the area. */
int most_colorful(box area);
bool is_near(uint32_t pixel, uint32_t color, int tolerance);
bool shows_color(point at, uint32_t color);
int count_color(box area, uint32_t color);
/* The mean height of that colour in a column of the area; NAN if it is absent. */
float height_of_color(box area, float across, uint32_t color);
uint32_t fingerprint(box area);

#endif
