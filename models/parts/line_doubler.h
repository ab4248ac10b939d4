/* A line doubler and its time base. It stores each line of luma and colour difference, and reads
 * it out twice at twice the speed, with the pulses that a processor and a line output stage need.
 */
#ifndef MODELS_PARTS_LINE_DOUBLER_H
#define MODELS_PARTS_LINE_DOUBLER_H

#include "models/blocks/line_timing.h"
#include "models/blocks/sync/pulse.h"
#include "models/parts/line_memory.h"

/* The first sweep's 0H comes half a line and this long after the input's. */
#define LINE_DOUBLER_LAG_S 1e-6
/* The drive, which swings 1 V, rises this long before each sweep's 0H. */
#define LINE_DOUBLER_DRIVE_LEAD_S 3e-6

enum {
    LINE_DOUBLER_CHANNELS = 3,
    LINE_DOUBLER_SWEEPS = 3,
    LINE_DOUBLER_TAPS = 32,
    LINE_DOUBLER_PHASE_BITS = 6
};

typedef struct {
    int64_t first_tick;
    int64_t source_tick; /* where the filter begins to read for that tick */
    uint32_t source_fraction;
} doubled_sweep;

typedef struct {
    double clock_hz;
    doubled_sweep sweeps[LINE_DOUBLER_SWEEPS]; /* the one under way, and the next two */
    int field_line, field_lines;
    pulse_train drive, clamp, line_stop, field_stop, field_blanking;
    _Alignas(64) float table[LINE_DOUBLER_TAPS << LINE_DOUBLER_PHASE_BITS];
    span_buffer out[LINE_DOUBLER_CHANNELS];
    line_memory lines[LINE_DOUBLER_CHANNELS];
} line_doubler;

/* `part` must be zeroed. */
void line_doubler_init(line_doubler *part, sample_clock clock);
/* `timing` comes from a sandcastle_reader. */
void line_doubler_update(line_doubler *part, const line_timing *timing);
/* Replaces the signals by their doubled forms. */
void line_doubler_run(line_doubler *part, const span *now, wave signals[LINE_DOUBLER_CHANNELS]);

/* A pulse of `clamp_v` on each back porch, on one of `stop_v` wherever there is no picture. */
wave line_doubler_keys(const line_doubler *part, const span *now, double stop_v, double clamp_v,
                       span_buffer *room);

#endif
