/* How a figure follows a bus code: straight lines between the points that a datasheet gives. */
#ifndef MODELS_BLOCKS_CONTROL_LAW_H
#define MODELS_BLOCKS_CONTROL_LAW_H

#include "sim/array.h"

#include <stddef.h>

typedef struct {
    double code, value;
} law_point;

/* The points rise in code. Beyond them the figure stays at the nearest. */
static inline double law_between(const law_point *points, size_t count, double code)
{
    if (code <= points[0].code) {
        return points[0].value;
    }
    for (size_t i = 1; i < count; i++) {
        const law_point low = points[i - 1];
        const law_point high = points[i];
        if (code < high.code) {
            return low.value +
                   (high.value - low.value) * (code - low.code) / (high.code - low.code);
        }
    }
    return points[count - 1].value;
}

#define LAW_AT(points, code) law_between(points, COUNT_OF(points), code)

#endif
