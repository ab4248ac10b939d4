/* Oscilloscope CSV and JSON metadata, however they were saved. */
#include "tests/capture/fixtures.h"

#include <locale.h>
#include <stdlib.h>

static const double RATE_HZ = 25e6;

static waveform lines;
static waveform reference;

typedef enum {
    TIME_AND_VOLTS,
    INDEX_AND_VOLTS,
    SETTINGS_FIRST,
    MICROSECONDS_AND_MILLIVOLTS
} row_shape;

static void write_csv(const char *path, const char *header, row_shape shape)
{
    FILE *file = fopen(path, "w");
    assert_true(fputs(header, file) >= 0);
    for (size_t i = 0; i < lines.count; i++) {
        const double time = (double)i / RATE_HZ - 1e-4;
        const double volts = lines.at[0][i];
        const char *const settings[] = {"Record Length,1.0e+04,", "Source,CH1,", ",,"};
        const int length =
            shape == INDEX_AND_VOLTS ? fprintf(file, "%zu,%.4e,\n", i, volts)
            : shape == SETTINGS_FIRST
                ? fprintf(file, "%s, %.9f, %.5f,\n", settings[i < 2 ? i : 2], time, volts)
            : shape == TIME_AND_VOLTS ? fprintf(file, "%+.5E,%.5f\n", time, volts)
                                      : fprintf(file, "%.2f,%.2f\n", time * 1e6, volts * 1e3);
        assert_true(length > 0);
    }
    assert_int_equal(fclose(file), 0);
}

static int set_up(void **state)
{
    const int status = scratch_enter(state);
    lines = waveform_make("bars", RATE_HZ, 0.005, 4e-4);
    samples_write("lines.f32", &lines, "f32");
    reference = play((jungle_source_options){.input = "lines.f32", .rate_hz = RATE_HZ}).signal;
    write_csv("plain.csv", "Time(s),CH1(V)\n", TIME_AND_VOLTS);
    return status;
}

static int tear_down(void **state)
{
    waveform_free(&lines);
    waveform_free(&reference);
    return scratch_leave(state);
}

static void expect_lines(const char *path)
{
    playback played = play((jungle_source_options){.input = path});
    assert_string_equal(played.notices, "");
    assert_near(played.info.rate_hz, RATE_HZ, 0);
    assert_near(played.info.volts, 1, 0.01);
    assert_int_equal(played.signal.count, reference.count);
    assert_between(waveform_distance(&played.signal, &reference), 0, 0.001);
    waveform_free(&played.signal);
}

static void every_makers_shape(void **state)
{
    (void)state;
    const struct {
        const char *header;
        row_shape shape;
    } makers[] = {
        {"X,CH1,Start,Increment,\nSequence,Volt,-1.0e-04,4.0e-08\n", INDEX_AND_VOLTS},
        {"X,CH1\nSecond,Volt\n", TIME_AND_VOLTS},
        {"Record Length,Analog:10000\nSample Interval,4e-8\nVertical Scale,0.5\nSecond,Value\n",
         TIME_AND_VOLTS},
        {"", SETTINGS_FIRST},
        {"Model,MSO54\nRecord Length,10000\n\nTIME,CH1\n", TIME_AND_VOLTS},
        {"x-axis,1\nsecond,Volt\n", TIME_AND_VOLTS},
        {"Time,Channel A\n(us),(mV)\n", MICROSECONDS_AND_MILLIVOLTS},
        {"", TIME_AND_VOLTS}};
    for (size_t i = 0; i < sizeof makers / sizeof makers[0]; i++) {
        write_csv("export", makers[i].header, makers[i].shape);
        expect_lines("export");
    }
}

static const char *const RESAVINGS[] = {
    "printf '\\357\\273\\277'; cat", "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE",
    "sed 's/$/\\r/'", "tr a-z A-Z", "sed 'G'",
    /* The rest are for CSV alone. */
    "echo 'Bench 2, 21 December'; echo ,,; cat", "tr ,. ';,'", "tr , '\\t'",
    "awk -F, '{print $2 FS $1}'", "awk -F, '{print (NR > 1 ? NR : \"index\") FS $1 FS FS $2}'",
    "sed '2,$s/,.*/s& V/'", "sed 's/[^,]*/\"&\"/g; s/\\./,/g'"};

static void csv_however_it_was_saved(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof RESAVINGS / sizeof RESAVINGS[0]; i++) {
        shell_ok("{ %s; } < plain.csv > 'ré 100%%d.csv'", RESAVINGS[i]);
        expect_lines("ré 100%d.csv");
    }
}

static void json_however_it_was_saved(void **state)
{
    (void)state;
    write_text("plain.json",
               "{\"global\": {\n\"core:datatype\": \"rf32_le\",\n\"core:sample_rate\": 2.5e7}}\n");
    shell_ok("cp lines.f32 a.sigmf-data");
    for (size_t i = 0; i < 6; i++) {
        shell_ok("{ %s; } < plain.json > a.sigmf-meta", RESAVINGS[i]);
        expect_lines("a.sigmf-meta");
    }
}

static void in_a_locale_with_a_decimal_comma(void **state)
{
    (void)state;
    write_text(
        "comma.def",
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    shell("localedef -c -i ./comma.def ./comma");
    assert_int_equal(setenv("LOCPATH", ".", 1), 0);
    if (!setlocale(LC_NUMERIC, "comma")) {
        skip();
    }
    expect_lines("plain.csv");
    expect_lines("a.sigmf-meta");
    assert_refused((jungle_source_options){.input = "plain.csv", .rate_hz = 28.5}, "28.5 samples");
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

static void bad_rows_are_named(void **state)
{
    (void)state;
    shell_ok("sed '100s/,.*/,high/' plain.csv > a.csv");
    assert_refused((jungle_source_options){.input = "a.csv"},
                   "a.csv:100: \"high\" is not a number");
    shell_ok("sed '100,5000d' plain.csv > a.csv");
    assert_refused((jungle_source_options){.input = "a.csv"}, "not evenly spaced");
    shell_ok("{ cat plain.csv; tail -n 5 plain.csv; } > a.csv");
    assert_refused((jungle_source_options){.input = "a.csv"}, "time runs backward");
    write_text("a.csv", "name,age\nnobody,3\n");
    assert_refused((jungle_source_options){.input = "a.csv"}, "without rows of time and volts");

    shell_ok("head -c -9 plain.csv > a.csv");
    playback played = play((jungle_source_options){.input = "a.csv"});
    assert_contains(played.notices, "truncated");
    assert_between(waveform_distance(&played.signal, &reference), 0, 0.001);
    waveform_free(&played.signal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_makers_shape),
        cmocka_unit_test(csv_however_it_was_saved),
        cmocka_unit_test(json_however_it_was_saved),
        cmocka_unit_test(in_a_locale_with_a_decimal_comma),
        cmocka_unit_test(bad_rows_are_named),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
