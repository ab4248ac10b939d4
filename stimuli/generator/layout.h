/* What each line of the endless signal holds: its pulses, its part of the picture, its burst. */
#ifndef STIMULI_GENERATOR_LAYOUT_H
#define STIMULI_GENERATOR_LAYOUT_H

#include "stimuli/generator/standards.h"

/* What a half line starts with. */
typedef enum {
    PULSE_NONE,
    PULSE_LINE,
    PULSE_EQUALISING,
    PULSE_BROAD,
    PULSE_LONG_BEGINS, /* the one long pulse of a games console */
    PULSE_LONG_GOES_ON,
    PULSE_LONG_ENDS,
    PULSE_KINDS
} gen_pulse;

/* Which halves of a line carry picture. */
typedef enum {
    ACTIVE_NONE,
    ACTIVE_FIRST_HALF,
    ACTIVE_SECOND_HALF,
    ACTIVE_WHOLE,
    ACTIVE_KINDS
} gen_active;

typedef struct {
    const gen_standard *standard;
    bool progressive;
    bool simple_vsync;
} gen_format;

typedef struct {
    int64_t field; /* counted from time 0 */
    int number;    /* in its frame, from 1 */
    gen_pulse pulses[2];
    gen_active active;
    int row;
    bool alternate; /* PAL inverts V here, and SECAM sends blue */
    bool burst;
    bool field_ident; /* SECAM's */
} gen_layout;

/* `line` counts from 0 at time 0. */
gen_layout gen_layout_of(const gen_format *format, int64_t line);

/* In two fields. */
int gen_format_lines(const gen_format *format);

#endif
