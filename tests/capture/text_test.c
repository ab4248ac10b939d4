#include "tests/support/check.h"

#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"
#include "stimuli/text/reader.h"

#include <string.h>

static void expect_two_lines(const char *bytes, size_t size, int64_t second_number)
{
    text_reader *reader = text_open_memory(bytes, size, "t", NULL);
    char *line;
    assert_int_equal(text_next(reader, &line, NULL), TEXT_LINE);
    assert_string_equal(line, "a");
    assert_int_equal(text_next(reader, &line, NULL), TEXT_LINE);
    assert_string_equal(line, "\xC3\xA9\xF0\x9F\x93\xBA");
    assert_int_equal(text_line_number(reader), second_number);
    assert_int_equal(text_next(reader, &line, NULL), TEXT_END);
    text_close(reader);
}

#define EXPECT_TWO_LINES(bytes, number) expect_two_lines(bytes, sizeof(bytes) - 1, number)

static void encodings_and_line_endings_read_alike(void **state)
{
    (void)state;
    EXPECT_TWO_LINES("a\n\xC3\xA9\xF0\x9F\x93\xBA", 2);
    EXPECT_TWO_LINES("\xEF\xBB\xBF a\t\r\n;;\r\n\r\n\xC3\xA9\xF0\x9F\x93\xBA\r\n\x1A", 4);
    EXPECT_TWO_LINES("a\xC2\xA0\r\r\xC3\xA9\xF0\x9F\x93\xBA\r", 3);
    EXPECT_TWO_LINES("\xFF\xFE"
                     "a\0\r\0\n\0\xE9\0\x3D\xD8\xFA\xDC",
                     2);
    EXPECT_TWO_LINES("\0a\0\n\0\xE9\xD8\x3D\xDC\xFA", 2);
}

static void what_is_not_text_is_refused(void **state)
{
    (void)state;
    static char bytes[TEXT_MAX_LINE_BYTES + 2];
    memset(bytes, 'x', sizeof bytes);
    bytes[0] = '\n';
    jungle_error error;
    char *line;
    text_reader *reader = text_open_memory(bytes, sizeof bytes, "t", NULL);
    assert_int_equal(text_next(reader, &line, &error), TEXT_FAILED);
    assert_non_null(strstr(error.message, "t:2: the line is longer"));
    text_close(reader);

    reader = text_open_memory(bytes, sizeof bytes, "t", NULL);
    assert_null(text_read_all(reader, 100, &error));
    assert_non_null(strstr(error.message, "limit of 100"));
    text_close(reader);

    reader = text_open_memory("ab\0c", 4, "t", NULL);
    assert_int_equal(text_next(reader, &line, &error), TEXT_FAILED);
    assert_non_null(strstr(error.message, "binary"));
    text_close(reader);
}

static void rows_split_into_cells(void **state)
{
    (void)state;
    char row[] = "1,5; \"a;\"\"b\"\"\" ;;Last;;";
    const char *cells[8];
    assert_int_equal(text_separator(row), ';');
    assert_int_equal(text_separator("\"a;b\",\tc"), ',');
    assert_int_equal(text_split(row, ';', cells, 8), 4);
    assert_string_equal(cells[0], "1,5");
    assert_string_equal(cells[1], "a;\"b\"");
    assert_string_equal(cells[7], "");
    assert_int_equal(text_column(cells, 4, "LAST"), 3);
}

static void numbers_need_no_locale(void **state)
{
    (void)state;
    double value;
    int64_t whole;
    assert_true(text_to_double(" -0,00125E+2 ", &value) && value == -0.125);
    assert_true(text_to_double("0.1", &value) && value == 0.1);
    assert_true(text_to_double("000", &value) && value == 0);
    assert_true(text_to_quantity("17.734475M", &value) && value == 17734475);
    assert_true(text_to_quantity("0x10", &value) && value == 16);
    assert_true(text_to_seconds("1.5ms", &value) && value == 1.5e-3);
    assert_true(text_to_integer("-0xFf", &whole) && whole == -255);
    assert_string_equal(text_scan_double("1.5,2", &value), ",2");
    const char *const bad[] = {"", ".", "nan", "inf", "1e999", "1,2.3", "1e", "1 2", "5m"};
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        assert_false(text_to_quantity(bad[i], &value));
    }
    assert_false(text_to_integer("9223372036854775808", &whole));
    assert_string_equal(text_from_double(-1.5e-9, 6).text, "-1.5e-09");
    assert_string_equal(text_from_fixed(2.25, 3).text, "2.250");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodings_and_line_endings_read_alike),
        cmocka_unit_test(what_is_not_text_is_refused),
        cmocka_unit_test(rows_split_into_cells),
        cmocka_unit_test(numbers_need_no_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
