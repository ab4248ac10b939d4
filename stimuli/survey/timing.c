#include "stimuli/survey/timing.h"

#include <string.h>

enum {
    OPENING_LINES = 24,
    WANDER_LINES = 16,
    MIN_FIELD_HALF_LINES = 400,
    MAX_FIELD_HALF_LINES = 760,
    MAX_BROAD_HALF_LINES = 40
};

static const double BROAD_SHARE = 0.25;    /* of a line; the standard's are 0.43 */
static const double STEP_TOLERANCE = 0.04; /* of a line */

static int nearest(double value)
{
    return (int)floor(value + 0.5);
}

static bool has_successor(const pulse_train *train, int index, double period)
{
    const double wanted = train->at[index].start + period;
    for (int i = index + 1; i < train->count && train->at[i].start < wanted + period; i++) {
        if (fabs(train->at[i].start - wanted) < 0.015 * period) {
            return true;
        }
    }
    return false;
}

/* The half-way point of the leading edge, which the slicing level only came near. */
static double leading_edge(const outline *shape, double start, double period)
{
    const double half = (pulse_tip(shape, start, period) + pulse_porch(shape, start, period)) / 2;
    for (int i = (int)greater(start - 1, 1); i < (int)start + 4 && i < shape->count; i++) {
        if (shape->at[i - 1] >= half && shape->at[i] < half) {
            return i - (half - shape->at[i]) / (shape->at[i - 1] - shape->at[i]);
        }
    }
    return start;
}

/* Numbers the line pulses, passing over strays but following a jump. Leaves times in points. */
static void chain_lines(const pulse_train *train, double period, raster_timing *timing)
{
    for (int i = 0; i < train->count && timing->line_count < MAX_LINES; i++) {
        if (!pulse_is_line_sync(train->at[i], period)) {
            continue;
        }
        line_mark line = {.start = leading_edge(&train->shape, train->at[i].start, period)};
        bool in_step = false;
        if (timing->line_count > 0) {
            const line_mark *before = &timing->lines[timing->line_count - 1];
            const double lines = (line.start - before->start) / period;
            if (nearest(lines) < 1) {
                continue;
            }
            line.number = before->number + nearest(lines);
            in_step = fabs(lines - nearest(lines)) < STEP_TOLERANCE;
            line.jumped = !in_step;
        }
        if (in_step || has_successor(train, i, period)) {
            timing->lines[timing->line_count++] = line;
        }
    }
}

/* Over lines `first` to `last`, leaving out jumps; `otherwise` if that leaves nothing. */
static double mean_period(const raster_timing *timing, int first, int last, double otherwise)
{
    double time = 0;
    int lines = 0;
    for (int i = first + 1; i <= last; i++) {
        if (!timing->lines[i].jumped) {
            time += timing->lines[i].start - timing->lines[i - 1].start;
            lines += timing->lines[i].number - timing->lines[i - 1].number;
        }
    }
    return lines ? time / lines : otherwise;
}

static void fit_lines(raster_timing *timing, double period)
{
    timing->period = mean_period(timing, 0, timing->line_count - 1, period);
    for (int i = 0; i + WANDER_LINES < timing->line_count; i += WANDER_LINES) {
        const double local = mean_period(timing, i, i + WANDER_LINES, timing->period);
        timing->wander = greater(timing->wander, fabs(local / timing->period - 1));
    }
    int count = 0;
    double sum_n = 0;
    double sum_t = 0;
    double sum_nn = 0;
    double sum_nt = 0;
    for (; count < timing->line_count && count < OPENING_LINES && !timing->lines[count].jumped;
         count++) {
        const line_mark *line = &timing->lines[count];
        sum_n += line->number;
        sum_t += line->start;
        sum_nn += (double)line->number * line->number;
        sum_nt += line->number * line->start;
    }
    timing->opening_period = count < OPENING_LINES / 2 ? timing->period
                                                       : (count * sum_nt - sum_n * sum_t) /
                                                             (count * sum_nn - sum_n * sum_n);
    timing->origin = (sum_t - timing->opening_period * sum_n) / count;
}

static void measure_levels(pulse_train *train, raster_timing *timing)
{
    const outline *shape = &train->shape;
    const int count = timing->line_count;
    float blanks[MAX_LINES];
    float depths[MAX_LINES];
    float peaks[MAX_LINES];
    for (int i = 0; i < count; i++) {
        const double start = timing->lines[i].start;
        const double blank = pulse_porch(shape, start, timing->period);
        double peak = blank;
        const int end = (int)lesser(start + timing->period * (61.0 / 64), shape->count - 4);
        for (int k = (int)(start + timing->period * (11.0 / 64)); k < end; k += 2) {
            const float *at = shape->at + k;
            peak = greater(peak, (at[0] + at[1] + at[2] + at[3]) / 4);
        }
        blanks[i] = (float)blank;
        depths[i] = (float)(pulse_tip(shape, start, timing->period) - blank);
        peaks[i] = (float)(peak - blank);
    }
    timing->opening_blank =
        quantile(blanks, count < OPENING_LINES / 2 ? count : OPENING_LINES / 2, 0.5);
    timing->blank = quantile(blanks, count, 0.5);
    timing->sync = quantile(depths, count, 0.5);
    /* Below the few lines of teletext and copy protection. */
    timing->peak = quantile(peaks, count, 0.9);
}

