/* A stretch of the generator's output, and readings from it by line and microsecond. */
#ifndef TESTS_GENERATOR_SIGNAL_H
#define TESTS_GENERATOR_SIGNAL_H

#include "jungle/generator.h"
#include "jungle/instruments.h"
#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    float *planes[2];
    size_t count;
    double rate_hz;
    double line_us;
} recording;

static inline jungle_generator *open_or_fail(jungle_generator_options options)
{
    jungle_error error;
    jungle_generator *generator = jungle_generator_open(&options, &error);
    if (!generator) {
        fail_msg("%s", error.message);
    }
    return generator;
}

static inline recording take(jungle_generator *generator, size_t count)
{
    const jungle_generator_info *info = jungle_generator_describe(generator);
    const recording made = {{calloc(count, sizeof(float)), calloc(count, sizeof(float))},
                            count,
                            info->rate_hz,
                            info->field_hz == 50 ? 64 : 286 / 4.5};
    assert_true(jungle_generator_read(generator, made.planes, count, NULL));
    return made;
}

/* From time 0. */
__attribute__((format(printf, 3, 4))) static inline recording record(double rate_hz, double ms,
                                                                     const char *format, ...)
{
    char spec[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(spec, sizeof spec, format, arguments);
    va_end(arguments);
    jungle_generator *generator =
        open_or_fail((jungle_generator_options){.spec = spec, .rate_hz = rate_hz});
    const recording made = take(generator, (size_t)(ms * 1e-3 * rate_hz));
    jungle_generator_close(generator);
    return made;
}

static inline void discard(recording made)
{
    free(made.planes[0]);
    free(made.planes[1]);
}

static inline void assert_same(recording a, recording b)
{
    assert_int_equal(a.count, b.count);
    assert_int_equal(memcmp(a.planes[0], b.planes[0], a.count * sizeof(float)), 0);
    assert_int_equal(memcmp(a.planes[1], b.planes[1], a.count * sizeof(float)), 0);
}

static inline jungle_trace whole(recording made, int plane)
{
    return (jungle_trace){made.planes[plane], made.count, made.rate_hz};
}

/* Lines count from 1, and run on through later frames. */
static inline double moment(recording made, int line, double us)
{
    return ((line - 1) * made.line_us + us) * 1e-6;
}

static inline jungle_trace part(recording made, int plane, int line, double from_us, double to_us)
{
    return jungle_trace_part(whole(made, plane), moment(made, line, from_us),
                             moment(made, line, to_us));
}

static inline double level(recording made, int line, double from_us, double to_us)
{
    return jungle_measure_level(part(made, 0, line, from_us, to_us)).mean;
}

/* Microseconds from the line's nominal 0H to the next crossing after `after_us`. */
static inline double crossing(recording made, int line, double volts, double after_us)
{
    const double found = jungle_measure_edge(whole(made, 0), volts, JUNGLE_EDGE_EITHER,
                                             moment(made, line, after_us));
    return (found - moment(made, line, 0)) * 1e6;
}

/* The tone in part of a recording, as the phasor of a cosine at time 0. */
static inline phasor tone_in(recording made, int plane, jungle_trace trace, double hz)
{
    const jungle_tone tone = jungle_measure_tone(trace, hz);
    const double start_s = (double)(trace.samples - made.planes[plane]) / made.rate_hz;
    return phasor_scale(phasor_at(tone.phase_deg / 360 - hz * start_s), tone.amplitude);
}

/* u + jv of the chroma u sin(wt) + v cos(wt). */
static inline phasor chroma_at(recording made, int plane, int line, double from_us, double to_us,
                               double hz)
{
    const phasor tone = tone_in(made, plane, part(made, plane, line, from_us, to_us), hz);
    return (phasor){-tone.im, tone.re};
}

#endif
