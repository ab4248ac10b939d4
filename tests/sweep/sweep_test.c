/* `jungle sweep`, as a user runs it. */
#include "tests/support/manual.h"
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define GRID                                                                                       \
    "jungle sweep capture.wav --fields --vary tint=0:127:60 --vary color=96,0x20 --measure hash "  \
    "--measure pp:12 "
#define LONG                                                                                       \
    "jungle sweep capture.wav --fields --vary bright=0:127:4 --measure hash --measure dc:12 "

static int make_capture(void **state)
{
    return scratch_enter(state) ||
           shell("jungle decode gen:bars --frames 1 --probe cvbs1_in=capture.wav").status;
}

static double cell(const char *file, int row, int column)
{
    const char *text = shell_ok("sed -n %dp %s | cut -d, -f%d", row + 2, file, column + 1).out;
    char *end = NULL;
    const double value = strtod(text, &end);
    assert_true(end > text);
    return value;
}

static void the_table_has_a_row_a_point_in_order(void **state)
{
    (void)state;
    shell_ok(GRID "--jobs 1 -o whole.csv && test ! -e whole.csv.resume");
    assert_string_equal(shell_ok("cut -d, -f1,2 whole.csv | xargs").out,
                        "tint,color 0,96 0,32 60,96 60,32 120,96 120,32\n");
    assert_string_equal(shell_ok("cut -d, -f3 whole.csv | sort -u | wc -l").out, "7\n");
}

static void no_result_depends_on_jobs_or_order(void **state)
{
    (void)state;
    shell_ok(GRID "--jobs 4 --threads 2 --block 999 | cmp - whole.csv");
    shell_ok("jungle sweep - --fields --vary tint=120:0:60 --vary color=32,96 --measure hash "
             "--measure pp:12 <capture.wav | sort | cmp - <(sort whole.csv)");
}

static void shards_add_up_to_the_whole(void **state)
{
    (void)state;
    shell_ok("parallel " GRID "--shard {}/4 -o part{}.csv ::: 1 2 3 4 && awk 'FNR > 1 || NR == 1' "
             "part{1..4}.csv | cmp - whole.csv");
    shell_ok(GRID "--shard 0/4 | cmp - part4.csv");
    assert_int_equal(count_lines(shell_ok(GRID "--shard 4/100").out), 1);
}

static void measures_read_true(void **state)
{
    (void)state;
    shell_ok("jungle sweep gen:flat,color=808080,system=b --vary contrast=40,100 -o m.csv "
             "--measure rgb:100,100,50,50 --measure luma:100,100,50,50 "
             "--measure freq:h_out --measure width:h_out --measure tone:audio_out,1k --measure "
             "rms:audio_out --measure pp:audio_out "
             "--measure dc:g_out@6.42ms:6.44ms --measure status:h_lock --measure field_hz "
             "--measure edge:h_out@1ms:2ms --measure color --measure freq:scl@1us:2us");
    assert_contains(shell_ok("head -n 1 m.csv").out,
                    "contrast,rgb:100_100_50_50:r,rgb:100_100_50_50:g,");
    assert_true(cell("m.csv", 1, 2) > cell("m.csv", 0, 2) + 20);
    assert_near(cell("m.csv", 1, 4), cell("m.csv", 1, 2), 1.5);
    assert_near(cell("m.csv", 0, 5), 15625, 0.5);
    assert_between(cell("m.csv", 0, 6), 20e-6, 44e-6);
    assert_near(cell("m.csv", 0, 7) / cell("m.csv", 0, 8), 1.414, 0.02);
    assert_near(cell("m.csv", 0, 9) / cell("m.csv", 0, 7), 2, 0.2);
    assert_true(cell("m.csv", 1, 10) > cell("m.csv", 0, 10) + 0.2);
    assert_near(cell("m.csv", 0, 11), 1, 0);
    assert_near(cell("m.csv", 0, 12), 50, 0);
    assert_between(cell("m.csv", 0, 13), 1e-3, 1.064e-3);
    assert_contains(shell_ok("cat m.csv").out, ",pal,\n");
}

static void a_stimulus_varies_like_a_field(void **state)
{
    (void)state;
    assert_string_equal(shell_ok("jungle sweep gen:bars,standard=pal --fields --vary tint=1,2 "
                                 "--vary standard=secam,ntsc --measure color --measure field_hz")
                            .out,
                        "tint,standard,color,field_hz\n1,secam,secam,50\n1,ntsc,ntsc,60\n2,secam,"
                        "secam,50\n2,ntsc,ntsc,60\n");
    shell_ok("jungle sweep capture.wav --fields --vary volts=0.5,1 --measure pp:cvbs1_in -o v.csv");
    assert_near(cell("v.csv", 1, 1) / cell("v.csv", 0, 1), 2, 0.05);
    assert_string_equal(shell_ok("jungle sweep capture.wav --fields --vary pin28=-0.1:0.2:0.1 "
                                 "--measure dc:28 | cut -d, -f1 | xargs")
                            .out,
                        "pin28 -0.1 0 0.1 0.2\n");
}

