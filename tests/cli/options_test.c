/* The option parser, and what the program says about its own use. */
#include "frontends/cli/command.h"
#include "frontends/cli/numbers.h"
#include "frontends/cli/play.h"
#include "frontends/writers/video.h"
#include "sim/array.h"
#include "tests/support/manual.h"
#include "tests/support/shell.h"

static const option_use USES[] = {{&INPUT_OPTIONS, 0}, {&BOARD_OPTIONS, 0}, {0}};

static void numbers_and_times_are_exact(void **state)
{
    (void)state;
    double value = 0;
    int64_t whole = 0;
    assert_true(parse_number("17.734475M", &value, NULL) && value == 17734475);
    assert_true(parse_number("-300k", &value, NULL) && value == -3e5);
    assert_true(parse_integer("0x7f", &whole, NULL) && whole == 127);
    assert_true(parse_time("64us", &value, NULL) && value == 64e-6);
    assert_true(parse_time("2", &value, NULL) && value == 2);
    static const char *const bad[] = {"", "nan", "inf", "1e999", "12x", "14,318", "0x", "1.2.3"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(parse_number(bad[i], &value, NULL));
    }
    assert_false(parse_integer("1.5", &whole, NULL));
    assert_false(parse_time("5M", &value, NULL));
}

static void options_and_operands_may_mix(void **state)
{
    (void)state;
    const char *words[] = {"--rate=40M", "in",        "--carrier", "-1.25M", "--system",
                           "L1",         "--address", "0x5d",      "--set",  "a=1",
                           "--set=b=2",  "-",         "--",        "--cold"};
    word_list list = {words, COUNT_OF(words)};
    play_settings settings = {0};
    assert_true(options_parse(USES, &settings, &list, false, NULL));
    const jungle_source_options *source = &settings.player.source;
    assert_true(source->rate_hz == 40e6 && source->carrier_given && source->carrier_hz == -1.25e6);
    assert_int_equal(source->system, JUNGLE_SYSTEM_L1);
    assert_false(source->cold);
    assert_int_equal(settings.player.board.bus_address, 0xBA);
    assert_int_equal(settings.sets.count, 2);
    assert_string_equal(settings.sets.at[1], "b=2");
    assert_int_equal(list.count, 3);
    assert_string_equal(words[0], "in");
    assert_string_equal(words[2], "--cold");
}

static void only_a_counter_in_a_name_is_special(void **state)
{
    (void)state;
    char path[PATH_MAX];
    assert_true(video_numbered_path("100%d/%s %n-%04d.png", 7, path));
    assert_string_equal(path, "100%d/%s %n-0007.png");
    assert_false(video_numbered_path("50%done.png", 7, path));
}

static void mistakes_get_the_nearest_match(void **state)
{
    (void)state;
    shell_refused("'decode'", "jungle decoed x");
    shell_refused("--frames", "jungle decode gen:bars --frame 1");
    shell_refused("mean --help", "jungle decode --hlep");
    shell_refused("mean --version", "jungle --verison");
    shell_refused("'r_out'", "jungle decode gen:bars --probe r_outt=red.wav");
    shell_refused("tb1261f", "jungle decode gen:bars --chip tb1261");
    shell_refused("bright", "jungle decode gen:bars --set brightness=1");
    shell_refused("raster|tube", "jungle decode gen:bars --picture crt");
    shell_refused("lacks its value", "jungle decode gen:bars --rate");
    shell_refused("takes no value", "jungle decode gen:bars --cold=1");
    shell_refused("out of range", "jungle decode gen:bars --clock 1M");
    shell_refused("missing", "jungle decode");
    shell_refused("too many", "jungle decode a b");
}

static void every_command_has_help_that_fits_a_terminal(void **state)
{
    (void)state;
    assert_contains(shell_ok("jungle --version").out, jungle_version());
    for (const command *const *each = COMMANDS; *each; each++) {
        assert_contains(shell_ok("jungle --help").out, (*each)->name);
        if (!(*each)->missing) {
            assert_contains(shell_ok("jungle %s --help", (*each)->name).out, "Examples:");
            shell_ok("! jungle help %s | grep -v 'jungle ' | grep '.\\{81\\}'", (*each)->name);
        }
    }
}

static void chips_lists_the_tables(void **state)
{
    (void)state;
    for (size_t i = 0; jungle_chip_at(i); i++) {
        const jungle_chip *chip = jungle_chip_at(i);
        assert_contains(shell_ok("jungle chips").out, chip->name);
        const char *text = shell_ok("jungle chips %s", chip->name).out;
        for (size_t f = 0; f < chip->field_count; f++) {
            assert_contains(text, chip->fields[f].name);
        }
        shell_ok("jungle chips %s --json | jq -e '(.fields | length) == %zu and (.pins | length) "
                 "== %zu'",
                 chip->name, chip->field_count, chip->pin_count);
    }
}

static void the_manual_names_every_option_and_its_examples_run(void **state)
{
    (void)state;
    shell_ok("for option in $(jungle decode --help | grep -o -- '--[a-z0-9-]*' | sort -u); do "
             "grep -q -- \"$option\" \"$SOURCE/docs/command-line.md\" || { echo $option; exit 1; "
             "}; done");
    assert_true(manual_run("command-line.md", "sh", "bash -e -o pipefail") > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_and_times_are_exact),
        cmocka_unit_test(options_and_operands_may_mix),
        cmocka_unit_test(only_a_counter_in_a_name_is_special),
        cmocka_unit_test(mistakes_get_the_nearest_match),
        cmocka_unit_test(every_command_has_help_that_fits_a_terminal),
        cmocka_unit_test(chips_lists_the_tables),
        cmocka_unit_test(the_manual_names_every_option_and_its_examples_run)};
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
