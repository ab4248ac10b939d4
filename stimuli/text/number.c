#include "stimuli/text/number.h"

#include "sim/array.h"
#include "stimuli/text/cells.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DIGITS = 40, /* far more than a double tells apart */
    MAX_EXPONENT = 100000
};

/* A decimal as its digits and a power of ten. With no point left in it, strtod() reads it the same
 * in every locale. */
typedef struct {
    bool negative;
    char digits[MAX_DIGITS + 1];
    long exponent;
} decimal;

typedef struct {
    const char *name;
    int exponent;
} suffix;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Spreadsheets and typeset text write U+2212 for minus. */
static const char *scan_sign(const char *text, bool *negative)
{
    const char *typeset = text_after(text, "\xE2\x88\x92");
    *negative = typeset || *text == '-';
    return typeset ? typeset : text + (*text == '-' || *text == '+');
}

static const char *scan_exponent(const char *text, long *exponent)
{
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    bool negative;
    const char *digit = scan_sign(text + 1, &negative);
    if (!is_digit(*digit)) {
        return text;
    }
    long size = 0;
    for (; is_digit(*digit); digit++) {
        size = size < MAX_EXPONENT ? size * 10 + (*digit - '0') : size;
    }
    *exponent += negative ? -size : size;
    return digit;
}

static const char *scan_decimal(const char *text, bool comma_is_point, decimal *number)
{
    *number = (decimal){.digits = "0"};
    text = scan_sign(text + strspn(text, " \t"), &number->negative);
    size_t kept = 0;
    bool any = false;
    bool fraction = false;
    for (;; text++) {
        if (!fraction && (*text == '.' || (comma_is_point && *text == ','))) {
            fraction = true;
        } else if (!is_digit(*text)) {
            return any ? scan_exponent(text, &number->exponent) : NULL;
        } else if (kept == MAX_DIGITS) {
            number->exponent += !fraction;
        } else {
            any = true;
            number->digits[kept] = *text;
            kept += kept > 0 || *text != '0';
            number->exponent -= fraction;
        }
    }
}

static bool evaluate(const decimal *number, double *value)
{
    char plain[MAX_DIGITS + 32];
    (void)snprintf(plain, sizeof plain, "%s%se%ld", number->negative ? "-" : "", number->digits,
                   number->exponent);
    const double result = strtod(plain, NULL);
    if (!isfinite(result)) {
        return false;
    }
    *value = result;
    return true;
}

static bool only_spaces(const char *text)
{
    return text[strspn(text, " \t")] == '\0';
}

static bool parse(const char *text, const suffix *suffixes, size_t suffix_count, double *value)
{
    decimal number;
    const char *rest = scan_decimal(text, true, &number);
    if (!rest) {
        return false;
    }
    rest += strspn(rest, " \t");
    for (size_t i = 0; i < suffix_count; i++) {
        const size_t length = strlen(suffixes[i].name);
        if (strncmp(rest, suffixes[i].name, length) == 0 && only_spaces(rest + length)) {
            number.exponent += suffixes[i].exponent;
            return evaluate(&number, value);
        }
    }
    return *rest == '\0' && evaluate(&number, value);
}

const char *text_scan_double(const char *text, double *value)
{
    decimal number;
    const char *rest = scan_decimal(text, false, &number);
    return rest && evaluate(&number, value) ? rest : NULL;
}

bool text_to_double(const char *text, double *value)
{
    return parse(text, NULL, 0, value);
}

bool text_to_quantity(const char *text, double *value)
{
    static const suffix multiples[] = {{"k", 3}, {"K", 3}, {"M", 6}, {"G", 9}};
    int64_t whole;
    if (text_to_integer(text, &whole)) {
        *value = (double)whole;
        return true;
    }
    return parse(text, multiples, COUNT_OF(multiples), value);
}

bool text_to_seconds(const char *text, double *seconds)
{
    static const suffix units[] = {{"s", 0},          {"ms", -3},        {"us", -6},
                                   {"\xC2\xB5s", -6}, {"\xCE\xBCs", -6}, {"ns", -9}};
    return parse(text, units, COUNT_OF(units), seconds);
}

static int digit_value(char c)
{
    const int letter = (c | 0x20) - 'a';
    return is_digit(c) ? c - '0' : letter >= 0 && letter < 6 ? 10 + letter : 16;
}

bool text_to_integer(const char *text, int64_t *value)
{
    bool negative;
    text = scan_sign(text + strspn(text, " \t"), &negative);
    const char *hexadecimal = text_after(text, "0x");
    const int base = hexadecimal ? 16 : 10;
    const char *const first = hexadecimal ? hexadecimal : text;
    int64_t size = 0;
    for (text = first; digit_value(*text) < base; text++) {
        if (size > (INT64_MAX - digit_value(*text)) / base) {
            return false;
        }
        size = size * base + digit_value(*text);
    }
    if (text == first || !only_spaces(text)) {
        return false;
    }
    *value = negative ? -size : size;
    return true;
}

/* Replaces the locale's decimal mark, which may take several bytes. */
static number_text with_point(number_text number)
{
    char *mark = number.text + strspn(number.text, "-0123456789");
    if (mark > number.text && is_digit(mark[-1]) && *mark && *mark != 'e') {
        const char *fraction = mark + strcspn(mark, "0123456789");
        memmove(mark + 1, fraction, strlen(fraction) + 1);
        *mark = '.';
    }
    return number;
}

number_text text_from_double(double value, int digits)
{
    number_text number;
    (void)snprintf(number.text, sizeof number.text, "%.*g", digits < 17 ? digits : 17, value);
    return with_point(number);
}

number_text text_from_fixed(double value, int decimals)
{
    if (fabs(value) > 1e18 || decimals > 20) {
        return text_from_double(value, 17);
    }
    number_text number;
    (void)snprintf(number.text, sizeof number.text, "%.*f", decimals, value);
    return with_point(number);
}
