/* A TB1261F board fed with a grey box on black, under any sync that a test can describe. */
#ifndef TESTS_SCAN_TEST_SET_H
#define TESTS_SCAN_TEST_SET_H

#include "jungle/board.h"
#include "tests/support/check.h"

/* The box, in BT.601 pixels and in rows of the raster. It leaves as many rows below as above. */
enum {
    BOX_LEFT = 100,
    BOX_RIGHT = 619,
    BOX_TOP = 60,
    BOX_CODE = 153, /* 60 IRE */
    KEPT_FRAMES = 12
};

/* All zeros is a broadcast of 625 lines. */
typedef struct {
    bool is_60_hz;
    bool console; /* a line short in each frame, no equalising, one long vertical pulse */
    bool no_sync;
    double sync_v;  /* 0 is the standard depth */
    double white_v; /* a bar of this level runs up to the front porch */
    bool stripe;    /* a black one, as wide as sync, splits the box */
    double gain;    /* 0 is 1 */
    double offset_v;
    double noise_v;        /* RMS */
    double coupling_s;     /* the time constant of a series capacitor */
    double wobble_us;      /* peak, twice a frame */
    double head_switch_us; /* a step seven lines before vertical sync, undone during the field */
    bool copy_protection, teletext;
    double start_line; /* how far into the frame time 0 is */
} transmission;

typedef struct {
    jungle_board *board;
    transmission sent;
    double clock_hz;
    float *frame; /* one frame of the signal, played in a loop */
    int64_t frame_ticks;
    double capacitor_v;
    uint32_t seed;
    size_t block; /* ticks to a call */

    int frames;
    jungle_frame info[KEPT_FRAMES];
    uint64_t hash; /* of every frame so far */
    uint8_t *last; /* the latest frame's pixels */
} test_set;

/* `options.run_in_ticks` is replaced by that many fields. */
void set_open(test_set *set, transmission sent, jungle_board_options options, int run_in_fields);
void set_copy(test_set *copy, const test_set *set);
void set_close(test_set *set);
/* Changes the signal but not its timing. */
void set_retune(test_set *set, transmission sent);
void set_write(test_set *set, const char *field, int value);

void set_run_to(test_set *set, double frames);
void set_flush(test_set *set);
/* Runs one more tick, and returns what is on a pin. */
double set_probe(test_set *set, int pin);

const jungle_frame *set_last_info(const test_set *set);
/* Green, in the latest frame. */
int set_pixel(const test_set *set, int x, int y);
/* Where a row first passes half of the box's brightness, from its left or its right end. */
double set_edge(const test_set *set, int y, bool from_right);
/* The first row, from the top or the bottom, that is in the box at the middle column. */
int set_box_row(const test_set *set, bool from_bottom);

#endif
