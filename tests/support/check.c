#include "tests/support/check.h"

void check_between(double value, double low, double high, const char *text, const char *file,
                   int line)
{
    if (!(value >= low && value <= high)) {
        print_error("%s is %.9g, outside %.9g to %.9g\n", text, value, low, high);
        _fail(file, line);
    }
}

void check_near(double value, double expected, double tolerance, const char *text, const char *file,
                int line)
{
    check_between(value, expected - tolerance, expected + tolerance, text, file, line);
}
