#include "tests/support/manual.h"

#include "tests/support/shell.h"

int manual_run(const char *page, const char *language, const char *program)
{
    shell_ok("rm -f block-* && ln -sfn \"$SOURCE/examples\" examples && "
             "awk '/^```/ { on = $0 == \"```%s\"; n += on; next } on { print > "
             "sprintf(\"block-%%02d\", n) }' \"$SOURCE/docs/%s\"",
             language, page);
    const int count = count_lines(shell_ok("ls block-*").out);
    for (int i = 1; i <= count; i++) {
        shell_ok("%s block-%02d", program, i);
    }
    return count;
}
