/* Gives each file named to a fuzz target, in place of libFuzzer. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    static uint8_t data[1 << 16];
    fuzz_require(argc > 1, "the target has inputs");
    for (int i = 1; i < argc; i++) {
        (void)fprintf(stderr, "%s\n", argv[i]);
        FILE *file = fopen(argv[i], "rb");
        fuzz_require(file, "the input can be opened");
        const size_t size = fread(data, 1, sizeof data, file);
        fuzz_require(fclose(file) == 0 && size < sizeof data, "the input is under 64 KiB");
        LLVMFuzzerTestOneInput(data, size);
    }
    return 0;
}
