/* Finding a chip's board by name, and opening it with its firmware. */
#include "models/board_class.h"
#include "models/firmware/controller.h"
#include "sim/board_state.h"
#include "sim/error.h"
#include "sim/spelling.h"

#include <stdio.h>

enum {
    NAME_LIST_BYTES = 256
};

const jungle_chip *jungle_chip_at(size_t index)
{
    for (size_t i = 0; board_catalogue[i]; i++) {
        if (i == index) {
            return board_catalogue[i]->circuit->chip;
        }
    }
    return NULL;
}

static void list_chips(char list[NAME_LIST_BYTES], bool only_with_if)
{
    list[0] = '\0';
    for (size_t i = 0; jungle_chip_at(i); i++) {
        const jungle_chip *chip = jungle_chip_at(i);
        const size_t used = strlen(list);
        if (chip->takes_if || !only_with_if) {
            (void)snprintf(list + used, NAME_LIST_BYTES - used, "%s%s", used ? ", " : "",
                           chip->name);
        }
    }
}

static const board_class *find_board(const char *name, jungle_error *error)
{
    suggestion search = {.typed = name};
    for (size_t i = 0; board_catalogue[i]; i++) {
        if (!name || name_matches(name, jungle_chip_at(i)->name)) {
            return board_catalogue[i];
        }
        suggestion_offer(&search, jungle_chip_at(i)->name);
    }
    char list[NAME_LIST_BYTES];
    list_chips(list, false);
    error_set(error, "there is no chip '%.80s'; the nearest is '%s', out of %s", name ? name : "",
              search.nearest ? search.nearest : "", list);
    return NULL;
}

const jungle_chip *jungle_chip_find(const char *name, jungle_error *error)
{
    const board_class *board = find_board(name, error);
    return board ? board->circuit->chip : NULL;
}

jungle_board *board_class_open(const board_class *board, const jungle_board_options *options,
                               jungle_error *error)
{
    const jungle_chip *chip = board->circuit->chip;
    if (options->signal == JUNGLE_SIGNAL_IF && !chip->takes_if) {
        char list[NAME_LIST_BYTES];
        list_chips(list, true);
        error_set(error, "the %s has no IF stage; give it baseband video, or choose one of %s",
                  chip->name, list);
        return NULL;
    }
    const board_design design = {
        .circuit = board->circuit,
        .bus = board->bus,
        .controller = board->decide ? &firmware_controller : NULL,
        .program = &board->decide,
    };
    return board_create(&design, options, error);
}

jungle_board *jungle_board_open(const jungle_board_options *options, jungle_error *error)
{
    static const jungle_board_options defaults;
    options = options ? options : &defaults;
    const board_class *board = find_board(options->chip, error);
    return board ? board_class_open(board, options, error) : NULL;
}

size_t jungle_chip_writes(const jungle_chip *chip, const jungle_transfer *transfer,
                          jungle_register_write writes[JUNGLE_TRANSFER_MAX_BYTES])
{
    const board_class *board = find_board(chip->name, NULL);
    if (!board || !chip->bus_address || transfer->address & 1) {
        return 0;
    }
    write_cursor cursor = {0};
    size_t count = 0;
    for (int i = 0; i < transfer->count && i < JUNGLE_TRANSFER_MAX_BYTES; i++) {
        uint8_t subaddress = 0;
        if (write_cursor_take(&cursor, board->bus, transfer->bytes[i], &subaddress)) {
            writes[count++] = (jungle_register_write){subaddress, transfer->bytes[i]};
        }
    }
    return count;
}
