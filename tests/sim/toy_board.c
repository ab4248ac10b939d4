#include "tests/sim/toy_board.h"

#include "sim/array.h"

enum {
    OFFSET,
    MUTE,
    GAIN,
    MODE,
    TRIM
};

enum {
    STATUS_POR,
    STATUS_MODE,
    STATUS_GLITCH
};

static const jungle_field fields[] = {
    {"offset", "toy", 0, 7, 0, 0, "Volts added", NULL},
    {"mute", "toy", 1, 7, 7, 1, "Mute", "off|on"},
    {"gain", "toy", 1, 6, 0, 0, "Gain", NULL},
    {"mode", "toy", 2, 5, 4, 0, "Shown in the status", "a|b|c|d"},
    {"trim", "toy", 2, 3, 0, 8, "Does nothing", NULL},
};

static const jungle_field status[] = {
    {"por", "toy", 0, 7, 7, 0, "Power-on", NULL},
    {"mode", "toy", 0, 2, 1, 0, "As written", NULL},
    {"glitch", "toy", 1, 0, 0, 0, "Latched", NULL},
};

static const jungle_pin pins[] = {
    {TOY_PIN_IN, "in", JUNGLE_PIN_INPUT, JUNGLE_UNIT_VOLTS, JUNGLE_USE_VIDEO_IN, ""},
    {TOY_PIN_OUT, "out", JUNGLE_PIN_OUTPUT, JUNGLE_UNIT_VOLTS, JUNGLE_USE_RED, ""},
    {TOY_PIN_FILTER, "filter", JUNGLE_PIN_FILTER, JUNGLE_UNIT_VOLTS, JUNGLE_USE_OTHER, ""},
    {TOY_PIN_SCL, "scl", JUNGLE_PIN_INPUT, JUNGLE_UNIT_VOLTS, JUNGLE_USE_SCL, ""},
    {TOY_PIN_SDA, "sda", JUNGLE_PIN_BOTH, JUNGLE_UNIT_VOLTS, JUNGLE_USE_SDA, ""},
    {TOY_PIN_CONFIGURED, "configured", JUNGLE_PIN_OUTPUT, JUNGLE_UNIT_VOLTS, JUNGLE_USE_OTHER, ""},
    {TOY_PIN_SPANS, "spans", JUNGLE_PIN_OUTPUT, JUNGLE_UNIT_VOLTS, JUNGLE_USE_OTHER, ""},
    {TOY_PIN_IF, "if", JUNGLE_PIN_INPUT, JUNGLE_UNIT_ENVELOPE, JUNGLE_USE_IF_IN, ""},
};

#define TABLES                                                                                     \
    .fields = fields, .field_count = COUNT_OF(fields), .status = status,                           \
    .status_count = COUNT_OF(status), .pins = pins, .pin_count = COUNT_OF(pins)

static const jungle_chip mapped_chip = {.name = "toy", .bus_address = TOY_ADDRESS, TABLES};
static const jungle_chip unmapped_chip = {.name = "toy", TABLES};

typedef struct {
    float gain, offset, last_input, filter_v;
    int mode, configured, spans;
    bool glitch;
} toy_state;

static void init(void *state, const jungle_board_options *options, sample_clock clock)
{
    (void)state, (void)options, (void)clock;
}

static void configure(void *state, const circuit_port *port)
{
    toy_state *toy = state;
    toy->gain = port->field[MUTE] ? 0 : (float)port->field[GAIN];
    toy->offset = port->field[OFFSET];
    toy->mode = port->field[MODE];
    toy->configured++;
}

