#include "tests/support/chips.h"

#include <stdlib.h>

int run_for_each_chip(struct CMUnitTest *tests, size_t count)
{
    const char *name = getenv("CHIP");
    const jungle_chip *only = name ? jungle_chip_find(name, NULL) : NULL;
    int failed = 0;
    for (size_t c = 0; jungle_chip_at(c); c++) {
        const jungle_chip *chip = jungle_chip_at(c);
        if (only && chip != only) {
            continue;
        }
        for (size_t t = 0; t < count; t++) {
            tests[t].initial_state = (void *)chip;
        }
        print_message("%s:\n", chip->name);
        failed += setenv("CHIP", chip->name, 1) != 0;
        failed += _cmocka_run_group_tests(chip->name, tests, count, NULL, NULL);
    }
    return failed;
}
