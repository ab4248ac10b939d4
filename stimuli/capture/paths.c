#include "stimuli/capture/paths.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static path_text join(const char *path, const char *cut, const char *tail)
{
    path_text joined;
    const int length =
        snprintf(joined.text, sizeof joined.text, "%.*s%s", (int)(cut - path), path, tail);
    if (length < 0 || (size_t)length >= sizeof joined.text) {
        joined.text[0] = '\0';
    }
    return joined;
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

path_text path_with_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(base_name(path), '.');
    return join(path, dot ? dot : path + strlen(path), ending);
}

path_text path_with_suffix(const char *path, const char *suffix)
{
    return join(path, path + strlen(path), suffix);
}

path_text path_beside(const char *path, const char *name)
{
    return join(path, base_name(path), name);
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}
