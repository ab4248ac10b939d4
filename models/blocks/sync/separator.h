/* The sync separator: a low-pass filter, and a slicer that follows the tip and the back porch, so
 * that neither the signal's offset nor its size matters.
 *
 * A span only records. The slicing is done at the line's three updates, from that record. */
#ifndef MODELS_BLOCKS_SYNC_SEPARATOR_H
#define MODELS_BLOCKS_SYNC_SEPARATOR_H

#include "sim/pins.h"

typedef struct {
    double slice_share; /* of the sync's height, above its tip */
    double delay_s;     /* of the low-pass filter; its bandwidth is about 0.32 / delay */
} separator_desc;

/* The pulse of a line that came nearest to where the oscillator expected it. */
typedef struct {
    bool found;
    bool doubtful;      /* the line had too many, as in noise, or one as long as blanking */
    double error_ticks; /* its 0H less the oscillator's 0H, within half a line */
    double from_ticks, to_ticks; /* where it was sliced, at the filter's output */
} sync_pulse;

typedef struct {
    separator_desc desc;
    sample_clock clock;
    double ticks_per_us;
    double lag_ticks; /* from 0H at the input to the slicer's edge */
    fir low_pass;

    double tip_v, height_v, usual_width_us;
    int lines_missed, short_pulses;
    int presence; /* rises on each line with a good pulse, and falls on any other */

    int64_t written, sliced; /* slow samples */
    bool in_pulse, pulse_open;
    double fell_ticks, rose_ticks;
    int low_samples, all_samples; /* since the last half line */
    bool overlong;
    int pulses; /* since the last line */
    sync_pulse nearest;

    trace video, filtered;
} sync_separator;

void separator_init(sync_separator *separator, const separator_desc *desc, sample_clock clock);
/* `keep_all` must be set for separator_output(), and over the sync tip for the noise. */
void separator_run(sync_separator *separator, const span *now, wave video, bool keep_all);

/* Slices what has come since the last call. The oscillator has its next 0H at `expected_ticks`. */
void separator_slice(sync_separator *separator, double expected_ticks, double period_ticks);
/* After the burst: the line's pulse. */
sync_pulse separator_take_pulse(sync_separator *separator);
/* Then the slicing level, from that pulse if it was on time and otherwise by a search. */
void separator_follow(sync_separator *separator, sync_pulse taken, bool on_time);
/* Every half line: whether it held a broad pulse. */
bool separator_take_broad(sync_separator *separator);

/* After the burst: the noise on the sync tip, as the size of a sine of the same power. */
double separator_noise_vpp(const sync_separator *separator, double zero_h_ticks, int64_t tick);
/* The slicer's output over the span just run, 1 in a pulse and 0 outside, written to `out`. */
void separator_output(const sync_separator *separator, const span *now, float *out);

#endif
