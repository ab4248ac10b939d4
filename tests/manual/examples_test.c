/* The examples of those pages of the manual that no other test runs. */
#include "tests/support/manual.h"
#include "tests/support/shell.h"

static void the_examples_run(void **state)
{
    assert_true(manual_run(*state, "sh", "bash -e -o pipefail") > 0);
}

#define PAGE(path)                                                                                 \
    {                                                                                              \
        .name = (path), .test_func = the_examples_run, .initial_state = (path)                     \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {PAGE("../README.md"), PAGE("adding-a-chip.md"),
                                       PAGE("generator.md"), PAGE("pictures.md"),
                                       PAGE("reception.md"), PAGE("chips/ta1298an.md")};
    if (!have_tool("ffmpeg")) {
        return EXIT_SKIPPED;
    }
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
