/* A bare board on the bench, with generators on its pins, a bus master and a recorder.
 *
 * One sync generator times all of a rig's signals. Rigs, and the traces recorded on them, last
 * until the method ends. */
#ifndef TESTS_DATASHEET_RIG_RIG_H
#define TESTS_DATASHEET_RIG_RIG_H

#include "jungle/board.h"
#include "jungle/instruments.h"
#include "tests/datasheet/rig/fatal.h"

#define LINE_625_HZ 15625.0
#define LINE_525_HZ (4.5e6 / 286)

enum {
    SOCKET = 0, /* as a pin to feed: the board's own input */
    MOST_TRACES = 6,
    LONGEST_STRETCH = 4096
};

typedef struct rig rig;
typedef rig *rig_setup(void);

/* A board at power-on, scanning 625 lines. The chip defaults to the one on the bench; there is
 * never firmware or a picture. */
rig *rig_open(jungle_board_options options);
#define RIG(...) rig_open((jungle_board_options){.bare = true, __VA_ARGS__})
/* A copy of the rig that `setup` returns. Each set-up is run only once. */
rig *settled(rig_setup *setup);
rig *rig_copy(const rig *r);
/* Frees a rig early, as a long search should. */
void rig_close(rig *r);
/* For raw transfers. Methods take no figure from it. */
jungle_board *rig_board(rig *r);

/* Writes fields over the bus, as in "bright=64 color=%d", and runs until that is done. */
void set(rig *r, const char *format, ...) PRINTF_LIKE(2);
/* Reads the status bytes over the bus and returns one field. */
int status(rig *r, const char *field);
/* Sends raw bytes, or reads some, now. Returns the transfer as it ended. */
jungle_transfer exchange(rig *r, jungle_transfer transfer);

/* Each of these replaces whatever was on the pin. */
void hold(rig *r, int pin, double level);
void hold_through(rig *r, int pin, double level, double ohms);
void release(rig *r, int pin);

/* Changes the sync generator from the next line on. `field_lines` goes in halves; below 288, sync
 * has the 525-line shape and numbering. */
void scan(rig *r, double line_hz, double field_lines);
void scan_525(rig *r);

void run(rig *r, double seconds);
void run_lines(rig *r, int lines);
void run_fields(rig *r, double fields);
/* Runs to 0H of a line of the frame, numbered from 1 as the standards do. */
void run_to_line(rig *r, int line);
/* Runs to 0H of a line that has `lines` lines of picture ahead, clear of vertical blanking. */
void run_to_picture(rig *r, int lines);
double line_s(const rig *r);
double field_s(const rig *r);

typedef struct {
    jungle_trace of[MOST_TRACES]; /* in the order of the pins */
} traces;

/* Runs on, recording. After run_to_line() or run_to_picture(), time 0 is the first tick from 0H. */
jungle_trace record(rig *r, int pin, double seconds);
/* `pins` ends with 0. */
traces record_pins(rig *r, double seconds, const int *pins);
#define RECORD(r, seconds, ...) record_pins(r, seconds, (const int[]){__VA_ARGS__, 0})

/* Some ticks within one line of the sync generator. */
typedef struct {
    double clock_hz;
    int64_t tick;      /* the first, from power-on */
    int count;         /* at most LONGEST_STRETCH */
    double zero_h;     /* the tick, with its fraction, at which the line began */
    double line_ticks; /* its length */
    int64_t line;      /* lines since power-on */
    int half;          /* half-lines from the start of the broad pulses to this line's 0H */
    int field_halves;
} stretch;

static inline bool has_525_shape(const stretch *now)
{
    return now->field_halves < 2 * 288;
}

/* The first whole tick of a line that begins at `zero_h`. The margin absorbs rounding. */
static inline int64_t first_tick_from(double zero_h)
{
    return (int64_t)(zero_h + (1 - 1e-4));
}

/* Writes `now->count` samples. `quadrature` is NULL unless the pin takes an envelope. */
typedef void generator(void *state, const stretch *now, float *samples, float *quadrature);

/* Puts a generator of the method's own on a pin; signals.h has the usual ones. The rig keeps a copy
 * of `state`, which must hold no pointer into itself. `center_hz` matters on envelope pins. */
void feed_from(rig *r, int pin, generator *fill, const void *state, size_t size, double center_hz);
/* The state of the generator on a pin if that is `fill`, or else NULL. */
void *fed_state(rig *r, int pin, generator *fill);

/* For the runner: the chip that rig_open() defaults to, and the end of a method and of all. */
void rigs_use_chip(const char *name);
int rigs_mark(void);
void rigs_close_since(int mark);
void rigs_close_all(void);

#endif
