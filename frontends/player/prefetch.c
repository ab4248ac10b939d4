#include "frontends/player/prefetch.h"

#include "sim/error.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

/* About 20 ms of signal: enough to ride out the board's work at the end of a field. */
enum {
    SLOT_TICKS = 65536,
    SLOT_COUNT = 8,
    LINGER_YIELDS = 500
};

struct prefetcher {
    track_reader *reader;
    jungle_board *board;
    input_block slots[SLOT_COUNT];
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    _Atomic uint64_t filled, taken; /* blocks; the one last taken is still in use */
    atomic_bool stopping;
    bool failed;
    jungle_error error;
};

static bool has_room(const prefetcher *ahead)
{
    return ahead->filled - ahead->taken < SLOT_COUNT - 1;
}

/* Reading goes first only when the board is about to run out of input. Waking from sleep takes
 * longer than the board's pauses last, so the thread lingers through those. */
static void assist(prefetcher *ahead)
{
    for (int idle = 0; ahead->board && !ahead->stopping && idle < LINGER_YIELDS; idle++) {
        if (ahead->filled - ahead->taken > 0 && jungle_board_assist(ahead->board)) {
            idle = 0;
        } else if (has_room(ahead)) {
            return;
        } else {
            sched_yield();
        }
    }
}

static bool wait_for_room(prefetcher *ahead)
{
    assist(ahead);
    pthread_mutex_lock(&ahead->lock);
    while (!ahead->stopping && !has_room(ahead)) {
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    }
    pthread_mutex_unlock(&ahead->lock);
    return !ahead->stopping;
}

static void *read_ahead(void *context)
{
    prefetcher *ahead = context;
    bool more = true;
    while (more && wait_for_room(ahead)) {
        input_block *block = &ahead->slots[ahead->filled % SLOT_COUNT];
        const bool filled = reader_fill(ahead->reader, block, &ahead->error);
        more = filled && block->count == block->capacity;
        pthread_mutex_lock(&ahead->lock);
        ahead->filled += filled;
        ahead->failed = !filled;
        pthread_cond_signal(&ahead->changed);
        pthread_mutex_unlock(&ahead->lock);
    }
    return NULL;
}

static void release(prefetcher *ahead)
{
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        input_block_free(&ahead->slots[i]);
    }
    pthread_cond_destroy(&ahead->changed);
    pthread_mutex_destroy(&ahead->lock);
    free(ahead);
}

prefetcher *prefetch_start(track_reader *reader, jungle_board *board, jungle_error *error)
{
    prefetcher *ahead = calloc(1, sizeof *ahead);
    if (!ahead) {
        error_set(error, "no memory for a second thread; use one");
        return NULL;
    }
    ahead->reader = reader;
    ahead->board = board;
    pthread_mutex_init(&ahead->lock, NULL);
    pthread_cond_init(&ahead->changed, NULL);
    bool ready = true;
    for (size_t i = 0; ready && i < SLOT_COUNT; i++) {
        ready = input_block_init(&ahead->slots[i], reader, SLOT_TICKS, error);
    }
    if (ready && pthread_create(&ahead->thread, NULL, read_ahead, ahead) != 0) {
        ready = FAIL(error, "cannot start a second thread; use one");
    }
    if (!ready) {
        release(ahead);
        return NULL;
    }
    return ahead;
}

/* A thread that waits for the reader leaves signals to it, since a stalled read is what they must
 * interrupt. Returns the mask to restore. */
static sigset_t block_signals(void)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

const input_block *prefetch_next(prefetcher *ahead, jungle_error *error)
{
    const input_block *block = NULL;
    pthread_mutex_lock(&ahead->lock);
    while (ahead->taken == ahead->filled && !ahead->failed) {
        const sigset_t mask = block_signals();
        pthread_cond_wait(&ahead->changed, &ahead->lock);
        pthread_sigmask(SIG_SETMASK, &mask, NULL);
    }
    if (ahead->taken < ahead->filled) {
        block = &ahead->slots[ahead->taken++ % SLOT_COUNT];
        pthread_cond_signal(&ahead->changed);
    } else {
        error_set(error, "%s", ahead->error.message);
    }
    pthread_mutex_unlock(&ahead->lock);
    return block;
}

void prefetch_stop(prefetcher *ahead)
{
    if (!ahead) {
        return;
    }
    pthread_mutex_lock(&ahead->lock);
    ahead->stopping = true;
    pthread_cond_signal(&ahead->changed);
    pthread_mutex_unlock(&ahead->lock);
    const sigset_t mask = block_signals();
    pthread_join(ahead->thread, NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    release(ahead);
}
