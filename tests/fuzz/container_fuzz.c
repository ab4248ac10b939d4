/* What is known by its content: WAV, RF64, W64, FLAC, a SigMF archive, oscilloscope CSV. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_capture(fuzz_file("capture", data, size));
    return 0;
}
