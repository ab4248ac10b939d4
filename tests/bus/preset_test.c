#include "frontends/presets/preset.h"
#include "sim/array.h"
#include "tests/sim/toy_board.h"

#define HEAD "jungle-preset 1\nchip = toy\n"

static bool parse(preset *result, const char *text, jungle_error *error)
{
    text_reader *reader = text_open_memory(text, strlen(text), "p", NULL);
    const bool ok = preset_parse(result, reader, toy_plain.circuit->chip, error);
    text_close(reader);
    return ok;
}

static void what_is_printed_is_read_back(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_plain, (jungle_board_options){0});
    toy_set(board, "offset", 200, JUNGLE_NOW);
    toy_set(board, "mode", 3, JUNGLE_NOW);
    toy_run(board, 5 * TOY_MS);
    char text[1000];
    FILE *out = fmemopen(text, sizeof text, "w");
    preset_print(out, board);
    assert_int_equal(fclose(out), 0);
    preset read;
    assert_true(parse(&read, text, NULL));
    assert_int_equal(read.count, jungle_board_chip(board)->field_count);
    for (size_t i = 0; i < read.count; i++) {
        assert_int_equal(read.settings[i].value, jungle_board_field(board, read.settings[i].field));
    }
    assert_non_null(strstr(text, "# user: d\n"));
    jungle_board_close(board);
}

static void typed_presets_are_understood(void **state)
{
    (void)state;
    preset read;
    assert_true(parse(
        &read, "\xEF\xBB\xBF# mine\r\njungle-preset 1\r\nChip=TOY\r\n\r\n\tGAIN=0x10 # high\r\n",
        NULL));
    assert_int_equal(read.count, 1);
    assert_int_equal(read.settings[0].value, 16);
}

static void malformed_presets_are_refused_with_their_line(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "p is empty"},
        {"gain = 1\n", "p:1: this is no preset"},
        {"jungle-preset 2\n", "p:1: preset version 2"},
        {"jungle-preset 1\ngain = 1\n", "p:2: the chip is not named"},
        {"jungle-preset 1\nchip = tb1261f\n", "p:2: this preset is for the tb1261f"},
        {HEAD "gain 1\n", "p:3: 'gain 1' has no '='"},
        {HEAD "gian = 1\n", "p:3: the toy has no field 'gian'"},
        {HEAD "gain = 128\n", "p:3: 128 does not fit"},
        {HEAD "gain = 1.5\n", "p:3: '1.5' is no value"},
        {HEAD "gain = 1\n\ngain = 2\n", "p:5: gain is set twice"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        preset read;
        jungle_error error;
        assert_false(parse(&read, cases[i][0], &error));
        if (strncmp(error.message, cases[i][1], strlen(cases[i][1])) != 0) {
            fail_msg("case %zu gave \"%s\"", i, error.message);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_printed_is_read_back),
        cmocka_unit_test(typed_presets_are_understood),
        cmocka_unit_test(malformed_presets_are_refused_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
