/* The example scripts, and those of the manual. */
#include "tests/support/manual.h"
#include "tests/support/shell.h"

#include <stdlib.h>
#include <string.h>

#define EXAMPLE "jungle run $SOURCE/examples/"

static double number_after(const char *text, const char *words)
{
    assert_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

static void transfer_curve(void **state)
{
    (void)state;
    const char *csv = shell_ok(EXAMPLE "transfer_curve.lua bright 64").out;
    assert_int_equal(count_lines(csv), 4);
    assert_near(number_after(csv, "\n64,"), 2.4, 0.1);
    assert_near(number_after(csv, "\n127,"), 3.4, 0.1);
}

static void white_balance(void **state)
{
    (void)state;
    const char *text = shell_ok(EXAMPLE "white_balance.lua tube.preset").out;
    /* Green is the strong gun and starts early; blue is the opposite. */
    assert_true(number_after(text, "g_cutoff =") < 128 && number_after(text, "rg_drive =") < 64);
    assert_true(number_after(text, "b_cutoff =") > 128 && number_after(text, "b_drive =") > 64);
    shell_ok("grep '^b_drive.*# script' tube.preset");
}

static void aft_search(void **state)
{
    (void)state;
    assert_near(number_after(shell_ok(EXAMPLE "aft_search.lua 471.4").out, "tuned to"), 471.4,
                0.05);
}

static void apc_pull_in(void **state)
{
    (void)state;
    const char *text = shell_ok(EXAMPLE "apc_pull_in.lua").out;
    assert_between(number_after(text, "range:"), -2500, -300);
    assert_between(number_after(text, " to"), 300, 2500);
}

static void raster_split(void **state)
{
    (void)state;
    const char *text = shell_ok(EXAMPLE "raster_split.lua").out;
    /* 36 us after 0H of line 160, less the time that the video takes to reach the output stage. */
    assert_between(number_after(text, "x ="), 35 * 13.5 - 132, 36.2 * 13.5 - 132);
    assert_near(number_after(text, "y ="), 2 * (160 - 23), 0);
}

static void every_chip(void **state)
{
    (void)state;
    const char *text =
        shell_ok(EXAMPLE
                 "every_chip.lua gen:bars,standard=secam | tee found && test -s tb1262f.png")
            .out;
    assert_true(count_lines(text) >= 2);
    assert_string_equal(shell("grep -v ' locked  *50 Hz  secam' found").out, "");
}

static void the_manuals_examples_run(void **state)
{
    (void)state;
    assert_int_equal(manual_run("scripting.md", "lua", "jungle run"), 3);
    assert_int_equal(manual_run("scripting.md", "sh", "bash -e"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transfer_curve),
        cmocka_unit_test(white_balance),
        cmocka_unit_test(aft_search),
        cmocka_unit_test(apc_pull_in),
        cmocka_unit_test(raster_split),
        cmocka_unit_test(every_chip),
        cmocka_unit_test(the_manuals_examples_run),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
