#include "frontends/cli/numbers.h"

#include "sim/error.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <string.h>

/* A comma is refused: 14,318 may be a decimal, a grouped number or a list. */
bool parse_number(const char *text, double *value, jungle_error *error)
{
    return (!strchr(text, ',') && text_to_quantity(text, value)) ||
           FAIL(error, "'%s' is not a number; write it like 64, 0x40, 0.5, 300k or 13.5M", text);
}

bool parse_integer(const char *text, int64_t *value, jungle_error *error)
{
    double number = 0;
    if (!parse_number(text, &number, NULL) || number != floor(number) || fabs(number) > 0x1p53) {
        return FAIL(error, "'%s' is not a whole number; write it like 64, 0x40 or 10k", text);
    }
    *value = (int64_t)number;
    return true;
}

bool parse_time(const char *text, double *seconds, jungle_error *error)
{
    return (!strchr(text, ',') && text_to_seconds(text, seconds)) ||
           FAIL(error, "'%s' is not a time; write it like 1.5s, 20ms or 64us", text);
}
