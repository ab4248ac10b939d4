#include "frontends/player/schedule.h"

#include "sim/dsp/maths.h"
#include "sim/error.h"

#include <stdlib.h>

/* Longer than the longest transfer, so that a write can always be started early enough. */
static const double NOTICE_S = 0.02;

/* Half of the board's queue stays free for those who write to it directly. */
enum {
    MAX_QUEUED = 128
};

int64_t board_tick_at(const jungle_board *board, double time_s)
{
    return (int64_t)clamp(floor(time_s * jungle_board_clock_hz(board) + 0.5), -0x1p62, 0x1p62);
}

static bool schedule_add(bus_schedule *schedule, bus_event event, jungle_error *error)
{
    if (schedule->next == schedule->count) {
        schedule->next = schedule->count = 0;
    }
    if (schedule->count == schedule->capacity) {
        const size_t capacity = 2 * schedule->capacity + 16;
        bus_event *events = realloc(schedule->events, capacity * sizeof *events);
        if (!events) {
            return FAIL(error, "no memory for %zu bus transfers; schedule fewer", capacity);
        }
        schedule->events = events;
        schedule->capacity = capacity;
    }
    event.order = schedule->count;
    schedule->events[schedule->count++] = event;
    schedule->changed = true;
    return true;
}

bool schedule_set(bus_schedule *schedule, const jungle_board *board, const char *field,
                  int64_t value, int64_t tick, jungle_writer writer, jungle_error *error)
{
    const bus_event event = {.field = jungle_chip_field(jungle_board_chip(board), field, error),
                             .value = value,
                             .transfer = {.tick = tick, .writer = writer}};
    return event.field && jungle_field_accepts(event.field, value, error) &&
           schedule_add(schedule, event, error);
}

bool schedule_send(bus_schedule *schedule, jungle_board *board, const jungle_transfer *transfer,
                   jungle_error *error)
{
    const bool empty_read = transfer->count == 0 && transfer->address % 2 == 1;
    if (!jungle_chip_has_map(jungle_board_chip(board), NULL) || empty_read ||
        transfer->count > JUNGLE_TRANSFER_MAX_BYTES) {
        return jungle_board_send(board, transfer, error); /* for its refusal */
    }
    return schedule_add(schedule, (bus_event){.transfer = *transfer}, error);
}

static int by_tick(const void *left, const void *right)
{
    const bus_event *a = left;
    const bus_event *b = right;
    if (a->transfer.tick != b->transfer.tick) {
        return a->transfer.tick < b->transfer.tick ? -1 : 1;
    }
    return (a->order > b->order) - (a->order < b->order);
}

static bool queue(const bus_event *event, jungle_board *board, jungle_error *error)
{
    const jungle_transfer *transfer = &event->transfer;
    return event->field ? jungle_board_set(board, event->field->name, event->value, transfer->tick,
                                           transfer->writer, error)
                        : jungle_board_send(board, transfer, error);
}

bool schedule_hand_over(bus_schedule *schedule, jungle_board *board, jungle_error *error)
{
    if (schedule->changed) {
        qsort(schedule->events + schedule->next, schedule_waiting(schedule), sizeof(bus_event),
              by_tick);
        schedule->changed = false;
    }
    const int64_t horizon = jungle_board_tick(board) + board_tick_at(board, NOTICE_S);
    while (schedule_waiting(schedule) > 0 && jungle_board_pending(board) < MAX_QUEUED &&
           schedule->events[schedule->next].transfer.tick < horizon) {
        if (!queue(&schedule->events[schedule->next++], board, error)) {
            return false;
        }
    }
    return true;
}

bool schedule_copy(bus_schedule *copy, const bus_schedule *schedule, jungle_error *error)
{
    *copy = (bus_schedule){0};
    for (size_t i = schedule->next; i < schedule->count; i++) {
        if (!schedule_add(copy, schedule->events[i], error)) {
            return false;
        }
    }
    copy->changed = schedule->changed;
    return true;
}

void schedule_free(bus_schedule *schedule)
{
    free(schedule->events);
    *schedule = (bus_schedule){0};
}
