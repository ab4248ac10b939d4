/* Golden scenarios, and with them the options of the command line. */
#include "tests/fuzz/fuzz.h"

#include "frontends/golden/scenario.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    jungle_error error = {""};
    text_reader *reader = text_open_memory(data, size, "scenario", NULL);
    golden_scenario *scenario = scenario_make("scenario", NULL);
    if (!scenario_parse(scenario, reader, &error)) {
        fuzz_require_refusal(&error);
    }
    scenario_free(scenario);
    text_close(reader);
    return 0;
}
