/* What the user can do, whether by key or by mouse. */
#ifndef FRONTENDS_VIEWER_ACTIONS_H
#define FRONTENDS_VIEWER_ACTIONS_H

#include "frontends/viewer/state.h"

__attribute__((format(printf, 3, 4))) void show_toast(viewer *v, argb color, const char *format,
                                                      ...);

/* Transport */
void toggle_pause(viewer *v);
void step_fields(viewer *v, int fields);
void seek_to(viewer *v, double time_s);
void toggle_loop(viewer *v);
void open_input(viewer *v, const char *input);

/* Sets. A NULL chip ends the comparison. */
void choose_chip(viewer *v, int set, const jungle_chip *chip);
void next_chip(viewer *v);
void toggle_comparison(viewer *v);
void focus_set(viewer *v, int set);
void cycle_power(viewer *v);

/* Fields of the focused set. */
int field_value(const viewer *v, const jungle_field *field);
jungle_writer field_writer(const viewer *v, const jungle_field *field);
void write_field(viewer *v, const jungle_field *field, int value);
/* Gives a field back to the firmware; all of them if it is NULL. */
void release_field(viewer *v, const jungle_field *field);

/* Keys of the generator, by their place in its table. */
int key_named(const char *name);
int key_choice_count(int key);
double key_value(const viewer *v, int key);
void turn_key(viewer *v, int key, double value);
void next_choice(viewer *v, const char *name);

/* Oscilloscope */
void choose_probes(viewer *v, probe_set probes);
void choose_trigger(viewer *v, trigger_kind trigger);
void pick_line(viewer *v, int line);
void step_timebase(viewer *v, int steps);
/* The value that lies `steps` further along the series 1, 2, 5, 10. */
double step_1_2_5(double value, int steps);

/* Files */
void open_dialogue(viewer *v, dialogue_kind kind);
void accept_dialogue(viewer *v);
void accept_drop(viewer *v, const char *path);
/* Saves 0xFFRRGGBB pixels under the first free name in the current folder. */
void save_screenshot(viewer *v, const uint32_t *pixels, int width, int height);
void save_picture(viewer *v);

#endif
