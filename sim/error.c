#include "sim/error.h"

#include "sim/array.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(jungle_error *error, const char *format, ...)
{
    if (!error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    /* Quoted input may hold line breaks or terminal escapes. */
    for (char *c = error->message; *c; c++) {
        if ((unsigned char)*c < ' ') {
            *c = '?';
        }
    }
}

bool reserved_check(const jungle_reserved *reserved, const char *type, jungle_error *error)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < COUNT_OF(reserved->words); i++) {
        bits |= reserved->words[i];
    }
    return bits == 0 || FAIL(error,
                             "a %s sets a member that jungle " JUNGLE_VERSION
                             " does not have; start it from zeros, or use a later library",
                             type);
}
