#include "frontends/golden/paths.h"

#include "frontends/cli/numbers.h"
#include "frontends/cli/play.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Of one comma-parted piece of a generator's specification: where its file name starts, if any. */
static const char *generator_path(const char *piece, size_t length, bool first)
{
    const char *keyed = text_after(piece, "audio=");
    keyed = keyed ? keyed : text_after(piece, "file=");
    return keyed                                                                ? keyed
           : first && memchr(piece, '.', length) && !memchr(piece, '=', length) ? piece
                                                                                : NULL;
}

static bool next_generator_path(const char *value, const char *spec, text_span *span)
{
    for (const char *piece = spec; *piece; piece += *piece == ',') {
        const size_t length = strcspn(piece, ",");
        const char *path = generator_path(piece, length, piece == spec);
        piece += length;
        if (path && path < piece && path > value + span->start) {
            *span = (text_span){(size_t)(path - value), (size_t)(piece - path)};
            return true;
        }
    }
    return false;
}

/* Where the value names something to read; NULL if it does not. */
static const char *find_source(const char *name, const char *value)
{
    if (!name || strcmp(name, "chroma") == 0 || strcmp(name, "preset") == 0 ||
        strcmp(name, "i2c") == 0) {
        return value;
    }
    const char *equals = strcmp(name, "pin") == 0 ? strchr(value, '=') : NULL;
    double level = 0;
    return equals && !parse_number(equals + 1, &level, NULL) ? equals + 1 : NULL;
}

bool next_path(const char *name, const char *value, text_span *span)
{
    const char *source = value ? find_source(name, value) : NULL;
    if (!source) {
        return false;
    }
    if (play_is_generated(source)) {
        return next_generator_path(value, strchr(source, ':') + 1, span);
    }
    if (span->length > 0) {
        return false;
    }
    const char *at = source > value ? strrchr(source, '@') : NULL; /* an envelope's frequency */
    double center_hz = 0;
    *span = (text_span){(size_t)(source - value), at && parse_number(at + 1, &center_hz, NULL)
                                                      ? (size_t)(at - source)
                                                      : strlen(source)};
    return span->length > 0;
}

const char *split_folder(const char *path, char folder[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    (void)snprintf(folder, PATH_MAX, "%.*s", slash && slash > path ? (int)(slash - path) : 1,
                   slash ? path : ".");
    return slash ? slash + 1 : path;
}

int stem_length(const char *path)
{
    const char *dot = strrchr(path, '.');
    return (int)(dot && dot > path && dot[-1] != '/' && !strchr(dot, '/') ? (size_t)(dot - path)
                                                                          : strlen(path));
}

/* With a slash at the end. */
static bool resolve_folder(const char *folder, char resolved[PATH_MAX + 1], jungle_error *error)
{
    if (!realpath(folder, resolved)) {
        return FAIL(error, "cannot find the folder '%s': %s; check the path", folder,
                    strerror(errno));
    }
    const size_t length = strlen(resolved);
    if (length > 1) {
        memcpy(resolved + length, "/", 2);
    }
    return true;
}

/* An absolute path that shares nothing with the folder is likely to stay put when that moves. */
static bool print_relative(FILE *stream, const char *path, const char *folder, jungle_error *error)
{
    char own_folder[PATH_MAX];
    char from[PATH_MAX + 1];
    char to[PATH_MAX + 1];
    const char *file = split_folder(path, own_folder);
    if (!resolve_folder(folder, from, error) || !resolve_folder(own_folder, to, error)) {
        return false;
    }
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    if (shared == 1 && path[0] == '/') {
        (void)fputs(path, stream);
        return true;
    }
    for (const char *c = from + shared; *c; c++) {
        (void)fputs(*c == '/' ? "../" : "", stream);
    }
    (void)fprintf(stream, "%s%s", to + shared, file);
    return true;
}

bool rebase_paths(const char *name, const char *value, const char *folder, char rebased[PATH_MAX],
                  jungle_error *error)
{
    rebased[0] = '\0';
    FILE *stream = fmemopen(rebased, PATH_MAX, "w");
    if (!stream) {
        return FAIL(error, "out of memory; close other programs");
    }
    bool good = true;
    size_t copied = 0;
    for (text_span span = {0}; good && next_path(name, value, &span);
         copied = span.start + span.length) {
        char path[PATH_MAX];
        (void)snprintf(path, sizeof path, "%.*s", (int)span.length, value + span.start);
        (void)fwrite(value + copied, 1, span.start - copied, stream);
        good = print_relative(stream, path, folder, error);
    }
    (void)fputs(value + copied, stream);
    const bool fits = ftell(stream) < PATH_MAX - 1;
    return (fclose(stream) == 0 && fits) ? good
                                         : FAIL(error, "'%.60s' is too long; shorten it", value);
}
