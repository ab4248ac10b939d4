/* `jungle golden`, as a user runs it. */
#include "jungle/chip.h"
#include "tests/support/manual.h"
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#include <string.h>

#define HASH " 0123456789abcdef\n"
#define HEAD "jungle-golden 1\ninput gen:bars\n"
#define HASHES "arguments" HASH "signal" HASH "frame 0" HASH "end\n"

static int record_one(void **state)
{
    return scratch_enter(state) ||
           shell("mkdir -p 'kept/my captures' && cd kept && jungle decode gen:card --frames 2 "
                 "--probe 'cvbs1_in=my captures/é%%s.wav' && "
                 "printf 'jungle-preset 1\\nchip = tb1261f\\ntint = 70\\n' >set.txt && "
                 "jungle golden record suite/a.golden -- \"$PWD\"/my*/*.wav --cpu c --preset "
                 "set.txt --set color=50@50ms --probe r_out --keep-pictures")
               .status;
}

/* Spoils a copy of the recorded scenario, and checks that. */
static outcome check_after(const char *change)
{
    return shell("rm -rf moved golden-report && cp -r kept moved && (cd moved && %s) && jungle "
                 "golden check moved --junit x.xml",
                 change);
}

static void a_scenario_moves_with_its_captures(void **state)
{
    (void)state;
    const char *text = shell_ok("cat kept/suite/a.golden").out;
    assert_contains(text, "\ninput ../my captures/é%s.wav\n--preset ../set.txt\n");
    assert_null(strstr(text, "--cpu"));
    const outcome run = check_after("true");
    assert_int_equal(run.status, 0);
    assert_string_equal(run.out, "ok        moved/suite/a.golden\n");
    shell_ok("diff -r kept moved && test ! -e golden-report && xmllint --xpath "
             "'//testsuite[@tests=1 and @failures=0]' x.xml");
    shell_ok("jungle decode kept/my*/*.wav --preset kept/set.txt --set color=50@50ms --hashes - | "
             "cmp - <(sed -n 's/^frame //p' kept/suite/a.golden)");
}

static void a_changed_model_names_its_first_frame(void **state)
{
    (void)state;
    const outcome run =
        check_after("sed -i 's/^frame 1 .*/frame 1 0123456789abcdef/' suite/a.golden");
    assert_int_equal(run.status, 1);
    assert_contains(run.out, "the model changed: frame 1 is the first that differs");
    shell_ok("cmp golden-report/a.0001.actual.png kept/suite/a.0001.png");
    assert_contains(shell_ok("xmllint --xpath 'string(//failure/@message)' x.xml").out, "frame 1");
    assert_contains(
        check_after("sed -i 's/^pin 12 .*/pin 12 0123456789abcdef/' suite/a.golden").out,
        "the model changed: pin 12 differs");
}

static void a_changed_input_is_told_apart(void **state)
{
    (void)state;
    const outcome run = check_after("sed -i s/70/71/ set.txt");
    assert_int_equal(run.status, 1);
    assert_contains(run.out, "the input changed (../set.txt): frame 0");
    assert_contains(
        check_after(
            "head -c 4 /dev/zero | dd of=\"$(echo my*/*.wav)\" bs=1 seek=6000000 conv=notrunc")
            .out,
        "the input changed (../my captures/é%s.wav)");
    assert_int_equal(check_after("rm set.txt").status, 2);
    shell_ok("xmllint --xpath '//testsuite[@errors=1]//error' x.xml");
}

static void the_difference_shows_where_and_update_accepts_it(void **state)
{
    (void)state;
    assert_contains(
        check_after("sed -i 's/^--set color=50/# Why.\\n--set color=0/' suite/a.golden").out,
        "the arguments were edited: frame 1");
    rgb_image difference = picture_load("golden-report/a.0001.difference.png");
    assert_near(color_luma(picture_mean(&difference, 0, 100, 720, 1)), 0, 0);
    assert_between(color_luma(picture_mean(&difference, 200, 340, 300, 1)), 50, 255);
    image_free(&difference);
    assert_contains(shell_ok("jungle golden update moved").out,
                    "updated   moved/suite/a.golden: the arguments were edited: frame 1");
    shell_ok("grep -qx '# Why.' moved/suite/a.golden && cmp moved/suite/a.0001.png "
             "golden-report/a.0001.actual.png && jungle golden check moved");
    assert_contains(shell_ok("jungle golden update moved").out, "unchanged");
}

