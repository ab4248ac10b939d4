#include "sim/board_front.h"

#include <sched.h>

static front_runner *runner_of(jungle_board *board)
{
    return (front_runner *)((unsigned char *)board + board->front_offset);
}

static int64_t earlier(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static bool may_run_ahead(const jungle_board *board, const jungle_io *io)
{
    const circuit_front *front = board->design.circuit->front;
    if (!io->hands_off || board->bus.forced || board->design.bus->latched_below ||
        !front->is_independent(board->circuit)) {
        return false;
    }
    for (const int *pin = front->pins; *pin; pin++) {
        if (board->pins.pin[*pin].forced || board->pins.pin[*pin].probed) {
            return false;
        }
    }
    return true;
}

int64_t board_front_plan(jungle_board *board, const jungle_io *io, size_t done, size_t ticks)
{
    front_runner *runner = runner_of(board);
    const int64_t tick = board->tick;
    if (tick < runner->end_tick) {
        return runner->end_tick;
    }
    const size_t left = ticks - done;
    const int64_t end = earlier(
        board->bus.next_tick,
        tick + (int64_t)(left < FRONT_MAX_LEAD_TICKS ? left : (size_t)FRONT_MAX_LEAD_TICKS));
    if (end - tick < FRONT_STEP_TICKS || !may_run_ahead(board, io)) {
        return (tick | (FRONT_STEP_TICKS - 1)) + 1;
    }
    runner->lap = (front_lap){
        tick,
        {io->signal[0] ? io->signal[0] + done : NULL, io->signal[1] ? io->signal[1] + done : NULL},
        left};
    runner->done_tick = tick;
    runner->end_tick = end;
    return end;
}

/* Keeps the output's vectors aligned as the ticks are. */
static float *output_at(front_runner *runner, int plane, int64_t tick)
{
    return runner->out[plane] + (tick - (runner->lap.first_tick & ~(int64_t)15));
}

static void run_ahead(jungle_board *board, front_runner *runner, int64_t tick, int64_t end)
{
    static const jungle_io no_io;
    const front_lap *lap = &runner->lap;
    const int count = (int)(earlier(end, (tick | (SPAN_MAX_TICKS - 1)) + 1) - tick);
    const span now = span_make(board->clock, tick, count);
    const circuit_port port = {tick,   board->clock, &runner->pins, board->registers.active,
                               &no_io, NULL};
    float *const room[2] = {output_at(runner, 0, tick), output_at(runner, 1, tick)};
    wave channel[2];
    wave out[2];
    board_socket(board, lap->channel, (size_t)(tick - lap->first_tick), lap->channel_ticks, &now,
                 channel);
    board->design.circuit->front->run(board->circuit, &port, &now, channel, room, out);
    for (int plane = 0; plane < 2; plane++) {
        if (!out[plane].samples) {
            now.samples->fill(room[plane], out[plane].level, count);
        } else if (out[plane].samples != room[plane]) {
            now.samples->copy(room[plane], out[plane].samples, count);
        }
    }
    atomic_store_explicit(&runner->done_tick, tick + count, memory_order_release);
}

/* Runs the lap up to `wanted_tick`, unless another thread has the front. */
static bool try_to_advance(jungle_board *board, int64_t wanted_tick)
{
    front_runner *runner = runner_of(board);
    if (runner->taken || atomic_exchange(&runner->taken, true)) {
        return false;
    }
    /* In this order, an old end can never go with a new lap's progress that lies before it. */
    const int64_t end = runner->end_tick;
    for (int64_t tick; (tick = runner->done_tick) < earlier(end, wanted_tick);) {
        run_ahead(board, runner, tick, end);
    }
    atomic_store_explicit(&runner->taken, false, memory_order_release);
    return true;
}

static void await(jungle_board *board, int64_t tick)
{
    const front_runner *runner = runner_of(board);
    const int64_t wanted_tick = earlier(tick, runner->end_tick);
    while (runner->done_tick < wanted_tick && !try_to_advance(board, wanted_tick)) {
        sched_yield();
    }
}

void board_front_output(jungle_board *board, const circuit_port *port, const span *now, size_t done,
                        size_t ticks, wave out[2])
{
    front_runner *runner = runner_of(board);
    if (now->tick < runner->end_tick) {
        /* Kernels read into the slack, so nobody may still be writing that. */
        await(board, now->tick + now->count + KERNEL_SLACK);
        out[0] = wave_of(output_at(runner, 0, now->tick));
        out[1] = wave_of(output_at(runner, 1, now->tick));
        return;
    }
    wave channel[2];
    board_socket(board, port->io->signal, done, ticks, now, channel);
    board->design.circuit->front->run(board->circuit, port, now, channel,
                                      (float *const[]){runner->out[0], runner->out[1]}, out);
}

void board_front_halt(jungle_board *board)
{
    if (board->front_offset) {
        await(board, INT64_MAX);
    }
}

bool jungle_board_assist(jungle_board *board)
{
    if (!board->front_offset) {
        return false;
    }
    const front_runner *runner = runner_of(board);
    if (runner->done_tick >= runner->end_tick) {
        return false;
    }
    if (!try_to_advance(board, INT64_MAX)) {
        sched_yield();
    }
    return true;
}
