/* Seconds by a clock that is never set back, and waits that are timed by it. */
#ifndef FRONTENDS_VIEWER_RIG_WALL_CLOCK_H
#define FRONTENDS_VIEWER_RIG_WALL_CLOCK_H

#include <pthread.h>
#include <stdbool.h>

double wall_clock_s(void);
void wall_clock_condition(pthread_cond_t *condition);
/* False once the time has come. It may be INFINITY. */
bool wall_clock_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double until_s);

#endif
