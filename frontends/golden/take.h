/* One run of a scenario, and the hashes that it gives. */
#ifndef FRONTENDS_GOLDEN_TAKE_H
#define FRONTENDS_GOLDEN_TAKE_H

#include "frontends/golden/paths.h"
#include "frontends/golden/scenario.h"
#include "frontends/writers/image.h"

typedef struct {
    golden_hashes hashes;
    char changed_file[PATH_MAX]; /* the first whose hash is not the scenario's; else empty */
    rgb_image first_different;   /* the first frame whose hash is not the scenario's */
} golden_take;

typedef enum {
    TAKE_TO_CHECK, /* writes nothing, and stops once it has more frames than the scenario */
    TAKE_TO_RECORD /* also saves the pictures, if the scenario keeps them */
} take_purpose;

/* Works in the scenario's folder while it runs. Of `machine`, only the options that change no
 * result are used. Free the take whatever the outcome. */
bool take_run(golden_take *take, const golden_scenario *scenario,
              const jungle_player_options *machine, take_purpose purpose, jungle_error *error);
void take_free(golden_take *take);

/* Where a scenario at `path` keeps a frame. */
void kept_picture_path(const char *path, size_t frame, char picture[PATH_MAX]);

#endif
