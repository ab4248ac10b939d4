/* The text reader, its cells and its numbers. */
#include "tests/fuzz/fuzz.h"

#include "stimuli/capture/format.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"
#include "stimuli/text/reader.h"

enum {
    MAX_CELLS = 8
};

static void read_cell(const char *cell)
{
    double value;
    double again;
    int64_t whole;
    sample_format format;
    (void)text_to_integer(cell, &whole);
    (void)text_scan_double(cell, &value);
    (void)format_parse(cell, &format);
    if (text_to_seconds(cell, &value) || text_to_quantity(cell, &value)) {
        fuzz_require(text_to_double(text_from_double(value, 17).text, &again) && again == value,
                     "a number reads back as it was written");
        (void)text_from_fixed(value, 9);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    text_reader *reader = text_open_memory(data, size, "text", NULL);
    char *line;
    while (text_next(reader, &line, NULL) == TEXT_LINE) {
        const char *cells[MAX_CELLS];
        const size_t count = text_split(line, text_separator(line), cells, MAX_CELLS);
        for (size_t i = 0; i < count; i++) {
            read_cell(cells[i]);
        }
    }
    text_close(reader);
    return 0;
}
