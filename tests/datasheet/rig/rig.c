/* Rigs: their lives, and what is connected to their pins and bus. */
#include "tests/datasheet/rig/state.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *default_chip;
static rig *newest;
static int rigs_made;

static rig *enlist(rig *r)
{
    r->older = newest;
    r->serial = rigs_made++;
    newest = r;
    return r;
}

static void *duplicate(const void *memory, size_t size)
{
    return size > 0 ? memcpy(allocate(size), memory, size) : NULL;
}

void rigs_use_chip(const char *name)
{
    default_chip = name;
}

rig *rig_open(jungle_board_options options)
{
    options.chip = options.chip ? options.chip : default_chip;
    options.bare = true;
    options.picture = JUNGLE_PICTURE_NONE;
    options.run_in_ticks = 0;
    jungle_error error;
    rig *r = allocate(sizeof *r);
    r->board = jungle_board_open(&options, &error);
    if (!r->board) {
        fatal("%s", error.message);
    }
    r->socket_takes_if = options.signal == JUNGLE_SIGNAL_IF;
    r->now.clock_hz = jungle_board_clock_hz(r->board);
    scan(r, LINE_625_HZ, 312.5);
    return enlist(r);
}

rig *rig_copy(const rig *r)
{
    jungle_error error;
    rig *copy = duplicate(r, sizeof *r);
    copy->setup = NULL;
    copy->recordings = NULL;
    copy->board = jungle_board_copy(r->board, &error);
    if (!copy->board) {
        fatal("%s", error.message);
    }
    for (int i = 0; i < MOST_SOURCES; i++) {
        copy->sources[i].state = duplicate(r->sources[i].state, r->sources[i].size);
    }
    return enlist(copy);
}

rig *settled(rig_setup *setup)
{
    for (const rig *r = newest; r; r = r->older) {
        if (r->setup == setup) {
            return rig_copy(r);
        }
    }
    rig *original = setup();
    original->setup = setup;
    return rig_copy(original);
}

void rig_close(rig *r)
{
    rig **link = &newest;
    while (*link != r) {
        link = &(*link)->older;
    }
    *link = r->older;
    while (r->recordings) {
        recording *older = r->recordings->older;
        free(r->recordings);
        r->recordings = older;
    }
    for (int i = 0; i < MOST_SOURCES; i++) {
        free(r->sources[i].state);
    }
    jungle_board_close(r->board);
    free(r);
}

int rigs_mark(void)
{
    return rigs_made;
}

void rigs_close_since(int mark)
{
    for (rig *r = newest; r && r->serial >= mark;) {
        rig *older = r->older;
        if (!r->setup) {
            rig_close(r);
        }
        r = older;
    }
}

void rigs_close_all(void)
{
    while (newest) {
        rig_close(newest);
    }
}

jungle_board *rig_board(rig *r)
{
    return r->board;
}

static void await_bus(rig *r)
{
    for (int lines = 0; jungle_board_pending(r->board) > 0; lines++) {
        if (lines > 10000) {
            fatal("a transfer never ended; release SCL and SDA before using the bus");
        }
        run_lines(r, 1);
    }
}

void set(rig *r, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char *rest = NULL;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *equals = strchr(word, '=');
        char *end = NULL;
        const long value = equals ? strtol(equals + 1, &end, 0) : 0;
        if (!equals || end == equals + 1 || *end != '\0') {
            fatal("cannot set '%s'; write FIELD=VALUE", word);
        }
        *equals = '\0';
        jungle_error error;
        if (!jungle_board_set(r->board, word, value, JUNGLE_NOW, JUNGLE_WRITER_USER, &error)) {
            fatal("%s", error.message);
        }
    }
    await_bus(r);
}

jungle_transfer exchange(rig *r, jungle_transfer transfer)
{
    jungle_error error;
    transfer.tick = JUNGLE_NOW;
    transfer.writer = JUNGLE_WRITER_USER;
    if (!jungle_board_send(r->board, &transfer, &error)) {
        fatal("%s", error.message);
    }
    await_bus(r);
    return r->last_transfer;
}

int status(rig *r, const char *field)
{
    jungle_error error;
    const jungle_chip *chip = jungle_board_chip(r->board);
    const jungle_field *wanted = jungle_chip_status(chip, field, &error);
    if (!wanted) {
        fatal("%s", error.message);
    }
    if (chip->bus_address == 0) {
        /* Without a bus map, status is read by name as fields are written by name. */
        return jungle_board_status(r->board, wanted);
    }
    const jungle_transfer read =
        exchange(r, (jungle_transfer){.address = (uint8_t)(chip->bus_address | 1),
                                      .count = (uint8_t)(wanted->address + 1)});
    if (!read.acknowledged) {
        fatal("the %s did not acknowledge a status read; check its bus address", chip->name);
    }
    return jungle_field_extract(wanted, read.bytes[wanted->address]);
}

static source *source_on(rig *r, int pin)
{
    for (int i = 0; i < MOST_SOURCES; i++) {
        if (r->sources[i].fill && r->sources[i].pin == pin) {
            return &r->sources[i];
        }
    }
    return NULL;
}

static void unplug(rig *r, int pin)
{
    source *old = source_on(r, pin);
    if (old) {
        free(old->state);
        *old = (source){0};
    }
}

void release(rig *r, int pin)
{
    unplug(r, pin);
    if (pin != SOCKET) {
        jungle_board_release(r->board, pin);
    }
}

void hold_through(rig *r, int pin, double level, double ohms)
{
    jungle_error error;
    unplug(r, pin);
    if (!jungle_board_hold(r->board, pin, level, ohms, &error)) {
        fatal("%s", error.message);
    }
}

void hold(rig *r, int pin, double level)
{
    hold_through(r, pin, level, 0);
}

static bool takes_envelope(const rig *r, int pin)
{
    if (pin == SOCKET) {
        return r->socket_takes_if;
    }
    jungle_error error;
    const jungle_pin *found = jungle_chip_pin(jungle_board_chip(r->board), pin, &error);
    if (!found) {
        fatal("%s", error.message);
    }
    return found->unit == JUNGLE_UNIT_ENVELOPE;
}

void feed_from(rig *r, int pin, generator *fill, const void *state, size_t size, double center_hz)
{
    const source fresh = {pin,      fill, duplicate(state, size), size, takes_envelope(r, pin),
                          center_hz};
    release(r, pin);
    for (int i = 0; i < MOST_SOURCES; i++) {
        if (!r->sources[i].fill) {
            r->sources[i] = fresh;
            return;
        }
    }
    fatal("a rig has only %d generators; release a pin before feeding pin %d", MOST_SOURCES, pin);
}

void *fed_state(rig *r, int pin, generator *fill)
{
    const source *found = source_on(r, pin);
    return found && found->fill == fill ? found->state : NULL;
}
