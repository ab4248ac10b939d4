/* The generator's specification. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *spec = fuzz_text(data, size);
    /* It must not reach for the machine's files. */
    if (!strchr(spec, '/')) {
        fuzz_generator(spec);
    }
    free(spec);
    return 0;
}
