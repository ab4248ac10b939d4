/* What a chip's line oscillator and counters tell its other blocks. */
#ifndef MODELS_BLOCKS_LINE_TIMING_H
#define MODELS_BLOCKS_LINE_TIMING_H

#include <stdbool.h>
#include <stdint.h>

/* Gated loops update at three moments of each line, given here after 0H of a 64 us line. */
typedef enum {
    LINE_NO_EVENT,
    LINE_AFTER_BURST, /* 8.8 us: sync, burst and back porch lie in the traces' history */
    LINE_MIDDLE,      /* 28 us */
    LINE_END          /* 60 us */
} line_event;

/* A line's number and its 0H hold from its LINE_AFTER_BURST until the next one. */
typedef struct {
    line_event event; /* what this update is for */
    double
        zero_h_ticks; /* this line's 0H at the sync separator's input, as the oscillator has it */
    double period_ticks; /* from there to the next line's */
    /* Whole lines since the vertical counter was reset, in the vertical sync: 0 on lines 2 and 314
     * at 50 Hz, and on lines 5 and 267 at 60 Hz. */
    int field_line;
    int frame_line;   /* the same in broadcast numbering, from 1 to 625 or 525 */
    bool field_began; /* it was reset since the last LINE_AFTER_BURST; set only for that event */
    bool v_retrace;   /* the vertical flyback begins at this event */
    bool v_blanking;
    bool h_lock;
    bool is_60_hz;
} line_timing;

#endif
