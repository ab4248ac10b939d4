/* The JSON report of a run. */
#ifndef FRONTENDS_WRITERS_REPORT_H
#define FRONTENDS_WRITERS_REPORT_H

#include "frontends/writers/file.h"
#include "jungle/player.h"

#include <jansson.h>

/* What the chip says at this moment, and what the input is. The caller owns the result. */
json_t *report_take(const jungle_player *player, const char *input);
/* Fills in what is known only once the last frame has come. */
void report_set_pictures(json_t *report, int64_t frames, int width, int height);

/* Any bytes as a JSON string: if they are not UTF-8, those outside ASCII become '?'. */
json_t *json_text(const char *text);
/* Empties the file and writes the document, indented. */
bool json_write(output_file *file, const json_t *document, jungle_error *error);

#endif
