/* The run loop. At each tick where something is due, the bus goes first, then the circuit's
 * settings, then its update. All of it waits until that tick is about to be run, so it makes no
 * difference whether a call ends there. */
#include "sim/board_front.h"
#include "sim/error.h"

static const jungle_io no_io;

static circuit_port port_of(jungle_board *board, const jungle_io *io)
{
    return (circuit_port){board->tick,  board->clock,
                          &board->pins, board->registers.active,
                          io,           (unsigned char *)board + board->picture_offset};
}

static void configure_if_stale(jungle_board *board, const circuit_port *port)
{
    if (board->stale) {
        board->stale = false;
        board_front_halt(board);
        board->design.circuit->configure(board->circuit, port);
    }
}

static void prepare_circuit(jungle_board *board, const circuit_port *port)
{
    configure_if_stale(board, port);
    if (board->tick < board->next_update) {
        return;
    }
    const circuit_schedule schedule = board->design.circuit->update(board->circuit, port);
    board->next_update = schedule.next_tick > board->tick ? schedule.next_tick : board->tick + 1;
    if (schedule.vertical_flyback) {
        board->stale |= registers_activate(&board->registers, board->chip, 0);
        configure_if_stale(board, port);
    }
}

/* A span that is cut only for its length ends on a whole vector, as updates do. */
static int span_length(const jungle_board *board, size_t left)
{
    const int64_t longest = (board->tick + SPAN_MAX_TICKS) & ~(int64_t)15;
    const int64_t end = board->next_update < longest ? board->next_update : longest;
    const size_t count = (size_t)(end - board->tick);
    return (int)(count < left ? count : left);
}

static void run_span(jungle_board *board, const circuit_port *port, size_t done, size_t ticks,
                     int count)
{
    const jungle_io *io = port->io;
    const span now = span_make(board->clock, board->tick, count);
    wave signal[2];
    board_pins_apply(board, io, done, &now);
    if (board->front_offset) {
        board_front_output(board, port, &now, done, ticks, signal);
    } else {
        board_socket(board, io->signal, done, ticks, &now, signal);
    }
    board->design.circuit->run(board->circuit, port, &now, signal);
    board_pins_collect(board, io, done, &now);
    board->tick += count;
}

static void run_spans(jungle_board *board, const jungle_io *io, size_t ticks)
{
    const board_bus *bus = &board->bus;
    const bool watched =
        pin_probed(&board->pins, bus->scl_pin) || pin_probed(&board->pins, bus->sda_pin);
    circuit_port port = port_of(board, io);
    for (size_t done = 0; done < ticks;) {
        port.tick = board->tick;
        if (bus->next_tick <= board->tick || bus->forced || bus->retied) {
            board_front_halt(board);
            board_bus_settle(board, io, done);
        }
        prepare_circuit(board, &port);
        int count = span_length(board, ticks - done);
        if (board->front_offset) {
            const int64_t most = board_front_plan(board, io, done, ticks) - board->tick;
            count = most < count ? (int)most : count;
        }
        if (bus->next_tick < board->tick + count || bus->forced || watched) {
            count = board_bus_coast(board, io, done, count);
        }
        if (count > 0) { /* not if a callback has just queued something for this very tick */
            run_span(board, &port, done, ticks, count);
            done += (size_t)count;
        }
    }
}

bool jungle_board_run(jungle_board *board, const jungle_io *io, size_t ticks, jungle_error *error)
{
    io = io ? io : &no_io;
    if (board->running) {
        return FAIL(error, "the board is already running; do not run it from its own callback");
    }
    if (!reserved_check(&io->reserved, "jungle_io", error) || !board_pins_check(board, io, error)) {
        return false;
    }
    if (ticks > 0) {
        board->running = true;
        board_pins_connect(board, io);
        run_spans(board, io, ticks);
        board->running = false;
    }
    return true;
}

void jungle_board_flush(jungle_board *board, const jungle_io *io)
{
    if (board->running) {
        return;
    }
    const circuit_port port = port_of(board, io ? io : &no_io);
    board->running = true;
    if (board->tick == 0) {
        prepare_circuit(board, &port);
    }
    board->design.circuit->flush(board->circuit, &port);
    board->running = false;
}
