/* Bus traffic that waits outside the board, whose own queue is short. */
#ifndef FRONTENDS_PLAYER_SCHEDULE_H
#define FRONTENDS_PLAYER_SCHEDULE_H

#include "jungle/player.h"

typedef struct {
    const jungle_field *field; /* NULL for raw bytes */
    int64_t value;
    jungle_transfer transfer; /* of a field's write, only the tick and the writer */
    size_t order;
} bus_event;

typedef struct {
    bus_event *events;
    size_t next, count, capacity;
    bool changed; /* since it was last handed over from */
} bus_schedule;

/* Start with zeros. Events may be added in any order; those of one tick keep theirs. Both calls
 * refuse at once what the board would refuse later. */
bool schedule_set(bus_schedule *schedule, const jungle_board *board, const char *field,
                  int64_t value, int64_t tick, jungle_writer writer, jungle_error *error);
bool schedule_send(bus_schedule *schedule, jungle_board *board, const jungle_transfer *transfer,
                   jungle_error *error);
/* Queues on the board what is due within 20 ms, as far as there is room. Call it every 10 ms of
 * the board's time or more often. */
bool schedule_hand_over(bus_schedule *schedule, jungle_board *board, jungle_error *error);
bool schedule_copy(bus_schedule *copy, const bus_schedule *schedule, jungle_error *error);
void schedule_free(bus_schedule *schedule);

/* The one that a player hands over from. */
bus_schedule *player_schedule(jungle_player *player);

/* The tick nearest to a time. */
int64_t board_tick_at(const jungle_board *board, double time_s);

static inline size_t schedule_waiting(const bus_schedule *schedule)
{
    return schedule->count - schedule->next;
}

#endif
