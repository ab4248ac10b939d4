/* Mono sound at 48 kHz, in the format that the file's name asks for. */
#ifndef FRONTENDS_WRITERS_AUDIO_H
#define FRONTENDS_WRITERS_AUDIO_H

#include "frontends/writers/sound_file.h"

/* Write it with sound_file_write(). */
bool audio_claim(sound_file *self, const char *path, jungle_error *error);

#endif
