/* Logs of I2C traffic, in every format. */
#include "tests/fuzz/fuzz.h"

#include "jungle/bus_log.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    jungle_bus_log log;
    jungle_error error = {""};
    if (!jungle_bus_log_read(&log, fuzz_file("log", data, size), size % 2 ? 1e6 : 0, &error)) {
        fuzz_require_refusal(&error);
        return 0;
    }
    for (size_t i = 0; i < log.count; i++) {
        fuzz_require(log.entries[i].transfer.count <= JUNGLE_TRANSFER_MAX_BYTES, "a transfer fits");
    }
    jungle_bus_log_free(&log);
    return 0;
}
