/* In place of the generator's readers of PNG and sound files, which need libraries. */
#include "sim/error.h"
#include "stimuli/generator/canvas.h"
#include "stimuli/generator/track.h"

static bool refuse(jungle_error *error)
{
    return FAIL(error, "this build reads no media files; use a built-in pattern and tone");
}

bool gen_canvas_read_png(gen_canvas *canvas, FILE *file, const char *path, jungle_error *error)
{
    (void)canvas, (void)file, (void)path;
    return refuse(error);
}

gen_track *gen_track_open(const char *path, jungle_error *error)
{
    (void)path;
    refuse(error);
    return NULL;
}

void gen_track_close(gen_track *track)
{
    (void)track;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is the generator's */
bool gen_track_sample(gen_track *track, const gen_kernels *kernels, float *out, double start_s,
                      double step_s, int count, jungle_error *error)
{
    (void)track, (void)kernels, (void)out, (void)start_s, (void)step_s, (void)count;
    return refuse(error);
}
