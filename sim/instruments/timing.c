/* Edges, steps, crests, pulses and frequency. */
#include "jungle/instruments.h"

#include "sim/dsp/maths.h"

static bool rises_after(const float *samples, size_t i, double level)
{
    return samples[i] < level && samples[i + 1] >= level;
}

static bool falls_after(const float *samples, size_t i, double level)
{
    return samples[i] >= level && samples[i + 1] < level;
}

/* Where the straight line from sample `i` to the next meets `level`. */
static double crossing_after(const float *samples, size_t i, double level)
{
    return (double)i + (level - samples[i]) / ((double)samples[i + 1] - samples[i]);
}

double jungle_measure_edge(jungle_trace trace, double level, jungle_edge edge, double after_s)
{
    if (isnan(after_s)) {
        return NAN;
    }
    const size_t first = (size_t)clamp(after_s * trace.rate_hz - 1, 0, (double)trace.count);
    for (size_t i = first; i + 1 < trace.count; i++) {
        if ((edge != JUNGLE_EDGE_FALLING && rises_after(trace.samples, i, level)) ||
            (edge != JUNGLE_EDGE_RISING && falls_after(trace.samples, i, level))) {
            const double time_s = crossing_after(trace.samples, i, level) / trace.rate_hz;
            if (time_s >= after_s) {
                return time_s;
            }
        }
    }
    return NAN;
}

double jungle_measure_step(jungle_trace trace, double share)
{
    if (trace.count < 2 || trace.samples[0] == trace.samples[trace.count - 1]) {
        return NAN;
    }
    const double before = trace.samples[0];
    const double after = trace.samples[trace.count - 1];
    return jungle_measure_edge(trace, before + share * (after - before), JUNGLE_EDGE_EITHER, 0);
}

double jungle_measure_crest(jungle_trace trace)
{
    if (!(jungle_measure_level(trace).peak_to_peak > 0)) {
        return NAN;
    }
    size_t top = 0;
    for (size_t i = 1; i < trace.count; i++) {
        top = trace.samples[i] > trace.samples[top] ? i : top;
    }
    if (top == 0 || top == trace.count - 1) {
        return (double)top / trace.rate_hz;
    }
    /* The summit of the parabola through three samples. */
    const double rise = (double)trace.samples[top] - trace.samples[top - 1];
    const double fall = (double)trace.samples[top] - trace.samples[top + 1];
    return ((double)top + 0.5 * (rise - fall) / (rise + fall)) / trace.rate_hz;
}

jungle_pulses jungle_measure_pulses(jungle_trace trace, double level)
{
    size_t rises = 0;
    size_t whole = 0;
    double first = NAN;
    double last = NAN;
    double widths = 0;
    for (size_t i = 0; i + 1 < trace.count; i++) {
        if (rises_after(trace.samples, i, level)) {
            last = crossing_after(trace.samples, i, level);
            first = rises++ == 0 ? last : first;
        } else if (rises > 0 && falls_after(trace.samples, i, level)) {
            widths += crossing_after(trace.samples, i, level) - last;
            whole++;
        }
    }
    return (jungle_pulses){rises, first / trace.rate_hz,
                           rises > 1 ? (last - first) / (double)(rises - 1) / trace.rate_hz : NAN,
                           whole > 0 ? widths / (double)whole / trace.rate_hz : NAN};
}

/* The period is the slope of a straight line through all the triggers, which averages out the error
 * of placing each between two samples. */
double jungle_measure_frequency(jungle_trace trace)
{
    const jungle_level range = jungle_measure_level(trace);
    const double middle = (range.low + range.high) / 2;
    const double hysteresis = range.peak_to_peak / 4;
    bool armed = false;
    double trigger = 0;
    double count = 0;
    double sum = 0;
    double moment = 0;
    for (size_t i = 0; i + 1 < trace.count; i++) {
        armed = armed || trace.samples[i] < middle - hysteresis;
        if (rises_after(trace.samples, i, middle)) {
            trigger = crossing_after(trace.samples, i, middle);
        }
        if (armed && trace.samples[i + 1] > middle + hysteresis) {
            armed = false;
            sum += trigger;
            moment += count * trigger;
            count++;
        }
    }
    if (count < 2) {
        return NAN;
    }
    const double period = (moment - sum * (count - 1) / 2) / (count * (count * count - 1) / 12);
    return trace.rate_hz / period;
}
