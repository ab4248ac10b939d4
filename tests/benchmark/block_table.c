#include "tests/benchmark/block_table.h"

#include "sim/array.h"
#include "tests/benchmark/blocks.h"
#include "tests/benchmark/inputs.h"

#include <stdio.h>

enum {
    MOST_COLUMNS = 32,
    LEAST_FRAMES = 3,
    MOST_FRAMES = 50
};

typedef struct {
    const char *title;
    const benchmark_input *input; /* NULL for the viewer's own transmission */
    const char *chip;
    jungle_picture picture;
    double ns_a_tick[BLOCK_COUNT];
} column;

static size_t list_columns(column columns[MOST_COLUMNS])
{
    static const column FIRST[] = {
        {.title = "pal", .input = &INPUT_PAL},
        {.title = "secam", .input = &INPUT_SECAM},
        {.title = "if", .input = &INPUT_CHANNEL},
        {.title = "viewer", .picture = JUNGLE_PICTURE_TUBE},
    };
    size_t count = 0;
    for (; count < COUNT_OF(FIRST); count++) {
        columns[count] = FIRST[count];
    }
    for (size_t i = 1; jungle_chip_at(i) && count < MOST_COLUMNS; i++) {
        const char *name = jungle_chip_at(i)->name;
        columns[count++] = (column){.title = name, .input = &INPUT_PAL, .chip = name};
    }
    return count;
}

static bool time_column(column *run, const char *scratch, int64_t frames, jungle_error *error)
{
    jungle_player_options options = {
        .source = {.input = INPUT_VIEWER},
        .board = {.chip = run->chip, .picture = run->picture},
        .frames = frames,
    };
    if (run->input) {
        const bool modulated = run->input == &INPUT_CHANNEL;
        options.source = (jungle_source_options){
            .input = scratch,
            .format = modulated ? "cs16" : "s16",
            .rate_hz = run->input->rate_hz,
            .system = modulated ? JUNGLE_SYSTEM_B : options.source.system,
        };
    }
    return (!run->input || input_write(run->input, scratch, frames, error)) &&
           blocks_time(&options, run->ns_a_tick, error);
}

static void print_columns(const column *columns, size_t count)
{
    double totals[MOST_COLUMNS] = {0};
    printf("\n| Nanoseconds a tick |");
    for (size_t c = 0; c < count; c++) {
        printf(" %s |", columns[c].title);
    }
    printf("\n|---|");
    for (size_t c = 0; c < count; c++) {
        printf("--:|");
    }
    for (block row = 0; row < BLOCK_COUNT; row++) {
        printf("\n| %s |", block_name(row));
        for (size_t c = 0; c < count; c++) {
            const double cost_ns = columns[c].ns_a_tick[row];
            printf(cost_ns > 0 ? " %.2f |" : " |", cost_ns);
            totals[c] += cost_ns;
        }
    }
    printf("\n| total |");
    for (size_t c = 0; c < count; c++) {
        printf(" %.2f |", totals[c]);
    }
    printf("\n");
}

bool block_table_print(const char *scratch, int64_t frames, jungle_error *error)
{
    column columns[MOST_COLUMNS];
    const size_t count = list_columns(columns);
    frames = frames < LEAST_FRAMES ? LEAST_FRAMES : frames > MOST_FRAMES ? MOST_FRAMES : frames;
    for (size_t c = 0; c < count; c++) {
        if (!time_column(&columns[c], scratch, frames, error)) {
            return false;
        }
    }
    print_columns(columns, count);
    return true;
}
