/* Running commands as a user would, in a scratch folder, with the built programs on the PATH.
 * The shell also knows $SOURCE, the source tree, and $RECORDINGS. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include "tests/support/check.h"

#include <stdbool.h>

/* The texts last until the next command. */
typedef struct {
    int status; /* 128 + N if a signal ended it */
    const char *out, *err;
} outcome;

/* A group's set-up and tear-down: `cmocka_run_group_tests(tests, scratch_enter, scratch_leave)`. */
int scratch_enter(void **state);
int scratch_leave(void **state);

/* Each formats a command for bash, with pipefail. */
__attribute__((format(printf, 1, 2))) outcome shell(const char *format, ...);
/* Fails the test unless it succeeds. */
__attribute__((format(printf, 1, 2))) outcome shell_ok(const char *format, ...);
/* Fails the test unless it exits with 2 and one line, "cause; remedy", that holds `words`. */
__attribute__((format(printf, 2, 3))) void shell_refused(const char *words, const char *format,
                                                         ...);

/* A program that finds either false returns EXIT_SKIPPED. They say what is missing. */
bool have_tool(const char *name);
bool have_recordings(void);

void write_text(const char *path, const char *text);
int count_lines(const char *text);

#define assert_contains(text, words) check_contains((text), (words), __FILE__, __LINE__)
void check_contains(const char *text, const char *words, const char *file, int line);

#endif