static void sound_and_the_generators_files_are_covered(void **state)
{
    (void)state;
    shell_ok("mkdir if && cp kept/suite/a.0000.png still.png && jungle golden record if/s.txt -- "
             "gen:still.png,system=i --frames 1 --fields");
    assert_contains(shell_ok("cat if/s.txt").out, "input gen:../still.png,system=i\n");
    assert_contains(
        shell("sed -i 's/^sound .*/sound 0123456789abcdef/' if/s.txt && jungle golden check if")
            .out,
        "the model changed: the sound differs");
    assert_contains(shell("cp kept/suite/a.0001.png still.png && jungle golden check if").out,
                    "the input changed (../still.png)");
}

static void any_editors_text_will_do(void **state)
{
    (void)state;
    assert_int_equal(
        check_after("sed 's/$/ \\r\\n/; s/^frame/FRAME/; s/--set /--SET=/' "
                    "suite/a.golden | iconv -f UTF-8 -t UTF-16 >x && mv x suite/a.golden")
            .status,
        0);
}

static void malformed_scenarios_are_refused_with_their_line(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "bad.golden:1:"},
        {"jungle-golden 2\n", "bad.golden:1:"},
        {HEAD, "bad.golden:2: there are no hashes"},
        {HEAD "frobnicate\n", "bad.golden:3:"},
        {HEAD "--frames many\n", "bad.golden:3:"},
        {HEAD "input gen:ramp\n", "bad.golden:3:"},
        {HEAD "frame 1" HASH, "bad.golden:3:"},
        {HEAD "frame 0 123\n", "bad.golden:3:"},
        {HEAD "frame 0" HASH, "bad.golden:3: the file stops"},
        {HEAD "--frames 1\n--set tnt=1\n" HASHES, "bad.golden:4:"},
        {HEAD HASHES, "bad.golden:2: the input has no end"},
        {"jungle-golden 1\ninput /dev/zero\n" HASHES, "bad.golden:2:"},
        {"jungle-golden 1\ninput -\n" HASHES, "bad.golden:2:"},
        {HEAD "-o written.png\n" HASHES, "bad.golden:3:"},
        {HEAD "--report written.json\n" HASHES, "bad.golden:3:"},
        {HEAD "--probe pin12=written.wav\n" HASHES, "bad.golden:3:"},
        {NULL, NULL}};
    for (size_t i = 0; cases[i][0]; i++) {
        write_text("bad.golden", cases[i][0]);
        shell_refused(cases[i][1], "jungle golden check bad.golden");
    }
    shell_ok("! ls written.*");
}

static void misuse_is_refused(void **state)
{
    (void)state;
    shell_refused("no scenario", "jungle golden record kept/set.txt -- gen:bars");
    shell_refused("writes no files", "jungle golden record x.golden -- gen:bars -o x.png");
    shell_refused("pipe", "jungle golden record x.golden -- - --rate 27M");
    shell_refused("no scenario under", "jungle golden check 'kept/my captures'");
    shell_refused("is a scenario", "jungle golden check kept --junit kept/suite/a.golden");
    shell_refused("record, check or update", "jungle golden verify kept");
    shell_ok("test ! -e x.golden && grep -q tint kept/set.txt");
}

static void the_projects_scenarios_cover_every_chip(void **state)
{
    (void)state;
    for (size_t i = 0; jungle_chip_at(i); i++) {
        shell_ok("grep -rqx -e '--chip %s' \"$SOURCE/golden\"", jungle_chip_at(i)->name);
    }
}

static void the_manuals_examples_run(void **state)
{
    (void)state;
    assert_true(manual_run("golden.md", "sh", "bash -e -o pipefail") > 0);
}

int main(void)
{
    if (!have_tool("xmllint")) {
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scenario_moves_with_its_captures),
        cmocka_unit_test(a_changed_model_names_its_first_frame),
        cmocka_unit_test(a_changed_input_is_told_apart),
        cmocka_unit_test(the_difference_shows_where_and_update_accepts_it),
        cmocka_unit_test(sound_and_the_generators_files_are_covered),
        cmocka_unit_test(any_editors_text_will_do),
        cmocka_unit_test(malformed_scenarios_are_refused_with_their_line),
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(the_projects_scenarios_cover_every_chip),
        cmocka_unit_test(the_manuals_examples_run)};
    return cmocka_run_group_tests(tests, record_one, scratch_leave);
}
