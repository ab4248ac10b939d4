/* Cuts a board's sound to the length of its pictures.
 *
 * A stream of pictures plays at its nominal rate, whatever the set's time base did. Sound follows
 * the clock, so it is held back until a picture covers it, and dropped or padded with silence if
 * the two drift far apart. */
#ifndef FRONTENDS_WRITERS_SOUNDTRACK_H
#define FRONTENDS_WRITERS_SOUNDTRACK_H

#include "frontends/writers/video.h"

enum {
    SOUNDTRACK_RING = 1 << 15
};

typedef bool sound_sink(void *context, const float *samples, size_t count, jungle_error *error);

/* Fill in the first four members and leave the rest as zeros. */
typedef struct {
    video_format format;
    double clock_hz;
    sound_sink *sink;
    void *context;
    int64_t pictures;
    int64_t received, consumed, written; /* samples */
    float ring[SOUNDTRACK_RING];
} soundtrack;

void soundtrack_add_sound(soundtrack *track, const float *samples, size_t count);
bool soundtrack_add_picture(soundtrack *track, const jungle_frame *frame, jungle_error *error);
bool soundtrack_finish(soundtrack *track, jungle_error *error);

#endif
