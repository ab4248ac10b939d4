/* Preset files. */
#include "tests/fuzz/fuzz.h"

#include "frontends/presets/preset.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static preset parsed;
    jungle_error error = {""};
    text_reader *reader = text_open_memory(data, size, "preset", NULL);
    if (preset_parse(&parsed, reader, jungle_chip_at(0), &error)) {
        for (size_t i = 0; i < parsed.count; i++) {
            fuzz_require(
                jungle_field_accepts(parsed.settings[i].field, parsed.settings[i].value, NULL),
                "a value fits its field");
        }
    } else {
        fuzz_require_refusal(&error);
    }
    text_close(reader);
    return 0;
}
