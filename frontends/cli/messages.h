/* What the program says on standard error, and how it exits. Safe on any thread. */
#ifndef FRONTENDS_CLI_MESSAGES_H
#define FRONTENDS_CLI_MESSAGES_H

#include "jungle/base.h"

typedef enum {
    STATUS_OK,
    STATUS_CHECK_FAILED,
    STATUS_ERROR /* bad usage, bad input or an I/O error */
} exit_status;

/* Each prints one line that starts with "jungle: ". */
exit_status say_error(const jungle_error *error); /* returns STATUS_ERROR */
__attribute__((format(printf, 1, 2))) void say_warning(const char *format, ...);
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);
/* Both fit jungle_source_options.on_notice. */
void say_notice(void *context, const char *message);
void say_nothing(void *context, const char *message);

/* Rewrites the progress line, a few times a second, if standard error is a terminal. `total` is 0
 * if it is unknown. */
void progress_show(const char *things, int64_t done, int64_t total);
void progress_clear(void);
/* Wall-clock time, from no particular moment. */
double clock_seconds(void);

/* Lets Ctrl-C, a hang-up or SIGTERM ask for an orderly end, after which the program dies of that
 * signal as the shell expects. A second one acts at once. */
void interrupt_catch(void);
/* The signal that came, or 0. */
int interrupt_signal(void);

#endif
