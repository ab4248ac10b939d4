/* The bench must be able to fail: here it runs a folder of faulty methods. */
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

#define BENCH_FOLDER "fixture"
#include "tests/datasheet/runner/session.h"

static const char PAGE[] = BUILD_DIR "/tests/runner_test.md";
static int runs_of_base;

METHOD(doubled, "good_double")
{
    report(2 * measured("good_base"), "good_double");
}

METHOD(base, "*_base")
{
    runs_of_base++;
    report(0.001, "good_base");
    report(0.1, "bad_base");
}

static rig *dark(void)
{
    return RIG();
}

static const effect effects[] = {{"dac1", 0, 1, 19, dark}, {"dac2", 0, 1, 19, dark}};
EFFECTS(effects)

CHECK(holds)
{
    expect(1, 0, 2, "one");
}

CHECK(misses)
{
    expect(1, 0, 2, "one");
    expect(NAN, 0, 2, "no reading");
}

CHECK(expects_nothing)
{
}

static int begin(void **state)
{
    static session bench;
    bench = (session){jungle_chip_find("tb1261f", NULL), BENCH_FOLDER,
                      rows_parse("id,parameter,min,typ,max,unit,class,method\n"
                                 "good_double,a|b,1,2,3,mV,signal,\n"
                                 "good_base,,,1,,mV,signal,\n"
                                 "bad_base,,,1,,mV,signal,\n"
                                 "forgotten,,0,1,2,V,signal,\n",
                                 "test"),
                      "", false};
    session_begin(&bench);
    runs_of_base = 0;
    *state = &bench;
    return 0;
}

static int end(void **state)
{
    rigs_close_all();
    rows_free(&((session *)*state)->rows);
    return 0;
}

static bool passes(void **state, bool (*perform)(session *), const char *only)
{
    session *bench = *state;
    bench->only = only;
    return perform(bench);
}

static void wrong_and_missing_rows_fail(void **state)
{
    assert_true(passes(state, measure_rows, "good"));
    assert_false(passes(state, measure_rows, "bad"));
    assert_false(passes(state, measure_rows, "forgotten"));
    assert_int_equal(runs_of_base, 1);
}

static void idle_and_missing_effects_fail(void **state)
{
    assert_true(passes(state, show_effects, "dac1"));
    assert_false(passes(state, show_effects, "dac2"));
    assert_false(passes(state, show_effects, "dac3"));
    assert_true(passes(state, show_effects, "holds"));
    assert_false(passes(state, show_effects, "misses"));
    assert_false(passes(state, show_effects, "expects_nothing"));
}

static void page_goes_stale_and_keeps_its_prose(void **state)
{
    session *bench = *state;
    FILE *file = fopen(PAGE, "w");
    assert_non_null(file);
    fputs(
        "first\n<!-- generated: conformance -->\nold\n<!-- end -->\nsecond\n"
        "<!-- generated: pins -->\n<!-- end -->\n<!-- generated: fields -->\n<!-- end -->\nthird\n",
        file);
    assert_int_equal(fclose(file), 0);

    measure_rows(bench);
    assert_false(update_page(bench, PAGE, false));
    assert_true(update_page(bench, PAGE, true));
    assert_true(update_page(bench, PAGE, false));
    char *page = read_text(PAGE);
    static const char *const wanted[] = {"first\n",   "\nsecond\n",
                                         "\nthird\n", "2 pass, 2 fail",
                                         "| a\\|b |", "| `bright` | 01h, D6-D0 |",
                                         "| 61 |"};
    for (int i = 0; i < COUNT(wanted); i++) {
        assert_non_null(strstr(page, wanted[i]));
    }
    assert_null(strstr(page, "\nold\n"));
    free(page);

    rows_find(&bench->rows, "good_base")->figure *= 1.01;
    assert_false(update_page(bench, PAGE, false));
    remove(PAGE);
}

static void rig_numbers_lines_as_the_standards_do(void **state)
{
    (void)state;
    static const struct {
        bool is_525;
        int line;
        double broad_from_us;
    } cases[] = {{false, 313, 32}, {false, 625, 64}, {true, 266, 31.78}, {true, 3, 63.56}};
    for (int i = 0; i < COUNT(cases); i++) {
        rig *r = RIG();
        if (cases[i].is_525) {
            scan_525(r);
        }
        FEED(r, 61, .luma_v = 0);
        run_to_line(r, cases[i].line);
        const jungle_trace sync = record(r, 61, 2 * line_s(r));
        assert_near(mean(sync, 5, cases[i].broad_from_us - 1), 0, 0.02);
        assert_near(mean(sync, cases[i].broad_from_us + 1, cases[i].broad_from_us + 25), -0.3,
                    1e-6);
    }
}

static void carrier_has_its_level_and_sidebands(void **state)
{
    (void)state;
    rig *r = RIG();
    FEED_RADIO(r, 73, .carriers = {{5.5e6, 100, 20e3, .am = 0.3}});
    jungle_trace wave = record(r, 73, 1e-3);
    assert_near(dbuv(jungle_measure_tone(wave, 5.5e6).amplitude), 100, 0.01);
    assert_near(dbuv(jungle_measure_tone(wave, 5.52e6).amplitude), 100 + db(0.15), 0.01);

    /* The first zero of the Bessel function J0. */
    FEED_RADIO(r, 73, .carriers = {{5.5e6, 100, 20e3, .fm_hz = 2.404826 * 20e3}});
    wave = record(r, 73, 1e-3);
    assert_between(dbuv(jungle_measure_tone(wave, 5.5e6).amplitude), -20, 20);
    assert_near(dbuv(jungle_measure_level(wave).rms * sqrt(2)), 100, 0.01);
}

#define SESSION_TEST(name) cmocka_unit_test_setup_teardown(name, begin, end)

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(wrong_and_missing_rows_fail),
        SESSION_TEST(idle_and_missing_effects_fail),
        SESSION_TEST(page_goes_stale_and_keeps_its_prose),
        SESSION_TEST(rig_numbers_lines_as_the_standards_do),
        SESSION_TEST(carrier_has_its_level_and_sidebands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
