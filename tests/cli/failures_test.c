/* Runs that cannot start or cannot finish: one clear line, and no damage. */
#include "tests/support/shell.h"

#include <signal.h>

#define OUTPUTS                                                                                    \
    "-o old.png -o old.y4m -o new.rgb --audio old.wav --report old.json --probe pin12=old.csv "    \
    "--hashes old.txt"

/* True if the file is a header and at least one whole PAL frame, and no part of another. */
#define WHOLE_Y4M(file)                                                                            \
    "size=$(($(stat -c%%s " file ") - $(head -n 1 " file                                           \
    " | wc -c))) && ((size > 0 && size %% (720 * 576 * 3 + 6) == 0))"

static int make_files(void **state)
{
    if (scratch_enter(state) != 0) {
        return 1;
    }
    shell_ok(
        "for x in png y4m wav json csv txt; do echo precious >old.$x; done; : >empty.u8 && "
        "jungle decode gen:bars --frames 2 --probe cvbs1_in=in.wav && head -c 30 in.wav >cut.wav");
    return 0;
}

static void a_run_that_cannot_start_touches_nothing(void **state)
{
    (void)state;
    shell_refused("nothing.u8", "jungle decode nothing.u8 " OUTPUTS);
    shell_refused("empty", "jungle decode empty.u8 --rate 40M " OUTPUTS);
    shell_refused("cut.wav", "jungle decode cut.wav " OUTPUTS);
    shell_refused("nonsense", "jungle decode in.wav --set nonsense=1 " OUTPUTS);
    shell_refused("127", "jungle decode in.wav --set tint=128 " OUTPUTS);
    shell_refused("time", "jungle decode in.wav --set tint=1@soon " OUTPUTS);
    shell_refused("999", "jungle decode in.wav " OUTPUTS " --probe pin999=x.wav");
    shell_refused("12", "jungle decode in.wav --pin 12=1 " OUTPUTS);
    shell_refused("12", "jungle decode in.wav --pin 12=in.wav " OUTPUTS);
    shell_refused(".y4m", "jungle decode in.wav " OUTPUTS " -o x.mp4");
    shell_refused("folder", "jungle decode in.wav " OUTPUTS " --save-preset no/such.txt");
    shell_refused("two outputs", "jungle decode in.wav " OUTPUTS " --save-preset ./old.txt");
    shell_refused("two outputs", "jungle decode in.wav -o - --report -");
    assert_string_equal(shell_ok("cat old.* | uniq -c | xargs; test ! -e new.rgb").out,
                        "6 precious\n");
}

static void an_input_is_never_an_output(void **state)
{
    (void)state;
    shell_ok("cp in.wav copy.wav && ln -s in.wav link.wav && ln in.wav frame1.png");
    shell_refused("also an input", "jungle decode in.wav --audio link.wav");
    shell_refused("also an input", "jungle decode - --probe pin12=in.wav <in.wav");
    shell_refused("also an input", "jungle decode gen:bars --pin cvbs2_in=in.wav --report in.wav");
    shell_refused("also an input", "jungle decode in.wav -o frame%%d.png");
    shell_ok("cmp in.wav copy.wav");
    shell_refused("also an input", "jungle decode gen:frame0.png -o frame0.png");
}

static void a_full_disk_is_named(void **state)
{
    (void)state;
    shell_ok("for x in png y4m wav flac csv txt; do ln -s /dev/full full.$x; done");
    static const char *const outputs[] = {"-o full.png",
                                          "-o full.y4m",
                                          "-o - >full.y4m",
                                          "--probe pin12=full.wav",
                                          "--probe pin12=full.csv",
                                          "--hashes full.txt",
                                          "--report full.txt",
                                          "--save-preset full.txt",
                                          "--audio full.wav",
                                          "--audio full.flac",
                                          NULL};
    for (const char *const *output = outputs; *output; output++) {
        shell_refused("No space left", "jungle decode gen:bars,system=b --frames 1 %s", *output);
    }
    shell_refused("No space left", "jungle chips >/dev/full");
}

static void a_failed_write_leaves_whole_frames(void **state)
{
    (void)state;
    shell_refused("too large",
                  "ulimit -f 3000; jungle decode gen:bars -o limited.y4m --report limited.json");
    shell_ok(WHOLE_Y4M("limited.y4m") " && jq -e .h_lock limited.json");
}

static void a_closed_pipe_ends_the_run_well(void **state)
{
    (void)state;
    shell_refused("reader has gone",
                  "jungle decode gen:bars -o - -o piped.png | head -c 2000000 >/dev/null");
    shell_ok("ffprobe -v error piped.png");
}

static void an_interrupt_leaves_valid_files(void **state)
{
    (void)state;
    const outcome run = shell("set -m; jungle decode gen:bars,system=b --frames 1M -o cut.y4m -o "
                              "cut.png --audio cut.flac --report cut.json & "
                              "until test -s cut.y4m; do sleep 0.02; done; kill -INT $!; wait $!");
    assert_int_equal(run.status, 128 + SIGINT);
    assert_contains(run.err, "interrupted after");
    shell_ok(WHOLE_Y4M("cut.y4m") " && ffprobe -v error cut.png && flac -st cut.flac && (($(soxi "
                                  "-s cut.flac) == 1920 * $(jq .frames cut.json)))");
}

/* The shell holds the pipe open, and sends no more. */
static void an_interrupt_ends_the_wait_for_a_stalled_pipe(void **state)
{
    (void)state;
    for (int threads = 1; threads <= 2; threads++) {
        const outcome run = shell("set -m; rm -f pipe seen; mkfifo pipe; jungle decode - --format "
                                  "s16 --rate 27M --threads %d --hashes seen <pipe & "
                                  "exec 3>pipe; jungle gen bars --frames 12 -o - >&3; until test "
                                  "-s seen; do sleep 0.02; done; sleep 0.5; kill -INT $!; wait $!",
                                  threads);
        assert_int_equal(run.status, 128 + SIGINT);
        assert_contains(run.err, "interrupted after");
    }
}

int main(void)
{
    if (!have_tool("ffprobe") || !have_tool("sox") || !have_tool("flac") || !have_tool("jq")) {
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_that_cannot_start_touches_nothing),
        cmocka_unit_test(an_input_is_never_an_output),
        cmocka_unit_test(a_full_disk_is_named),
        cmocka_unit_test(a_failed_write_leaves_whole_frames),
        cmocka_unit_test(a_closed_pipe_ends_the_run_well),
        cmocka_unit_test(an_interrupt_leaves_valid_files),
        cmocka_unit_test(an_interrupt_ends_the_wait_for_a_stalled_pipe)};
    return cmocka_run_group_tests(tests, make_files, scratch_leave);
}
