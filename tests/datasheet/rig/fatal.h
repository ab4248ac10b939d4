/* The bench gives up at once on bad usage, a mistaken method or a lack of memory. */
#ifndef TESTS_DATASHEET_RIG_FATAL_H
#define TESTS_DATASHEET_RIG_FATAL_H

#include <stddef.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* Prints one line and exits with status 2. */
_Noreturn void fatal(const char *format, ...) PRINTF_LIKE(1);
/* Zeroed, and never NULL. */
void *allocate(size_t size);

#endif
