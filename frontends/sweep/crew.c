#include "frontends/sweep/crew.h"

#include "frontends/cli/messages.h"
#include "frontends/sweep/point.h"
#include "sim/error.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct {
    int64_t stimulus;
    size_t row;
} sweep_task;

typedef struct {
    const sweep_plan *plan;
    const jungle_player *settled;
    sweep_results *results;
    row_listener *on_row;
    void *context;
    sweep_task *tasks; /* by stimulus, so that a worker seldom has to settle another board */
    size_t task_count;
    pthread_mutex_t lock; /* guards the rest, and the results' list of what is done */
    size_t next_task;
    bool failed;
    jungle_error *error;
} sweep_crew;

/* A worker's own settled board, for a stimulus other than the first. */
typedef struct {
    jungle_player *player;
    int64_t stimulus;
} own_board;

static int by_stimulus(const void *left, const void *right)
{
    const sweep_task *a = left;
    const sweep_task *b = right;
    if (a->stimulus != b->stimulus) {
        return a->stimulus < b->stimulus ? -1 : 1;
    }
    return (a->row > b->row) - (a->row < b->row);
}

static const sweep_task *take_task(sweep_crew *crew)
{
    pthread_mutex_lock(&crew->lock);
    const bool more = crew->next_task < crew->task_count && !crew->failed && !interrupt_signal();
    const sweep_task *task = more ? &crew->tasks[crew->next_task++] : NULL;
    pthread_mutex_unlock(&crew->lock);
    return task;
}

static const jungle_player *board_for(const sweep_crew *crew, own_board *own, int64_t stimulus,
                                      jungle_error *error)
{
    if (stimulus == grid_stimulus(&crew->plan->grid, crew->plan->first_point)) {
        return crew->settled;
    }
    if (own->player && own->stimulus == stimulus) {
        return own->player;
    }
    jungle_player_close(own->player);
    *own = (own_board){point_open_stimulus(crew->plan, stimulus, true, error), stimulus};
    return own->player && point_settle(crew->plan, own->player, error) ? own->player : NULL;
}

static void hand_in(sweep_crew *crew, size_t row, bool measured, jungle_error *error)
{
    pthread_mutex_lock(&crew->lock);
    if (measured && !crew->failed) {
        crew->results->done[row] = true;
        crew->results->done_count++;
        measured = crew->on_row(crew->context, row, error);
    }
    if (!measured && !crew->failed) {
        crew->failed = true;
        *crew->error = *error;
    }
    pthread_mutex_unlock(&crew->lock);
}

static void *work(void *context)
{
    sweep_crew *crew = context;
    own_board own = {0};
    jungle_error error;
    for (const sweep_task *task = take_task(crew); task; task = take_task(crew)) {
        const jungle_player *settled = board_for(crew, &own, task->stimulus, &error);
        hand_in(crew, task->row,
                settled && point_run(crew->plan, settled, crew->results, task->row, &error),
                &error);
    }
    jungle_player_close(own.player);
    return NULL;
}

bool crew_run(const sweep_plan *plan, const jungle_player *settled, sweep_results *results,
              int jobs, row_listener *on_row, void *context, jungle_error *error)
{
    sweep_crew crew = {.plan = plan,
                       .settled = settled,
                       .results = results,
                       .on_row = on_row,
                       .context = context,
                       .tasks = calloc(plan->rows + 1, sizeof(sweep_task)),
                       .error = error};
    if (!crew.tasks) {
        return FAIL(error, "no memory for %zu points; divide them with --shard", plan->rows);
    }
    for (size_t row = 0; row < plan->rows; row++) {
        if (!results->done[row]) {
            crew.tasks[crew.task_count++] =
                (sweep_task){grid_stimulus(&plan->grid, plan_point(plan, row)), row};
        }
    }
    qsort(crew.tasks, crew.task_count, sizeof *crew.tasks, by_stimulus);
    pthread_mutex_init(&crew.lock, NULL);
    /* This thread is one of the crew, so the work is done even if no other can be started. */
    pthread_t helpers[CREW_MAX_JOBS];
    size_t started = 0;
    while (started + 1 < (size_t)jobs && started + 1 < crew.task_count &&
           pthread_create(&helpers[started], NULL, work, &crew) == 0) {
        started++;
    }
    work(&crew);
    while (started > 0) {
        pthread_join(helpers[--started], NULL);
    }
    pthread_mutex_destroy(&crew.lock);
    free(crew.tasks);
    return !crew.failed;
}
