#include "tests/support/check.h"

#include <math.h>

#include "tests/datasheet/runner/rows.h"

#define HEADINGS "id,parameter,min,typ,max,unit,class,method,tolerance,conflict\n"

static const char ROWS[] = HEADINGS "both,\"Delay, \"\"long\"\"\",350,440,530,ns,signal,V2,,\r\n"
                                    "floor,,6,8,,MHz,signal,,,\n"
                                    "ceiling,,,-27,-23,dB,signal,,,\n"
                                    "typical,,,-200,,kHz,signal,,,\n"
                                    "gain,,,-40,,dB,signal,,,\n"
                                    "angle,,,90,,deg,signal,,,\n"
                                    "lines,,,309,,H,signal,,,\n"
                                    "zero,,,0,,mV,signal,,3,\n"
                                    "bare_zero,,,0,,mV,signal,,,\n"
                                    "rival,,600,,700,ns,signal,,,both\n"
                                    "lost,,,,,V,unlimited,,,\n"
                                    "supply,,1,2,3,mA,electrical,,,\n";

static int open_table(void **state)
{
    static row_table table;
    table = rows_parse(ROWS, "test");
    *state = &table;
    return 0;
}

static int close_table(void **state)
{
    rows_free(*state);
    return 0;
}

static verdict judge(void **state, const char *id, double figure)
{
    row *entry = rows_find(*state, id);
    entry->figure = figure;
    return row_verdict(*state, entry);
}

static void limits_bound_the_figure(void **state)
{
    static const struct {
        const char *id;
        double passes, fails;
    } cases[] = {
        {"both", 350e-9, 349e-9}, {"both", 530e-9, 531e-9},    {"floor", 90e6, 5.9e6},
        {"ceiling", -90, -22.9},  {"typical", -210e3, -211e3}, {"typical", -190e3, -189e3},
        {"gain", -40.5, -40.6},   {"angle", 92, 92.1},         {"lines", 308.5, 308},
        {"zero", -3e-3, 3.1e-3},  {"floor", 7e6, NAN},         {"floor", 7e6, INFINITY},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_int_equal(judge(state, cases[i].id, cases[i].passes), VERDICT_PASS);
        assert_int_equal(judge(state, cases[i].id, cases[i].fails), VERDICT_FAIL);
    }
}

static void rows_fail_without_a_report_a_tolerance_or_a_working_chip(void **state)
{
    assert_int_equal(row_verdict(*state, rows_find(*state, "ceiling")), VERDICT_FAIL);
    assert_int_equal(judge(state, "bare_zero", 0), VERDICT_FAIL);
    rows_find(*state, "floor")->refused = true;
    assert_int_equal(judge(state, "floor", 8e6), VERDICT_FAIL);
}

static void conflict_needs_a_figure_and_a_rival_that_passes(void **state)
{
    assert_int_equal(judge(state, "rival", 440e-9), VERDICT_FAIL);
    judge(state, "both", 440e-9);
    assert_int_equal(judge(state, "rival", 440e-9), VERDICT_CONFLICT);
    assert_int_equal(judge(state, "rival", NAN), VERDICT_FAIL);
    assert_int_equal(judge(state, "rival", 650e-9), VERDICT_PASS);
}

static void only_signal_rows_are_scored(void **state)
{
    assert_int_equal(judge(state, "lost", 1), VERDICT_UNSCORED);
    assert_null(rows_find(*state, "supply"));
    assert_string_equal(rows_find(*state, "both")->cell[COLUMN_NAME], "Delay, \"long\"");
}

static void comparison_finds_changed_missing_and_extra_rows(void **state)
{
    row_table theirs = rows_parse(HEADINGS "both,,350,440,520,ns,signal,,,\n"
                                           "other,,1,2,3,V,signal,,,\n",
                                  "test");
    FILE *sink = tmpfile();
    assert_int_equal(rows_compare(*state, *state, sink), 0);
    assert_int_equal(rows_compare(*state, &theirs, sink), 1 + 1 + 10);
    fclose(sink);
    rows_free(&theirs);
}

#define TABLE_TEST(name) cmocka_unit_test_setup_teardown(name, open_table, close_table)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TABLE_TEST(limits_bound_the_figure),
        TABLE_TEST(rows_fail_without_a_report_a_tolerance_or_a_working_chip),
        TABLE_TEST(conflict_needs_a_figure_and_a_rival_that_passes),
        TABLE_TEST(only_signal_rows_are_scored),
        TABLE_TEST(comparison_finds_changed_missing_and_extra_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