static void the_sheet_and_the_plot_show_the_points(void **state)
{
    (void)state;
    shell_ok("cp capture.wav 'a<b>&\"%%s\".wav' && jungle sweep a*.wav --vary color=0,64 --measure "
             "pp:12 --measure rgb:480,100,9,9 --sheet s.png --plot p.svg");
    rgb_image sheet = picture_load("s.png");
    const mean_color grey = picture_mean(&sheet, 170, 50, 10, 100);
    const mean_color red = picture_mean(&sheet, 420, 50, 10, 100);
    assert_near(grey.at[0], grey.at[1], 5);
    assert_between(red.at[0] - red.at[1], 150, 255);
    assert_true(picture_mean(&sheet, 10, 195, 80, 20).at[0] >
                picture_mean(&sheet, 160, 195, 80, 20).at[0] + 20);
    image_free(&sheet);
    const char *text = shell_ok("xmllint --xpath 'string(/)' p.svg").out;
    assert_contains(text, "a<b>&\"%s\".wav");
    assert_contains(text, "pp:12 (V)");
    assert_contains(text, "color (code)");
    assert_string_equal(shell_ok("grep -c '<circle' p.svg").out, "8\n");
}

static outcome stop_early(const char *signal)
{
    return shell("rm -f cut.*; set -m; " LONG "--jobs 1 -o cut.csv --sheet cut.png & "
                 "until (($(cat cut.csv 2>/dev/null | wc -l) > 2)); do sleep 0.005; done; kill -%s "
                 "$!; wait $!",
                 signal);
}

static void an_interrupted_sweep_resumes(void **state)
{
    (void)state;
    shell_ok(LONG "-o long.csv --sheet long.png");
    const outcome stopped = stop_early("INT");
    assert_int_equal(stopped.status, 128 + SIGINT);
    assert_contains(stopped.err, "the same command resumes it");
    shell_ok("head -n $(wc -l <cut.csv) long.csv | cmp - cut.csv");
    assert_contains(shell_ok(LONG "-o cut.csv --sheet cut.png").err, "resuming after");
    shell_ok("cmp cut.csv long.csv && cmp cut.png long.png && test ! -e cut.csv.resume");

    stop_early("KILL");
    shell_ok("truncate -s -5 cut.csv.resume && cp cut.csv.resume other.csv.resume");
    assert_contains(shell_ok(LONG "-o cut.csv --sheet cut.png").err, "resuming after");
    shell_ok("cmp cut.csv long.csv && cmp cut.png long.png");
    assert_null(
        strstr(shell_ok(LONG "--set tint=3 -o other.csv --sheet other.png").err, "resuming"));
}

static void mistakes_are_refused_before_any_output(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"", "--vary"},
                                           {"--vary tnt=1", "tint"},
                                           {"--vary tint=0:128", "127"},
                                           {"--vary tint=0:9:0", "step"},
                                           {"--vary tint=0:9:0.5", "whole"},
                                           {"--vary tint=1,,2", "not a number"},
                                           {"--vary tint=1 --vary TINT=2", "twice"},
                                           {"--vary noise=0,1", "gen:"},
                                           {"--vary pin12=1", "12"},
                                           {"--vary tint=1 --measure dx:12", "'dc'"},
                                           {"--vary tint=1 --measure rgb:1,2,3", "X,Y,W,H"},
                                           {"--vary tint=1 --measure rgb:700,0,30,1", "720x576"},
                                           {"--vary tint=1 --measure dc:12@1s:2s", "--frames"},
                                           {"--vary tint=1 --measure status:lock", "lock"},
                                           {"--vary tint=1 --shard 5/4", "1 to N"},
                                           {"--vary tint=1 --plot p.svg", "--measure"},
                                           {"--vary tint --vary color --sheet s.png", "512"},
                                           {NULL, NULL}};
    write_text("old.csv", "precious\n");
    for (size_t i = 0; cases[i][0]; i++) {
        shell_refused(cases[i][1], "jungle sweep capture.wav --cold -o old.csv %s", cases[i][0]);
    }
    shell_refused("also an input", "jungle sweep capture.wav --vary tint=1 -o capture.wav");
    assert_string_equal(shell_ok("cat old.csv*").out, "precious\n");
}

static void the_manuals_examples_run(void **state)
{
    (void)state;
    assert_true(manual_run("sweeps.md", "sh", "bash -e -o pipefail") > 0);
    assert_int_equal(count_lines(shell_ok("cat contrast.csv").out), 9);
    assert_int_equal(
        manual_run("sweeps.md", "slurm",
                   "SLURM_CPUS_PER_TASK=2 SLURM_ARRAY_TASK_ID=16 SLURM_ARRAY_TASK_COUNT=16 sh"),
        1);
    assert_contains(shell_ok("cat part16.csv").out, "\n96,96,");
}

int main(void)
{
    if (!have_tool("parallel") || !have_tool("xmllint")) {
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_table_has_a_row_a_point_in_order),
                                       cmocka_unit_test(no_result_depends_on_jobs_or_order),
                                       cmocka_unit_test(shards_add_up_to_the_whole),
                                       cmocka_unit_test(measures_read_true),
                                       cmocka_unit_test(a_stimulus_varies_like_a_field),
                                       cmocka_unit_test(the_sheet_and_the_plot_show_the_points),
                                       cmocka_unit_test(an_interrupted_sweep_resumes),
                                       cmocka_unit_test(mistakes_are_refused_before_any_output),
                                       cmocka_unit_test(the_manuals_examples_run)};
    return cmocka_run_group_tests(tests, make_capture, scratch_leave);
}
