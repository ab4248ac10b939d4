/* `jungle run`: the module, the way that scripts fail, the examples and the manual's. */
#include "tests/support/manual.h"
#include "tests/support/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define API "jungle run $SOURCE/tests/lua/api.lua "
#define EXAMPLE "jungle run $SOURCE/examples/"

static double number_after(const char *text, const char *words)
{
    assert_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

static void the_module_works(void **state)
{
    (void)state;
    shell_ok(API "bus");
    shell_ok(API "timing");
    shell_ok(API "pins");
    shell_ok(API "misuse");
}

static void a_script_sees_the_frames_that_decode_writes(void **state)
{
    (void)state;
    shell_ok("jungle gen card --rate 13.5M --frames 2 -o card.s16");
    shell_ok("jungle decode card.s16 --rate 13.5M --hashes hashes -o decoded.y4m");
    shell_ok(API "copies card.s16 | diff - <(head -2 hashes | awk '{print $2}')");
    shell_ok("cmp all.y4m decoded.y4m");
}

static void sound_is_finished_even_by_os_exit(void **state)
{
    (void)state;
    shell_ok(API "sound");
    /* The RIFF length is written last. */
    assert_true(number_after(shell_ok("echo -n =; od -An -tu4 -j4 -N4 sound.wav").out, "=") > 1900);
}

static void errors_name_the_line(void **state)
{
    (void)state;
    write_text("a.lua", "#!/usr/bin/env jungle\nlocal tv = jungle.open()\n\ntv:set('tnit', 1)\n");
    shell_refused("a.lua:4: the tb1261f has no field 'tnit'", "jungle run a.lua");
    static const char *const faults[] = {
        "x = = 1",
        "error({})",
        "error('plain', 0)",
        "require('absent')",
        "jungle.open('absent.u8')",
        "jungle.threshold(function() return nil + 1 end, 0, 1, 0.1)"};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        const outcome run = shell("printf '\\n%%s' \"%s\" > b.lua; jungle run b.lua", faults[i]);
        assert_int_equal(run.status, 2);
        assert_int_equal(strncmp(run.err, "jungle: b.lua:2: ", 17), 0);
        assert_int_equal(count_lines(run.err), 1);
    }
    shell_refused("absent.lua", "jungle run absent.lua");
}

static void the_script_chooses_the_exit_status(void **state)
{
    (void)state;
    assert_int_equal(shell("echo 'return false' | jungle run -").status, 1);
    assert_string_equal(shell_ok("echo 'print(arg[2], ...)' | jungle run - --loop b").out,
                        "b\t--loop\tb\n");
    write_text("full.lua", "tv = jungle.open()\ntv:record('full.png')\ntv:run_frames(1)\n");
    shell_refused("full.png", "ln -s /dev/full full.png; jungle run full.lua");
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
        cmocka_unit_test(the_module_works),
        cmocka_unit_test(a_script_sees_the_frames_that_decode_writes),
        cmocka_unit_test(sound_is_finished_even_by_os_exit),
        cmocka_unit_test(errors_name_the_line),
        cmocka_unit_test(the_script_chooses_the_exit_status),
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
