/* A source that is read ahead on its own thread, so that a pipe that stalls holds up nothing else.
 * It reads only a little beyond what is asked for, which bounds the delay of a live input. */
#ifndef FRONTENDS_VIEWER_RIG_INTAKE_H
#define FRONTENDS_VIEWER_RIG_INTAKE_H

#include "jungle/generator.h"
#include "jungle/source.h"

typedef struct intake intake;

typedef struct {
    int64_t ticks; /* that lie ready */
    bool ended;    /* and no more will come */
    bool brimming; /* the reader is waiting for room */
} intake_stock;

/* Takes over the source, even when it fails. `most_ticks` bounds what intake_wait() may ask for.
 * A live source may be left blocked in a read when it is closed. */
intake *intake_open(jungle_source *source, int64_t most_ticks, int64_t slack_ticks, bool live,
                    jungle_error *error);
void intake_close(intake *self);

/* Waits until `ticks` lie ready or the input has ended, but for 20 ms at the most. */
intake_stock intake_wait(intake *self, int64_t ticks);
/* The samples from `offset` into the stock, and how many of `ticks` lie in one piece there. */
size_t intake_peek(const intake *self, int64_t offset, size_t ticks, const float *planes[2]);
void intake_consume(intake *self, int64_t ticks);
/* Once, if the input ended with an error. */
bool intake_failed(intake *self, jungle_error *error);

/* Holds the reader still until intake_resume(). Only for the generator, which never blocks. */
jungle_generator *intake_hold_generator(intake *self);
void intake_resume(intake *self);

#endif
