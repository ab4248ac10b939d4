/* Making, copying and inspecting a board, and queueing its bus traffic. */
#include "sim/board_front.h"
#include "sim/error.h"

#include <inttypes.h>
#include <stdlib.h>

/* Centuries at any clock, and far from overflow. */
#define LATEST_TICK (INT64_MAX / 4)

enum {
    ALIGNMENT = 64
};

static size_t aligned(size_t size)
{
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static bool check_address(const jungle_chip *chip, uint8_t address, jungle_error *error)
{
    if (address && !jungle_chip_has_map(chip, error)) {
        return false;
    }
    if (address & 1) {
        return FAIL(error,
                    "bus address 0x%02X is odd; give the 8-bit write address, such as 0x%02X",
                    address, chip->bus_address);
    }
    return true;
}

static bool check_options(const jungle_chip *chip, const jungle_board_options *options,
                          jungle_error *error)
{
    if (!reserved_check(&options->reserved, "jungle_board_options", error)) {
        return false;
    }
    if (!(options->clock_hz >= JUNGLE_MIN_CLOCK_HZ && options->clock_hz <= JUNGLE_MAX_CLOCK_HZ)) {
        return FAIL(error, "a clock of %g Hz is out of range; choose %gM to %gM", options->clock_hz,
                    JUNGLE_MIN_CLOCK_HZ / 1e6, JUNGLE_MAX_CLOCK_HZ / 1e6);
    }
    if (!jungle_system_name(options->system) || (unsigned)options->signal > JUNGLE_SIGNAL_IF ||
        (unsigned)options->picture > JUNGLE_PICTURE_NONE ||
        (unsigned)options->pedestal > JUNGLE_PEDESTAL_7_5) {
        return FAIL(error, "a board option is outside its enumeration; start from all zeros");
    }
    if (options->run_in_ticks < 0 || options->run_in_ticks > LATEST_TICK) {
        return FAIL(error, "a run-in of %" PRId64 " ticks is out of range; give 0 for a cold start",
                    options->run_in_ticks);
    }
    return check_address(chip, options->bus_address, error);
}

static bool check_tables(const jungle_chip *chip, jungle_error *error)
{
    if (chip->field_count > REGISTERS_MAX_FIELDS || chip->status_count > REGISTERS_MAX_STATUS ||
        (chip->pin_count && chip->pins[chip->pin_count - 1].number >= PIN_LIMIT)) {
        return FAIL(error, "the %s has more fields or pins than the engine holds; raise its limits",
                    chip->name);
    }
    return true;
}

static jungle_board *allocate(size_t size, jungle_error *error)
{
    jungle_board *board = aligned_alloc(ALIGNMENT, size);
    if (!board) {
        error_set(error, "no memory for a board of %zu KiB; close another", size / 1024);
    }
    return board;
}

static void power_on(jungle_board *board, const board_design *design,
                     const jungle_board_options *options)
{
    const jungle_chip *chip = design->circuit->chip;
    board->design = *design;
    board->design.controller = options->bare ? NULL : design->controller;
    board->chip = chip;
    board->options = *options;
    board->options.chip = chip->name;
    board->options.bus_address = options->bus_address ? options->bus_address : chip->bus_address;
    board->clock = sample_clock_make(options->clock_hz, board->options.cpu);
    board->stale = true;
    for (size_t i = 0; i < chip->pin_count; i++) {
        board->ties[chip->pins[i].number].envelope = chip->pins[i].unit == JUNGLE_UNIT_ENVELOPE;
    }
    registers_reset(&board->registers, chip);
    board_bus_init(board);
}

jungle_board *board_create(const board_design *design, const jungle_board_options *options,
                           jungle_error *error)
{
    const jungle_chip *chip = design->circuit->chip;
    jungle_board_options chosen = *options;
    chosen.clock_hz = options->clock_hz == 0 ? JUNGLE_DEFAULT_CLOCK_HZ : options->clock_hz;
    if (!check_tables(chip, error) || !check_options(chip, &chosen, error) ||
        !cpu_resolve(&chosen.cpu, error)) {
        return NULL;
    }
    const size_t controller_offset = aligned(sizeof(jungle_board) + design->circuit->state_size);
    const size_t front_offset =
        controller_offset + (design->controller ? aligned(design->controller->state_size) : 0);
    const bool has_front = design->circuit->front && chosen.signal == JUNGLE_SIGNAL_IF;
    const size_t picture_offset = front_offset + (has_front ? sizeof(front_runner) : 0);
    const size_t size =
        picture_offset +
        (design->circuit->picture_size ? aligned(design->circuit->picture_size(&chosen)) : 0);
    jungle_board *board = allocate(size, error);
    if (!board) {
        return NULL;
    }
    memset(board, 0, size);
    board->size = size;
    board->controller_offset = controller_offset;
    board->picture_offset = picture_offset;
    board->front_offset = has_front ? front_offset : 0;
    power_on(board, design, &chosen);
    design->circuit->init(board->circuit, &board->options, board->clock);
    return board;
}

static const float *moved(const float *samples, const jungle_board *from, const jungle_board *to)
{
    const uintptr_t offset = (uintptr_t)samples - (uintptr_t)from;
    return offset < from->size ? (const float *)((const unsigned char *)to + offset) : samples;
}

jungle_board *jungle_board_copy(const jungle_board *board, jungle_error *error)
{
    if (board->running) {
        error_set(error, "the board is running; copy it between runs, not from its own callback");
        return NULL;
    }
    jungle_board *copy = allocate(board->size, error);
    if (!copy) {
        return NULL;
    }
    memcpy(copy, board, board->size);
    /* The pins still show the last span, and are the only pointers into the board. */
    for (int i = 0; i < PIN_LIMIT; i++) {
        wave *signal = &copy->pins.pin[i].signal;
        signal->samples = moved(signal->samples, board, copy);
        copy->pins.envelope[i] = (envelope_wave){0};
    }
    return copy;
}

void jungle_board_close(jungle_board *board)
{
    free(board);
}

const jungle_chip *jungle_board_chip(const jungle_board *board)
{
    return board->chip;
}

double jungle_board_clock_hz(const jungle_board *board)
{
    return board->clock.hz;
}

int64_t jungle_board_tick(const jungle_board *board)
{
    return board->tick - board->options.run_in_ticks;
}

uint8_t jungle_board_bus_address(const jungle_board *board)
{
    return board->options.bus_address;
}

/* Queues a request whose tick is still the caller's, `lead_ticks` early. */
static bool enqueue(jungle_board *board, bus_request request, int64_t lead_ticks,
                    jungle_error *error)
{
    jungle_transfer *transfer = &request.transfer;
    if (transfer->tick > LATEST_TICK) {
        return FAIL(error, "tick %" PRId64 " will never come; give an earlier time",
                    transfer->tick);
    }
    if (transfer->writer != JUNGLE_WRITER_SCRIPT && transfer->writer != JUNGLE_WRITER_LOG) {
        transfer->writer = JUNGLE_WRITER_USER;
    }
    const bool late = transfer->tick < jungle_board_tick(board) + lead_ticks;
    transfer->tick = late ? board->tick : transfer->tick - lead_ticks + board->options.run_in_ticks;
    if (!board_bus_queue(board, &request)) {
        return FAIL(
            error,
            "%d transfers are already waiting for the bus; run the board before queueing more",
            BUS_QUEUE_CAPACITY);
    }
    return true;
}

bool jungle_board_set(jungle_board *board, const char *field, int64_t value, int64_t tick,
                      jungle_writer writer, jungle_error *error)
{
    const jungle_field *found = jungle_chip_field(board->chip, field, error);
    if (!found || !jungle_field_accepts(found, value, error)) {
        return false;
    }
    const bus_request request = {
        .transfer = {.tick = tick, .writer = writer},
        .field = (int)(found - board->chip->fields),
        .value = (uint8_t)value,
    };
    return enqueue(board, request, i2c_byte_ticks(board->clock.hz, 1), error);
}

bool jungle_board_send(jungle_board *board, const jungle_transfer *transfer, jungle_error *error)
{
    if (!jungle_chip_has_map(board->chip, error)) {
        return false;
    }
    const int least = transfer->address & 1;
    if (transfer->count < least || transfer->count > JUNGLE_TRANSFER_MAX_BYTES) {
        return FAIL(error, "a %s of %d bytes cannot be made; give %d to %d",
                    least ? "read" : "write", transfer->count, least, JUNGLE_TRANSFER_MAX_BYTES);
    }
    return enqueue(board, (bus_request){.transfer = *transfer, .field = REGISTERS_WHOLE_BYTE}, 0,
                   error);
}

size_t jungle_board_pending(const jungle_board *board)
{
    const board_bus *bus = &board->bus;
    return bus->queue.count + (bus->busy && bus->current.transfer.writer != JUNGLE_WRITER_FIRMWARE);
}

size_t jungle_board_pending_by(const jungle_board *board, int64_t tick)
{
    const board_bus *bus = &board->bus;
    const int64_t by = tick < LATEST_TICK ? tick + board->options.run_in_ticks : INT64_MAX;
    const jungle_transfer *current = &bus->current.transfer;
    return bus_queue_count_by(&bus->queue, by) +
           (bus->busy && current->writer != JUNGLE_WRITER_FIRMWARE && current->tick <= by);
}

int jungle_board_field(const jungle_board *board, const jungle_field *field)
{
    return board->registers.written[field - board->chip->fields];
}

jungle_writer jungle_board_writer(const jungle_board *board, const jungle_field *field)
{
    return board->registers.writer[field - board->chip->fields];
}

int jungle_board_status(const jungle_board *board, const jungle_field *field)
{
    if (field == board->design.bus->power_on_flag) {
        return !board->bus.status_was_read;
    }
    return board->design.circuit->status(board->circuit, (int)(field - board->chip->status));
}

jungle_reception jungle_board_reception(const jungle_board *board)
{
    return board->design.circuit->reception(board->circuit);
}

jungle_scan jungle_board_scan(const jungle_board *board)
{
    const circuit_class *circuit = board->design.circuit;
    jungle_scan scan = circuit->scan ? circuit->scan(board->circuit) : (jungle_scan){0};
    scan.zero_h_tick -= (double)board->options.run_in_ticks;
    return scan;
}
