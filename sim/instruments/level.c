/* Parts of a trace, and its level. */
#include "jungle/instruments.h"

#include "sim/dsp/maths.h"

/* The first sample at or after a time. The margin keeps k / rate from rounding up to k + 1. */
static size_t sample_at(jungle_trace trace, double time_s)
{
    return (size_t)clamp(ceil(time_s * trace.rate_hz - 1e-6), 0, (double)trace.count);
}

jungle_trace jungle_trace_part(jungle_trace trace, double from_s, double to_s)
{
    if (trace.count == 0 || !(from_s < to_s)) {
        return (jungle_trace){trace.samples, 0, trace.rate_hz};
    }
    const size_t first = sample_at(trace, from_s);
    const size_t end = sample_at(trace, to_s);
    return (jungle_trace){trace.samples + first, end > first ? end - first : 0, trace.rate_hz};
}

jungle_level jungle_measure_level(jungle_trace trace)
{
    double sum = 0;
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < trace.count; i++) {
        sum += trace.samples[i];
        low = lesser(low, trace.samples[i]);
        high = greater(high, trace.samples[i]);
    }
    if (trace.count == 0 || !isfinite(sum)) {
        return (jungle_level){NAN, NAN, NAN, NAN, NAN};
    }
    const double mean = sum / (double)trace.count;
    double squares = 0;
    for (size_t i = 0; i < trace.count; i++) {
        squares += (trace.samples[i] - mean) * (trace.samples[i] - mean);
    }
    return (jungle_level){mean, low, high, high - low, sqrt(squares / (double)trace.count)};
}
