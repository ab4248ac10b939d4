/* Bench instruments over plain arrays of samples, such as a probe fills.
 *
 * They keep no state, allocate nothing and give the same bits on every machine. Times count from a
 * trace's first sample. What cannot be measured, such as an edge that never comes, reads NAN. */
#ifndef JUNGLE_INSTRUMENTS_H
#define JUNGLE_INSTRUMENTS_H

#include "jungle/base.h"

typedef struct {
    const float *samples;
    size_t count;
    double rate_hz;
} jungle_trace;

typedef struct {
    double mean, low, high;
    double peak_to_peak;
    double rms; /* about the mean */
} jungle_level;

/* The trace as offset + amplitude * cos(2 pi f t + phase) + residue. */
typedef struct {
    double amplitude; /* peak */
    double phase_deg; /* -180 to 180 */
    double offset;
    double residue_rms; /* noise and distortion together */
} jungle_tone;

typedef enum {
    JUNGLE_EDGE_RISING,
    JUNGLE_EDGE_FALLING,
    JUNGLE_EDGE_EITHER
} jungle_edge;

typedef struct {
    size_t count;    /* of rising edges */
    double first_s;  /* the first of them */
    double period_s; /* mean */
    double width_s;  /* mean time above the level */
} jungle_pulses;

/* The samples from `from_s` up to `to_s`, as far as the trace has them. */
JUNGLE_API jungle_trace jungle_trace_part(jungle_trace trace, double from_s, double to_s);

JUNGLE_API jungle_level jungle_measure_level(jungle_trace trace);

/* A selective voltmeter and phase meter. It is exact for a sine of any length; another tone leaks
 * less than -60 dB once the trace holds 8 cycles of their beat. */
JUNGLE_API jungle_tone jungle_measure_tone(jungle_trace trace, double hz);
/* Degrees, -180 to 180, by which the tone in `trace` leads that in `reference`. */
JUNGLE_API double jungle_measure_phase(jungle_trace trace, jungle_trace reference, double hz);
/* Harmonics 2 to 10, those below half the rate, over the fundamental: an amplitude ratio. */
JUNGLE_API double jungle_measure_distortion(jungle_trace trace, double hz);
/* A counter, triggered half-way between the extremes, for any waveform that rises through the
 * middle half of its range once a cycle. */
JUNGLE_API double jungle_measure_frequency(jungle_trace trace);

/* When the trace first crosses `level` at or after `after_s`, to a fraction of a sample. */
JUNGLE_API double jungle_measure_edge(jungle_trace trace, double level, jungle_edge edge,
                                      double after_s);
/* When a step has made `share` of its way from the trace's first sample to its last. */
JUNGLE_API double jungle_measure_step(jungle_trace trace, double share);
/* When the trace is at its highest, to a fraction of a sample. */
JUNGLE_API double jungle_measure_crest(jungle_trace trace);
JUNGLE_API jungle_pulses jungle_measure_pulses(jungle_trace trace, double level);

/* Bisects for the setting, to within `resolution`, at which `test` changes its answer. NAN if it
 * answers alike at both ends. */
JUNGLE_API double jungle_search_threshold(bool (*test)(void *context, double setting),
                                          void *context, double from, double to, double resolution);
/* The setting, to within `resolution`, at which a response with one summit is greatest. */
JUNGLE_API double jungle_search_peak(double (*response)(void *context, double setting),
                                     void *context, double from, double to, double resolution);

#endif
