/* What a chip's line oscillator and counters tell its other blocks. */
#ifndef MODELS_BLOCKS_LINE_TIMING_H
#define MODELS_BLOCKS_LINE_TIMING_H

#include <stdbool.h>
#include <stdint.h>

/* Gated loops update at three moments of each line, given here after 0H of a 64 us line. */
typedef enum {
    LINE_NO_EVENT,
    LINE_AFTER_BURST, /* 10 us: sync, burst and back porch lie in the traces' history */
    LINE_MIDDLE,      /* 29 us */
    LINE_END          /* 61 us */
} line_event;

typedef struct {
    line_event event;    /* what this update is for */
    double zero_h_ticks; /* this line's 0H at the sync separator's input, as the oscillator has it */
    double period_ticks;
    int field_line;   /* whole lines since the vertical counter was reset, in the vertical sync */
    bool field_began; /* it was reset since the last LINE_AFTER_BURST; set only for that event */
    bool v_blanking;
    bool h_lock, v_lock;
    bool is_60_hz;
} line_timing;

#endif
