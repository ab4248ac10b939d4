/* libsndfile on an output file, for sound, probes and signals. */
#ifndef FRONTENDS_WRITERS_SOUND_FILE_H
#define FRONTENDS_WRITERS_SOUND_FILE_H

#include "frontends/writers/file.h"

#include <sndfile.h>

typedef struct {
    output_file file; /* claimed by the caller */
    SF_INFO info;     /* filled in by the caller; RF64 becomes plain WAV if it stays small */
    SNDFILE *sound;
} sound_file;

/* Empties the file and starts its container. */
bool sound_file_begin(sound_file *self, jungle_error *error);
/* `count` instants, with the channels interleaved. It begins the file if need be. */
bool sound_file_write(sound_file *self, const float *samples, size_t count, jungle_error *error);
/* Safe on zeros. */
bool sound_file_close(sound_file *self, jungle_error *error);

#endif
