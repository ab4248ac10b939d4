#include "frontends/viewer/rig/intake.h"

#include "frontends/viewer/rig/wall_clock.h"
#include "sim/error.h"

#include <stdlib.h>

enum {
    READ_TICKS = 65536
};

struct intake {
    jungle_source *source;
    float *ring[2];
    int64_t capacity, slack;
    bool live;
    pthread_t thread;
    pthread_mutex_t reading; /* held while the source is in use */

    pthread_mutex_t lock;
    pthread_cond_t stocked, drained;
    int64_t written, consumed, wanted;
    bool ended, failed, closing;
    bool abandoned; /* closed during a read, so the reader clears up */
    bool in_read;
    jungle_error error;
};

static void intake_free(intake *self)
{
    jungle_source_close(self->source);
    pthread_mutex_destroy(&self->reading);
    pthread_mutex_destroy(&self->lock);
    pthread_cond_destroy(&self->stocked);
    pthread_cond_destroy(&self->drained);
    free(self->ring[0]);
    free(self->ring[1]);
    free(self);
}

static bool is_brimming(const intake *self)
{
    return self->written - self->consumed >= self->wanted + self->slack;
}

/* Called, and returns, with the lock held. */
static void read_once(intake *self)
{
    const int64_t at = self->written % self->capacity;
    float *const planes[2] = {self->ring[0] + at, self->ring[1] ? self->ring[1] + at : NULL};
    size_t count = 0;
    self->in_read = true;
    pthread_mutex_unlock(&self->lock);

    pthread_mutex_lock(&self->reading);
    const bool read = jungle_source_read(self->source, planes, READ_TICKS, &count, &self->error);
    pthread_mutex_unlock(&self->reading);

    pthread_mutex_lock(&self->lock);
    self->in_read = false;
    self->written += read ? (int64_t)count : 0;
    self->failed = !read;
    self->ended = !read || count < READ_TICKS;
    if (self->ended || self->written - self->consumed >= self->wanted) {
        pthread_cond_signal(&self->stocked);
    }
}

static void *read_ahead(void *context)
{
    intake *self = context;
    pthread_mutex_lock(&self->lock);
    while (!self->closing) {
        if (self->ended || is_brimming(self)) {
            pthread_cond_wait(&self->drained, &self->lock);
        } else {
            read_once(self);
        }
    }
    const bool abandoned = self->abandoned;
    pthread_mutex_unlock(&self->lock);
    if (abandoned) {
        intake_free(self);
    }
    return NULL;
}

intake *intake_open(jungle_source *source, int64_t most_ticks, int64_t slack_ticks, bool live,
                    jungle_error *error)
{
    intake *self = calloc(1, sizeof *self);
    if (!self) {
        jungle_source_close(source);
        error_set(error, "out of memory; close other programs");
        return NULL;
    }
    self->source = source;
    self->slack = slack_ticks;
    self->live = live;
    self->capacity = ((most_ticks + slack_ticks) / READ_TICKS + 2) * READ_TICKS;
    pthread_mutex_init(&self->reading, NULL);
    pthread_mutex_init(&self->lock, NULL);
    wall_clock_condition(&self->stocked);
    wall_clock_condition(&self->drained);

    const bool two_planes = jungle_source_describe(source)->signal != JUNGLE_SIGNAL_CVBS;
    self->ring[0] = malloc((size_t)self->capacity * sizeof(float));
    self->ring[1] = two_planes ? malloc((size_t)self->capacity * sizeof(float)) : NULL;
    if (!self->ring[0] || (two_planes && !self->ring[1]) ||
        pthread_create(&self->thread, NULL, read_ahead, self) != 0) {
        intake_free(self);
        error_set(error, "no memory or thread to read the input with; close other programs");
        return NULL;
    }
    return self;
}

void intake_close(intake *self)
{
    if (!self) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    const pthread_t thread = self->thread;
    const bool abandoned = self->live && self->in_read;
    self->abandoned = abandoned;
    self->closing = true;
    pthread_cond_signal(&self->drained);
    pthread_mutex_unlock(&self->lock);
    if (abandoned) {
        pthread_detach(thread);
    } else {
        pthread_join(thread, NULL);
        intake_free(self);
    }
}

intake_stock intake_wait(intake *self, int64_t ticks)
{
    const double until_s = clock_seconds() + 0.02;
    pthread_mutex_lock(&self->lock);
    self->wanted = ticks;
    pthread_cond_signal(&self->drained);
    while (!self->ended && self->written - self->consumed < ticks &&
           wall_clock_wait(&self->stocked, &self->lock, until_s)) {
    }
    const intake_stock stock = {self->written - self->consumed, self->ended, is_brimming(self)};
    pthread_mutex_unlock(&self->lock);
    return stock;
}

size_t intake_peek(const intake *self, int64_t offset, size_t ticks, const float *planes[2])
{
    const int64_t at = (self->consumed + offset) % self->capacity;
    planes[0] = self->ring[0] + at;
    planes[1] = self->ring[1] ? self->ring[1] + at : NULL;
    return (size_t)(self->capacity - at) < ticks ? (size_t)(self->capacity - at) : ticks;
}

void intake_consume(intake *self, int64_t ticks)
{
    pthread_mutex_lock(&self->lock);
    self->consumed += ticks;
    pthread_cond_signal(&self->drained);
    pthread_mutex_unlock(&self->lock);
}

bool intake_failed(intake *self, jungle_error *error)
{
    pthread_mutex_lock(&self->lock);
    const bool failed = self->failed;
    if (failed) {
        *error = self->error;
        self->failed = false;
    }
    pthread_mutex_unlock(&self->lock);
    return failed;
}

jungle_generator *intake_hold_generator(intake *self)
{
    pthread_mutex_lock(&self->reading);
    return jungle_source_generator(self->source);
}

void intake_resume(intake *self)
{
    pthread_mutex_unlock(&self->reading);
}
