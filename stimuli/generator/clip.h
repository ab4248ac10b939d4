/* Video from a YUV4MPEG2 stream. A file repeats; a pipe holds its last frame. */
#ifndef STIMULI_GENERATOR_CLIP_H
#define STIMULI_GENERATOR_CLIP_H

#include "stimuli/generator/canvas.h"

typedef struct gen_clip gen_clip;

/* Takes over `file` if it succeeds, and puts the first frame on the canvas. */
gen_clip *gen_clip_open(FILE *file, const char *path, gen_canvas *canvas, jungle_error *error);
void gen_clip_close(gen_clip *clip);
bool gen_clip_is_pipe(const gen_clip *clip);

/* Puts the frame of that moment on the canvas, unless it is there already. */
bool gen_clip_show(gen_clip *clip, double seconds, gen_canvas *canvas, jungle_error *error);

#endif
