/* The wires: master, slave and whatever is outside, joined to the registers. Most edges concern
 * only the shift registers, so the bus runs through them ahead of the circuit, and a span is cut
 * only where a byte changes hands or a transfer begins or ends. */
#include "sim/board_state.h"

/* Assumed: pull-ups to 5 V, and a threshold that also suits a 3.3 V controller. */
#define BUS_HIGH_V 5.0f
#define BUS_THRESHOLD_V 1.5f

enum {
    FIELD_WRITE_BYTES = 2 /* subaddress and data */
};

typedef struct {
    wave scl, sda;
} outside_lines;

static int pin_number(const jungle_chip *chip, jungle_pin_use use)
{
    const jungle_pin *pin = jungle_chip_pin_for(chip, use);
    return pin && chip->bus_address ? pin->number : 0;
}

void board_bus_init(jungle_board *board)
{
    board_bus *bus = &board->bus;
    bus->scl_pin = pin_number(board->chip, JUNGLE_USE_SCL);
    bus->sda_pin = pin_number(board->chip, JUNGLE_USE_SDA);
    bus->slave = i2c_slave_make(board->options.bus_address);
    bus->master.out = (i2c_lines){true, true};
}

bool board_bus_queue(jungle_board *board, const bus_request *request)
{
    board_bus *bus = &board->bus;
    if (!bus->busy && request->transfer.tick < bus->next_tick) {
        bus->next_tick = request->transfer.tick;
    }
    return bus_queue_add(&bus->queue, request);
}

static controller_port controller_port_of(const jungle_board *board)
{
    return (controller_port){board->design.program, board->chip, &board->options,
                             &board->registers};
}

static void *controller_state(jungle_board *board)
{
    return (unsigned char *)board + board->controller_offset;
}

static void begin_transfer(jungle_board *board, bus_request request)
{
    jungle_transfer *transfer = &request.transfer;
    if (request.field != REGISTERS_WHOLE_BYTE) {
        const jungle_chip *chip = board->chip;
        transfer->address = board->options.bus_address;
        transfer->count = FIELD_WRITE_BYTES;
        transfer->bytes[0] = registers_place(chip, chip->fields, (size_t)request.field).address;
        transfer->bytes[1] =
            registers_compose(&board->registers, chip, request.field, request.value);
    }
    board->bus.current = request;
    board->bus.busy = true;
    board->bus.next_tick = board->tick;
    transfer->tick = board->tick;
    i2c_master_begin(&board->bus.master, transfer);
}

/* Gives a free bus to whoever is due. The controller gets it only if it will be done in time for
 * the queue, and not while a master outside is connected. */
static void arbitrate(jungle_board *board)
{
    board_bus *bus = &board->bus;
    bus->next_tick = bus_queue_due(&bus->queue);
    if (bus->next_tick <= board->tick) {
        begin_transfer(board, bus_queue_take(&bus->queue));
        return;
    }
    if (!board->design.controller || bus->forced) {
        return;
    }
    const controller_port port = controller_port_of(board);
    const bus_request request = board->design.controller->request(controller_state(board), &port);
    const int count =
        request.field == REGISTERS_WHOLE_BYTE ? request.transfer.count : FIELD_WRITE_BYTES;
    const int64_t start = request.transfer.tick > board->tick ? request.transfer.tick : board->tick;
    if (start + i2c_transfer_ticks(board->clock.hz, count) > bus->next_tick) {
        return;
    }
    bus->next_tick = start;
    if (start == board->tick) {
        begin_transfer(board, request);
    }
}

static void end_transfer(jungle_board *board, const jungle_io *io)
{
    board_bus *bus = &board->bus;
    bus->busy = false;
    bus->current.transfer = bus->master.transfer;
    if (bus->current.transfer.writer == JUNGLE_WRITER_FIRMWARE) {
        const controller_port port = controller_port_of(board);
        board->design.controller->done(controller_state(board), &port, &bus->current);
    }
    if (io->on_transfer && board->chip->bus_address) {
        jungle_transfer transfer = bus->current.transfer;
        transfer.tick -= board->options.run_in_ticks;
        io->on_transfer(io->context, &transfer);
    }
}

static void receive_byte(jungle_board *board)
{
    board_bus *bus = &board->bus;
    uint8_t subaddress = 0;
    if (bus->slave.index == 0) {
        bus->cursor = (write_cursor){0};
    }
    if (!write_cursor_take(&bus->cursor, board->design.bus, bus->slave.byte, &subaddress)) {
        return;
    }
    registers_store(&board->registers, board->chip, subaddress, bus->slave.byte,
                    bus->busy ? bus->current.transfer.writer : JUNGLE_WRITER_USER,
                    bus->busy ? bus->current.field : REGISTERS_WHOLE_BYTE);
    board->stale |=
        registers_activate(&board->registers, board->chip, board->design.bus->latched_below);
}

