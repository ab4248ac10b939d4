/* Composing error messages. */
#ifndef SIM_ERROR_H
#define SIM_ERROR_H

#include "jungle/base.h"

/* Writes "cause; remedy" as one line. `error` may be NULL. */
__attribute__((format(printf, 2, 3))) void error_set(jungle_error *error, const char *format, ...);

/* For `return FAIL(error, ...)` in a function that returns bool. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

/* Refuses a caller's structure, named by `type`, whose reserved room is not zero. */
bool reserved_check(const jungle_reserved *reserved, const char *type, jungle_error *error);

#endif
