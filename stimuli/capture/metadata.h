/* Reading the JSON and SQLite files that describe a capture. A row of SQLite becomes a JSON object,
 * so that one piece of code serves both. */
#ifndef STIMULI_CAPTURE_METADATA_H
#define STIMULI_CAPTURE_METADATA_H

#include "stimuli/text/reader.h"

#include <jansson.h>

enum {
    METADATA_MAX_BYTES = 16 << 20,
    METADATA_MAX_SCANNED_BYTES = 1 << 30,
    METADATA_MAX_DEPTH = 64
};

/* These close `text`, which may be NULL after a failure to open it. Release the result with
 * json_decref(). */
json_t *metadata_load(text_reader *text, jungle_error *error);
/* One member of the outermost object, in constant memory however large the others are. */
json_t *metadata_load_member(text_reader *text, const char *key, jungle_error *error);
json_t *metadata_load_row(const char *path, const char *table, jungle_error *error);

/* Keys match whatever their case and underscores: "fieldWidth" finds "field_width". */
json_t *metadata_get(const json_t *object, const char *key);
/* A number, a boolean or a number in quotes; `absent` if it is missing or null, NAN if it is
 * anything else. */
double metadata_number(const json_t *object, const char *key, double absent);
/* "" if it is not there. */
const char *metadata_text(const json_t *object, const char *key);

#endif