/* Assumed: past its last status byte a chip leaves SDA alone. */
static uint8_t read_status_byte(jungle_board *board, int64_t index)
{
    const jungle_chip *chip = board->chip;
    int byte = index < registers_status_bytes(chip) ? 0 : UINT8_MAX;
    for (size_t i = 0; i < chip->status_count; i++) {
        const field_place place = registers_place(chip, chip->status, i);
        if (place.address != index) {
            continue;
        }
        byte |= (jungle_board_status(board, &chip->status[i]) & place.mask) << place.shift;
        if (&chip->status[i] == board->design.bus->power_on_flag) {
            board->bus.status_was_read = true;
        } else if (board->design.circuit->status_read) {
            board->design.circuit->status_read(board->circuit, (int)i);
        }
    }
    return (uint8_t)byte;
}

static outside_lines outside_of(const jungle_board *board, const jungle_io *io, size_t done)
{
    return (outside_lines){board_pins_outside(board, io, done, board->bus.scl_pin, BUS_HIGH_V),
                           board_pins_outside(board, io, done, board->bus.sda_pin, BUS_HIGH_V)};
}

static bool is_high(wave line, int index)
{
    const float volts = wave_at(line, index);
    return isfinite(volts) && volts > BUS_THRESHOLD_V;
}

/* The lines as the master and the outside leave them, `index` ticks after the board's. */
static i2c_lines lines_at(const jungle_board *board, const outside_lines *outside, int index)
{
    const board_bus *bus = &board->bus;
    const bool steps = bus->busy && bus->next_tick == board->tick + index;
    const i2c_lines master = steps ? i2c_master_peek(&bus->master) : bus->master.out;
    return (i2c_lines){master.scl && is_high(outside->scl, index),
                       master.sda && is_high(outside->sda, index)};
}

static void step_master(jungle_board *board, int64_t tick)
{
    board_bus *bus = &board->bus;
    if (bus->busy && bus->next_tick == tick) {
        i2c_master_step(&bus->master, bus->slave.seen.sda);
        bus->next_tick = i2c_master_next_tick(&bus->master, board->clock.hz);
    }
}

static bool changes_hands(const board_bus *bus, int64_t tick)
{
    return tick >= bus->next_tick && (!bus->busy || i2c_master_finished(&bus->master));
}

static void serve_slave(jungle_board *board, const outside_lines *outside)
{
    i2c_slave *slave = &board->bus.slave;
    const i2c_event event = i2c_slave_sense(slave, lines_at(board, outside, 0));
    if (event == I2C_RECEIVED) {
        receive_byte(board);
    } else if (event == I2C_REQUESTED) {
        slave->byte = read_status_byte(board, slave->index);
    }
}

void board_bus_settle(jungle_board *board, const jungle_io *io, size_t done)
{
    board_bus *bus = &board->bus;
    const outside_lines outside = outside_of(board, io, done);
    bus->retied = false;
    if (changes_hands(bus, board->tick)) {
        if (bus->busy) {
            end_transfer(board, io);
        }
        serve_slave(board, &outside); /* a line just released rises before the next start */
        arbitrate(board);
    }
    serve_slave(board, &outside);
    step_master(board, board->tick);
}

static void show_line(jungle_board *board, int pin, bool high, int from, int to)
{
    if (pin_probed(&board->pins, pin)) {
        float *volts = board->pins.room[pin].at;
        for (int i = from; i < to; i++) {
            volts[i] = high ? BUS_HIGH_V : 0;
        }
    }
}

int board_bus_coast(jungle_board *board, const jungle_io *io, size_t done, int count)
{
    board_bus *bus = &board->bus;
    const outside_lines outside = outside_of(board, io, done);
    const bool any_tick = outside.scl.samples || outside.sda.samples;
    int at = 0;
    while (!changes_hands(bus, board->tick + at)) {
        const int64_t edge = any_tick ? at + 1 : bus->next_tick - board->tick;
        const int until = edge < count ? (int)edge : count;
        show_line(board, bus->scl_pin, bus->slave.seen.scl, at, until);
        show_line(board, bus->sda_pin, bus->slave.seen.sda, at, until);
        at = until;
        if (at == count || changes_hands(bus, board->tick + at)) {
            break;
        }
        i2c_slave trial = bus->slave;
        if (i2c_slave_sense(&trial, lines_at(board, &outside, at)) != I2C_NOTHING) {
            break;
        }
        bus->slave = trial;
        step_master(board, board->tick + at);
    }
    return at;
}
