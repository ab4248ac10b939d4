#include "stimuli/source/options.h"

#include "sim/dsp/cpu.h"
#include "sim/error.h"
#include "stimuli/capture/capture.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <string.h>

static const double MAX_START_S = 1e6;
static const double MAX_VOLTS = 1e12;

static bool within(double value, double low, double high)
{
    return value >= low && value <= high;
}

bool source_is_generated(const jungle_source_options *options)
{
    return strncmp(options->input, "gen:", 4) == 0;
}

bool source_options_resolve(jungle_source_options *options, jungle_error *error)
{
    options->clock_hz = options->clock_hz != 0 ? options->clock_hz : JUNGLE_DEFAULT_CLOCK_HZ;
    if (!reserved_check(&options->reserved, "jungle_source_options", error)) {
        return false;
    }
    if (!options->input || !options->input[0]) {
        return FAIL(error, "no input was named; give a file, - or gen:PATTERN");
    }
    if (!within(options->clock_hz, JUNGLE_MIN_CLOCK_HZ, JUNGLE_MAX_CLOCK_HZ)) {
        return FAIL(error, "a clock of %s Hz is out of range; give --clock from 18M to 108M",
                    text_from_double(options->clock_hz, 9).text);
    }
    if (options->rate_hz != 0 &&
        !within(options->rate_hz, CAPTURE_MIN_RATE_HZ, CAPTURE_MAX_RATE_HZ)) {
        return FAIL(error,
                    "a rate of %s samples a second is out of range; give --rate from 1M to 10G, "
                    "such as 28.636364M",
                    text_from_double(options->rate_hz, 9).text);
    }
    if (!within(options->start_s, 0, MAX_START_S)) {
        return FAIL(error, "a start at %s s is out of range; give --start from 0 to 1000000s",
                    text_from_double(options->start_s, 9).text);
    }
    if (options->volts != 0 && !within(fabs(options->volts), 1 / MAX_VOLTS, MAX_VOLTS)) {
        return FAIL(error, "a scale of %s volts is out of range; give --volts from 1e-12 to 1e12",
                    text_from_double(options->volts, 9).text);
    }
    if (options->carrier_given &&
        !within(options->carrier_hz, -CAPTURE_MAX_RATE_HZ, CAPTURE_MAX_RATE_HZ)) {
        return FAIL(error, "a carrier at %s Hz is out of range; give --carrier within 10G of 0",
                    text_from_double(options->carrier_hz, 9).text);
    }
    if (options->carrier_given && options->band == JUNGLE_BAND_BASE) {
        return FAIL(error,
                    "a baseband signal has no carrier; leave out --carrier or --signal cvbs");
    }
    if (options->chroma && strcmp(options->chroma, "-") == 0 && strcmp(options->input, "-") == 0) {
        return FAIL(error,
                    "luma and chroma cannot both come from standard input; name a file for one");
    }
    options->carrier_hz = options->carrier_given ? options->carrier_hz : 0;
    return cpu_resolve(&options->cpu, error);
}
