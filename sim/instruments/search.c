/* Searches over a setting. */
#include "jungle/instruments.h"

#include <math.h>

/* Ends a search whose resolution is finer than a double's. */
enum {
    MOST_STEPS = 100
};

double jungle_search_threshold(bool (*test)(void *context, double setting), void *context,
                               double from, double to, double resolution)
{
    if (!isfinite(to - from)) {
        return NAN;
    }
    const bool at_from = test(context, from);
    if (test(context, to) == at_from) {
        return NAN;
    }
    for (int step = 0; step < MOST_STEPS && fabs(to - from) > 2 * resolution; step++) {
        const double middle = (from + to) / 2;
        if (test(context, middle) == at_from) {
            from = middle;
        } else {
            to = middle;
        }
    }
    return (from + to) / 2;
}

/* Golden section: each step keeps one of its two inner readings. */
double jungle_search_peak(double (*response)(void *context, double setting), void *context,
                          double from, double to, double resolution)
{
    static const double GOLDEN = 0.6180339887498949;
    if (!isfinite(to - from)) {
        return NAN;
    }
    double inner = from + GOLDEN * (to - from);
    double best = response(context, inner);
    for (int step = 0; step < MOST_STEPS && fabs(to - from) > 2 * resolution; step++) {
        const double other = to + GOLDEN * (from - to);
        const double reading = response(context, other);
        if (isnan(reading) || isnan(best)) {
            return NAN;
        }
        if (reading > best) {
            to = inner;
            inner = other;
            best = reading;
        } else {
            from = to;
            to = other;
        }
    }
    return (from + to) / 2;
}
