/* What is shown, whether pattern, card or file, as band-limited rows at STUDIO_HZ. */
#ifndef STIMULI_GENERATOR_PICTURE_H
#define STIMULI_GENERATOR_PICTURE_H

#include "stimuli/generator/layout.h"
#include "stimuli/generator/line.h"
#include "stimuli/generator/settings.h"

typedef struct gen_picture gen_picture;

gen_picture *gen_picture_open(const gen_settings *settings, const gen_kernels *kernels,
                              jungle_error *error);
/* `settings` must be those that `picture` was opened with. */
gen_picture *gen_picture_copy(const gen_picture *picture, const gen_settings *settings,
                              jungle_error *error);
void gen_picture_close(gen_picture *picture);

/* Whether both settings give the same picture. */
bool gen_picture_same(const gen_settings *a, const gen_settings *b);
bool gen_picture_is_pipe(const gen_picture *picture);

/* Good until the next call. NULL if a video cannot be read. */
const gen_row *gen_picture_row(gen_picture *picture, const gen_layout *layout, jungle_error *error);

#endif
