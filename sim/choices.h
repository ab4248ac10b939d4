/* Lists of names parted by '|', as the tables of fields, options and keys have them. */
#ifndef SIM_CHOICES_H
#define SIM_CHOICES_H

#include <stdbool.h>
#include <stddef.h>

int choices_count(const char *choices);
/* The place of `name`, in either letter case, or -1. */
int choices_find(const char *choices, const char *name);
/* Copies one of the names. False, with `text` left alone, if there is no such place. */
bool choices_copy(const char *choices, int index, char *text, size_t size);

#endif
