/* What lies beside a capture: the JSON of .tbc and SigMF, the SQLite of .tbc and CVBS files. */
#include "tests/fuzz/fuzz.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t samples[20001] = {1, 2, 3};
    if (size > 6 && memcmp(data, "SQLite", 6) == 0) {
        fuzz_file("a.tbc.db", data, size);
        fuzz_file("a.meta", data, size);
        fuzz_capture(fuzz_file("a.tbc", samples, sizeof samples));
        fuzz_capture(fuzz_file("a.cvbs", samples, sizeof samples));
    } else {
        fuzz_file("b.tbc.json", data, size);
        fuzz_capture(fuzz_file("b.tbc", samples, sizeof samples));
        fuzz_file("b.sigmf-data", samples, sizeof samples);
        fuzz_capture(fuzz_file("b.sigmf-meta", data, size));
    }
    return 0;
}
