/* Sound out, kept in step with the pictures. With no sound device, all of this does nothing. */
#ifndef FRONTENDS_VIEWER_RIG_SPEAKER_H
#define FRONTENDS_VIEWER_RIG_SPEAKER_H

#include "jungle/base.h"

enum {
    SPEAKER_CHUNK = 480 /* samples gathered before they are queued */
};

typedef struct {
    uint32_t device; /* 0 if there is none */
    bool running;
    double late_s;   /* smoothed: how long after its picture the sound is heard */
    double position; /* of the next output sample within `gathered` */
    size_t count;
    float gathered[SPEAKER_CHUNK + 1];
} speaker;

bool speaker_open(speaker *out);
/* `due_in_s` is how long from now the last of these samples should be heard. */
void speaker_play(speaker *out, const float *samples, size_t count, double due_in_s);
/* Drops what is queued, and rests the device. */
void speaker_stop(speaker *out);
void speaker_close(speaker *out);

#endif
