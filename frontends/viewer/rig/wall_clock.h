/* Waits that are timed by clock_seconds(), which is never set back. */
#ifndef FRONTENDS_VIEWER_RIG_WALL_CLOCK_H
#define FRONTENDS_VIEWER_RIG_WALL_CLOCK_H

#include "frontends/cli/messages.h"

#include <pthread.h>
#include <stdbool.h>

void wall_clock_condition(pthread_cond_t *condition);
/* False once the time has come. It may be INFINITY. */
bool wall_clock_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double until_s);

#endif
