/* Pictures on their way from the simulation to the window. One thread adds, and one takes. */
#ifndef FRONTENDS_VIEWER_RIG_REEL_H
#define FRONTENDS_VIEWER_RIG_REEL_H

#include "jungle/board.h"

#include <pthread.h>

enum {
    REEL_PICTURES = 10
};

typedef struct {
    int width, height;
    int field_hz;
    double due_s;     /* by clock_seconds() */
    uint32_t *pixels; /* 0xFFRRGGBB; NULL if there is no picture */
    size_t capacity;
} shot;

typedef struct {
    pthread_mutex_t lock;
    shot waiting[REEL_PICTURES]; /* the oldest first; those past `count` are spare memory */
    int count;
    shot next; /* the adder's own */
} reel;

void reel_init(reel *film);
void reel_free(reel *film);
/* Develops a picture, in place of one that has been developed but not released. */
void reel_develop(reel *film, const jungle_frame *frame);
/* Queues that picture, if there is one. It replaces any that are due after it. */
void reel_release(reel *film, double due_s);
/* Exchanges `shown` for the newest picture that is due, if there is one. */
bool reel_take(reel *film, double now_s, shot *shown);
/* When the next picture is due; INFINITY if none waits. */
double reel_next_due_s(reel *film);

#endif
