#include "sim/array.h"
#include "tests/sim/toy_board.h"

enum {
    TICKS = 2 * TOY_MS
};

typedef struct {
    float out[TICKS], scl[TICKS], sda[TICKS];
} recording;

static float input[TICKS], filter[TICKS];

static jungle_board *open_busy_board(void)
{
    for (int i = 0; i < TICKS; i++) {
        input[i] = (float)(i * 37 % 101) / 101;
        filter[i] = (float)(i % 13);
    }
    jungle_board *board = toy_open(&toy_latching, (jungle_board_options){0});
    toy_set(board, "offset", 2, 20001);
    toy_set(board, "gain", 3, 45003);
    return board;
}

/* The filter pin is driven during the second half. */
static void record(jungle_board *board, recording *into, size_t from, size_t to, size_t block,
                   size_t probes)
{
    while (from < to) {
        const size_t end = from < TICKS / 2 && to > TICKS / 2 ? TICKS / 2 : to;
        const size_t count = end - from < block ? end - from : block;
        const jungle_io io = {
            .signal = {input + from},
            .drives = &(jungle_drive){.pin = TOY_PIN_FILTER, .samples = filter + from},
            .drive_count = from >= TICKS / 2,
            .probes = (jungle_probe[]){{TOY_PIN_OUT, into->out + from, NULL},
                                       {TOY_PIN_SCL, into->scl + from, NULL},
                                       {TOY_PIN_SDA, into->sda + from, NULL}},
            .probe_count = probes,
        };
        assert_true(jungle_board_run(board, &io, count, NULL));
        from += count;
    }
}

static void output_does_not_depend_on_blocks_or_probes(void **state)
{
    (void)state;
    static recording whole, cut;
    static const size_t blocks[] = {TICKS, 1, 7, 1023, 1728};
    for (size_t i = 0; i < 2 * COUNT_OF(blocks); i++) {
        jungle_board *board = open_busy_board();
        record(board, i ? &cut : &whole, 0, TICKS, blocks[i / 2], i % 2 ? 1 : 3);
        jungle_board_close(board);
        if (i > 1) {
            assert_memory_equal(&whole, &cut, sizeof whole);
        }
    }
    const int last_update = TICKS / TOY_LINE_TICKS * TOY_LINE_TICKS;
    assert_near(whole.out[TICKS - 1], 3 * input[TICKS - 1] + 2 + filter[last_update - 1], 1e-5);
}

static void a_copy_made_in_mid_transfer_runs_on_alike(void **state)
{
    (void)state;
    static recording original, copied;
    jungle_board *board = open_busy_board();
    record(board, &original, 0, 17000, TICKS, 3);
    copied = original;
    jungle_board *copy = jungle_board_copy(board, NULL);
    record(board, &original, 17000, TICKS, TICKS, 3);
    jungle_board_close(board);
    record(copy, &copied, 17000, TICKS, 333, 3);
    jungle_board_close(copy);
    assert_memory_equal(&original, &copied, sizeof original);
}

static void a_hold_loads_a_filter_until_it_is_released(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_plain, (jungle_board_options){.bare = true});
    assert_true(jungle_board_hold(board, TOY_PIN_FILTER, 4, 3000, NULL));
    assert_near(toy_probe(board, TOY_PIN_FILTER, 1)[0], 1, 1e-6);
    assert_true(jungle_board_hold(board, TOY_PIN_IN, 2, 0, NULL));
    assert_near(toy_probe(board, TOY_PIN_IN, 1)[0], 2, 0);
    jungle_board_release(board, TOY_PIN_IN);
    assert_near(toy_probe(board, TOY_PIN_IN, 1)[0], 0, 0);
    assert_near(toy_probe(board, TOY_PIN_CONFIGURED, 1)[0], 3, 0);
    jungle_board_close(board);
}

static void wild_samples_are_tamed(void **state)
{
    (void)state;
    const float wild[] = {NAN, INFINITY, 1e30f, 0.5f};
    float in[4], re[4], im[4];
    jungle_board *board = toy_open(&toy_plain, (jungle_board_options){0});
    const jungle_io io = {
        .signal = {wild},
        .drives = &(jungle_drive){TOY_PIN_IF, NULL, wild, 38.9e6},
        .drive_count = 1,
        .probes = (jungle_probe[]){{TOY_PIN_IN, in, NULL}, {TOY_PIN_IF, re, im}},
        .probe_count = 2,
    };
    assert_true(jungle_board_run(board, &io, 4, NULL));
    assert_memory_equal(in, ((float[]){0, 0, 100, 0.5f}), sizeof in);
    assert_memory_equal(im, in, sizeof in);
    assert_memory_equal(re, (float[4]){0}, sizeof re);
    jungle_board_close(board);
}

static void misuse_is_refused(void **state)
{
    (void)state;
    jungle_error error;
    static const jungle_board_options bad[] = {
        {.clock_hz = 1e6},
        {.clock_hz = NAN},
        {.bus_address = 0x45},
        {.run_in_ticks = -1},
        {.signal = JUNGLE_SIGNAL_IF},
        {.picture = 9},
        {.reserved.words[7] = 1},
    };
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_null(board_class_open(&toy_plain, &bad[i], &error));
        assert_non_null(strstr(error.message, "; "));
    }
    assert_null(jungle_board_open(&(jungle_board_options){.chip = "z80"}, &error));
    jungle_board *board = toy_open(&toy_plain, (jungle_board_options){.run_in_ticks = 5});
    const jungle_io io = {.drives = &(jungle_drive){.pin = TOY_PIN_OUT}, .drive_count = 1};
    assert_false(jungle_board_run(board, &io, 10, &error));
    assert_non_null(strstr(error.message, "is an output"));
    assert_false(jungle_board_run(board, &(jungle_io){.reserved.words[0] = 1}, 10, &error));
    assert_non_null(strstr(error.message, "later library"));
    assert_int_equal(jungle_board_tick(board), -5);
    assert_false(jungle_board_hold(board, 200, 1, 0, &error));
    assert_false(jungle_board_hold(board, TOY_PIN_IN, NAN, 0, &error));
    jungle_board_close(board);
}

/* Holds every chip of the catalogue to the rules that the engine relies on. */
static void tables_are_consistent(void **state)
{
    (void)state;
    for (size_t c = 0; jungle_chip_at(c); c++) {
        const jungle_chip *chip = jungle_chip_at(c);
        uint8_t used[256] = {0};
        char text[100];
        for (size_t i = 0; i < chip->field_count; i++) {
            const jungle_field *field = &chip->fields[i];
            const field_place place = registers_place(chip, chip->fields, i);
            assert_ptr_equal(jungle_chip_field(chip, field->name, NULL), field);
            assert_int_equal(used[place.address] & place.mask << place.shift, 0);
            used[place.address] |= (uint8_t)(place.mask << place.shift);
            assert_true(jungle_field_accepts(field, field->reset, NULL));
            assert_false(jungle_field_meaning(field, place.mask + 1, text, sizeof text));
        }
        for (size_t i = 1; i < chip->pin_count; i++) {
            assert_true(chip->pins[i].number > chip->pins[i - 1].number);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(output_does_not_depend_on_blocks_or_probes),
        cmocka_unit_test(a_copy_made_in_mid_transfer_runs_on_alike),
        cmocka_unit_test(a_hold_loads_a_filter_until_it_is_released),
        cmocka_unit_test(wild_samples_are_tamed),
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(tables_are_consistent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