static circuit_schedule update(void *state, const circuit_port *port)
{
    toy_state *toy = state;
    const bool flyback = port->tick > 0 && port->tick % TOY_FIELD_TICKS == 0;
    toy->filter_v =
        (float)pin_loaded(port->pins, TOY_PIN_FILTER, toy->filter_v + toy->last_input / 64, 1000);
    toy->glitch |= flyback;
    return (circuit_schedule){port->tick + TOY_LINE_TICKS, flyback};
}

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    toy_state *toy = state;
    pin_feed(port->pins, TOY_PIN_IN, signal[0]);
    const float *in =
        wave_samples(pin_read(port->pins, TOY_PIN_IN), now, &port->pins->room[TOY_PIN_IN]);
    now->samples->scale(pin_output(port->pins, TOY_PIN_OUT), in, toy->gain,
                        toy->offset + toy->filter_v, now->count);
    toy->last_input = in[now->count - 1];
    pin_put(port->pins, TOY_PIN_FILTER, wave_level(toy->filter_v));
    pin_put(port->pins, TOY_PIN_CONFIGURED, wave_level(toy->configured));
    pin_put(port->pins, TOY_PIN_SPANS, wave_level(++toy->spans));
}

static void flush(void *state, const circuit_port *port)
{
    (void)state, (void)port;
}

static int status_of(const void *state, int index)
{
    const toy_state *toy = state;
    return index == STATUS_MODE ? toy->mode : toy->glitch;
}

static void status_read(void *state, int index)
{
    toy_state *toy = state;
    toy->glitch &= index != STATUS_GLITCH;
}

static jungle_reception reception(const void *state)
{
    (void)state;
    return (jungle_reception){.field_hz = 50};
}

static void decide(const firmware_poll *poll)
{
    static const firmware_setting neutral[] = {{MUTE, 0}, {GAIN, 1}};
    firmware_want(poll, neutral, COUNT_OF(neutral));
    poll->wanted[TRIM] = poll->status[STATUS_MODE];
}

#define METHODS                                                                                    \
    .state_size = sizeof(toy_state), .init = init, .configure = configure, .update = update,       \
    .run = run, .flush = flush, .status = status_of, .status_read = status_read,                   \
    .reception = reception

static const circuit_class mapped = {.chip = &mapped_chip, METHODS};
static const circuit_class unmapped = {.chip = &unmapped_chip, METHODS};
static const bus_dialect pairs = {0x80, true, 0, &status[STATUS_POR]};
static const bus_dialect latching = {0x20, false, 1, &status[STATUS_POR]};
static const bus_dialect unknown = {0};

const board_class toy_plain = {&mapped, &pairs, decide};
const board_class toy_latching = {&mapped, &latching, decide};
const board_class toy_unmapped = {&unmapped, &unknown, decide};

jungle_board *toy_open(const board_class *toy, jungle_board_options options)
{
    jungle_board *board = board_class_open(toy, &options, NULL);
    assert_non_null(board);
    return board;
}

void toy_run(jungle_board *board, size_t ticks)
{
    assert_true(jungle_board_run(board, NULL, ticks, NULL));
}

void toy_set(jungle_board *board, const char *field, int value, int64_t tick)
{
    assert_true(jungle_board_set(board, field, value, tick, JUNGLE_WRITER_USER, NULL));
}

int toy_field(const jungle_board *board, const char *name)
{
    return jungle_board_field(board, jungle_chip_field(jungle_board_chip(board), name, NULL));
}

jungle_writer toy_writer(const jungle_board *board, const char *name)
{
    return jungle_board_writer(board, jungle_chip_field(jungle_board_chip(board), name, NULL));
}

const float *toy_probe(jungle_board *board, int pin, size_t ticks)
{
    static float values[4 * TOY_MS];
    assert_true(ticks <= COUNT_OF(values));
    const jungle_io io = {.probes = &(jungle_probe){pin, values, NULL}, .probe_count = 1};
    assert_true(jungle_board_run(board, &io, ticks, NULL));
    return values;
}

static void keep_transfer(void *context, const jungle_transfer *transfer)
{
    if (transfer->writer != JUNGLE_WRITER_FIRMWARE) {
        *(jungle_transfer *)context = *transfer;
    }
}

jungle_transfer toy_transfer(jungle_board *board, jungle_transfer transfer)
{
    transfer.tick = JUNGLE_NOW;
    assert_true(jungle_board_send(board, &transfer, NULL));
    const jungle_io io = {.context = &transfer, .on_transfer = keep_transfer};
    while (jungle_board_pending(board)) {
        assert_true(jungle_board_run(board, &io, 1000, NULL));
    }
    return transfer;
}
