#include "frontends/viewer/rig/wall_clock.h"

#include <math.h>
#include <time.h>

void wall_clock_condition(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

bool wall_clock_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double until_s)
{
    if (isinf(until_s)) {
        return pthread_cond_wait(condition, lock) == 0;
    }
    const struct timespec until = {(time_t)until_s, (long)(1e9 * (until_s - floor(until_s)))};
    return pthread_cond_timedwait(condition, lock, &until) == 0;
}
