/* Numbers and times as the command line spells them. Errors quote the text and show the form. */
#ifndef FRONTENDS_CLI_NUMBERS_H
#define FRONTENDS_CLI_NUMBERS_H

#include "jungle/base.h"

/* 12, -0.5, 1e6, 0x7f, 300k, 17.734475M, 1G. Always finite. */
bool parse_number(const char *text, double *value, jungle_error *error);
/* The same, but whole. */
bool parse_integer(const char *text, int64_t *value, jungle_error *error);
/* 1.5s, 20ms, 64us, 100ns; seconds without a unit. */
bool parse_time(const char *text, double *seconds, jungle_error *error);

#endif