/* In half lines from line 0, by the last line before it. */
static double half_lines_at(const raster_timing *timing, double point)
{
    int i = 0;
    while (i + 1 < timing->line_count && timing->lines[i + 1].start < point) {
        i++;
    }
    return 2 * (timing->lines[i].number + (point - timing->lines[i].start) / timing->period);
}

/* The run of broad pulses that begins at `*index`, which is moved past it. */
static vertical_sync gather_broad(const pulse_train *train, const raster_timing *timing, int *index)
{
    const double period = timing->period;
    const double start = train->at[*index].start;
    double end = start;
    vertical_sync sync = {.start = nearest(half_lines_at(timing, start)),
                          .cut = start < period / 4};
    for (; *index < train->count && train->at[*index].start < end + 0.6 * period; ++*index) {
        const pulse *next = &train->at[*index];
        if (next->end - next->start < BROAD_SHARE * period) {
            sync.equalised = !pulse_is_line_sync(*next, period);
            break;
        }
        end = next->end;
        sync.pulses++;
    }
    sync.length = nearest(2 * (end - start) / period + 0.1);
    sync.found = sync.length >= 3 && sync.length <= MAX_BROAD_HALF_LINES;
    return sync;
}

static void find_vertical(const pulse_train *train, raster_timing *timing)
{
    vertical_sync *vertical = &timing->vertical;
    for (int i = 0; i < train->count && vertical->field_length == 0;) {
        if (train->at[i].end - train->at[i].start < BROAD_SHARE * timing->period) {
            i++;
            continue;
        }
        const vertical_sync sync = gather_broad(train, timing, &i);
        if (!sync.found || (vertical->found && i == train->count)) {
            continue;
        }
        const int field = sync.start + sync.length - vertical->start - vertical->length;
        const bool follows =
            vertical->found && field >= MIN_FIELD_HALF_LINES && field <= MAX_FIELD_HALF_LINES;
        if (!vertical->found || vertical->cut) {
            *vertical = sync;
        }
        vertical->field_length = follows ? field : 0;
    }
}

/* With sync pointing down in `train->shape`; `polarity` is -1 if that took an inversion. */
static bool measure_upright(pulse_train *train, int polarity, raster_timing *timing)
{
    memset(timing, 0, sizeof *timing);
    const line_evidence lines = pulses_try(train);
    if (lines.coverage < 0.25) {
        return false;
    }
    pulses_slice(train, lines.depth / 2);
    chain_lines(train, lines.period, timing);
    if (timing->line_count < 2) {
        return false;
    }
    fit_lines(timing, lines.period);
    measure_levels(train, timing);
    find_vertical(train, timing);

    const outline *shape = &train->shape;
    for (int i = 0; i < timing->line_count; i++) {
        timing->lines[i].start = outline_sample(shape, timing->lines[i].start);
    }
    timing->origin = outline_sample(shape, timing->origin);
    timing->period *= shape->step;
    timing->opening_period *= shape->step;
    const bool has_depth = timing->sync < 0;
    timing->blank *= polarity;
    timing->opening_blank *= polarity;
    timing->sync *= polarity;
    timing->peak *= polarity;
    return has_depth;
}

/* A white stripe can pass for line sync when seen upside down, but has no vertical sync with it. */
static int credit(bool found, const raster_timing *timing)
{
    const vertical_sync *vertical = &timing->vertical;
    return !found ? 0 : 1 + vertical->found + (vertical->found && vertical->pulses > 1);
}

bool timing_measure(pulse_train *train, const signal_view *view, double period,
                    raster_timing *timing)
{
    const int usual = view->modulated ? -1 : 1;
    outline_trace(&train->shape, view, pulses_step(period), OUTLINE_MAX_POINTS);
    if (usual < 0) {
        outline_invert(&train->shape);
    }
    const int usual_credit = credit(measure_upright(train, usual, timing), timing);
    if (usual_credit == 3) {
        return true;
    }
    raster_timing other;
    outline_invert(&train->shape);
    if (credit(measure_upright(train, -usual, &other), &other) > usual_credit) {
        *timing = other;
        return true;
    }
    return usual_credit > 0;
}

int timing_lines(const raster_timing *timing)
{
    const vertical_sync *vertical = &timing->vertical;
    if (vertical->field_length > 0) {
        return vertical->field_length > 575 ? 625 : 525;
    }
    const bool standard = vertical->found && vertical->equalised && !vertical->cut;
    return standard && vertical->pulses == 6 ? 525 : standard && vertical->pulses == 5 ? 625 : 0;
}

int timing_field_hz(const raster_timing *timing, double rate_hz)
{
    const int lines = timing_lines(timing);
    const bool fast = rate_hz / timing->period > (LINE_625_HZ + LINE_525_HZ) / 2;
    return lines == 525 || (lines == 0 && fast) ? 60 : 50;
}
