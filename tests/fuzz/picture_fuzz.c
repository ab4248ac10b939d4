/* Y4M video and PNG pictures, as the generator reads them. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char spec[600];
    (void)snprintf(spec, sizeof spec, "file,file=%s", fuzz_file("picture", data, size));
    fuzz_generator(spec);
    return 0;
}
