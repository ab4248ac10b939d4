/* A sine that compilers vectorise, for signals that cannot be drawn a line ahead. */
#ifndef TESTS_DATASHEET_RIG_OSCILLATOR_H
#define TESTS_DATASHEET_RIG_OSCILLATOR_H

#include <math.h>
#include <stdint.h>

#define QUARTER_TURN 0x40000000u

/* 2^32 is one turn. */
static inline uint32_t phase_of(double turns)
{
    return (uint32_t)(uint64_t)((turns - floor(turns)) * 4294967296.0 + 0.5);
}

/* Good to 2e-7. */
static inline float sine_at(uint32_t phase)
{
    const float from_trough = fabsf((float)(int32_t)(phase + QUARTER_TURN));
    const float x = from_trough * (float)(2 * M_PI / 4294967296.0) - (float)(M_PI / 2);
    const float xx = x * x;
    const float tail = 1 / 362880.0F - xx * (1 / 39916800.0F);
    return x * (1 - xx * (1 / 6.0F - xx * (1 / 120.0F - xx * (1 / 5040.0F - xx * tail))));
}

#endif
