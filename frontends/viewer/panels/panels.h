/* The panels. Each draws itself from the viewer's state, and acts on what the pointer does. */
#ifndef FRONTENDS_VIEWER_PANELS_PANELS_H
#define FRONTENDS_VIEWER_PANELS_PANELS_H

#include "frontends/viewer/actions.h"

#define ROW_HEIGHT 24.0F

/* Lays out the whole window, and runs all the panels below. */
void bench_show(viewer *v);

void top_bar_show(viewer *v, box area);
void monitor_show(viewer *v);
void transport_show(viewer *v, box area);
void scope_show(viewer *v, box area);
void vectorscope_show(viewer *v, box area);
void spectrum_show(viewer *v, box area);
void registers_show(viewer *v, box area);
void signal_show(viewer *v, box area);
void bus_show(viewer *v, box area);
/* Takes the room that it needs off the bottom of `area`. */
void status_show(viewer *v, box *area);
void dialogue_show(viewer *v);
void toast_show(viewer *v);

/* The keyboard in the lists. Steps beyond the range stop at its end. */
void registers_move(viewer *v, int rows);
void registers_adjust(viewer *v, int steps);
void registers_search_changed(viewer *v);
void signal_move(viewer *v, int rows);
void signal_adjust(viewer *v, int steps);
void signal_restore(viewer *v);

/* Shared by the panels. */
/* Writes a figure such as "500 mV", to `digits` significant digits at the most. */
const char *with_prefix(char *text, size_t size, double value, int digits, const char *unit);
/* The name of the input, without its folder. */
const char *input_name(const viewer *v);
/* A row of a list: lit if it is selected or under the pointer. True if it is pressed. */
bool list_row(viewer *v, box row, bool selected);
/* Whether the row to explain is the one under the pointer, rather than the selected one. */
bool list_follows_pointer(const viewer *v);
/* Scrolls the open tab so that the row at `top` of its content is in a view of this height. */
void list_reveal(viewer *v, float top, float view_height);
/* The foot of a list, which explains one row. */
void list_footnote(viewer *v, box area, const char *name, const char *facts, const char *summary);
void text_entry(viewer *v, box area, const char *text, bool active);

#endif
