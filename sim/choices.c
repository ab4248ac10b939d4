#include "sim/choices.h"

#include "sim/spelling.h"

#include <stdio.h>
#include <string.h>

enum {
    NAME_BYTES = 64
};

int choices_count(const char *choices)
{
    int count = 1;
    for (; *choices; choices++) {
        count += *choices == '|';
    }
    return count;
}

int choices_find(const char *choices, const char *name)
{
    char choice[NAME_BYTES];
    for (int index = 0; choices_copy(choices, index, choice, sizeof choice); index++) {
        if (name_matches(choice, name)) {
            return index;
        }
    }
    return -1;
}

bool choices_copy(const char *choices, int index, char *text, size_t size)
{
    if (index < 0 || index >= choices_count(choices)) {
        return false;
    }
    for (int i = 0; i < index; i++) {
        choices += strcspn(choices, "|") + 1;
    }
    (void)snprintf(text, size, "%.*s", (int)strcspn(choices, "|"), choices);
    return true;
}
