/* `jungle run`: the module, and the way that scripts fail. */
#include "tests/support/shell.h"

#include <string.h>

#define API "jungle run $SOURCE/tests/lua/api.lua "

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
    shell_ok("test $(od -An -tu4 -j4 -N4 sound.wav) -gt 1900");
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_module_works),
        cmocka_unit_test(a_script_sees_the_frames_that_decode_writes),
        cmocka_unit_test(sound_is_finished_even_by_os_exit),
        cmocka_unit_test(errors_name_the_line),
        cmocka_unit_test(the_script_chooses_the_exit_status),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
