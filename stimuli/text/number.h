/* Numbers in text, read and written alike in every locale. */
#ifndef STIMULI_TEXT_NUMBER_H
#define STIMULI_TEXT_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* A finite decimal such as "-1.5e-3", correctly rounded. A comma may stand for the point. */
bool text_to_double(const char *text, double *value);
/* The same, with k, M or G after it, or hexadecimal after "0x". */
bool text_to_quantity(const char *text, double *value);
/* Seconds, from a decimal that may end in s, ms, us or ns. */
bool text_to_seconds(const char *text, double *seconds);
/* Decimal, or hexadecimal after "0x", with an optional sign. */
bool text_to_integer(const char *text, int64_t *value);

/* Reads the decimal that `text` starts with and returns what follows it; NULL if there is none.
 * Only a point is a point here, since a comma may part a list. */
const char *text_scan_double(const char *text, double *value);

typedef struct {
    char text[48];
} number_text;

/* As "%.*g" and "%.*f" in the C locale. Use as `text_from_double(x, 6).text` in a call. */
number_text text_from_double(double value, int digits);
number_text text_from_fixed(double value, int decimals);

#endif
