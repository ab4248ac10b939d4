/* Tests that hold for every chip, present or to come. */
#ifndef TESTS_SUPPORT_CHIPS_H
#define TESTS_SUPPORT_CHIPS_H

#include "jungle/chip.h"
#include "tests/support/check.h"

/* Runs the tests once for each chip, which is their `*state` and the shell's $CHIP. If $CHIP is set
 * already, only for that one. Returns how many failed. */
int run_for_each_chip(struct CMUnitTest *tests, size_t count);

static inline bool is_default_chip(const jungle_chip *chip)
{
    return chip == jungle_chip_at(0);
}

#endif
