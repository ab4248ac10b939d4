#include "stimuli/survey/timing.h"

#include <string.h>

enum {
    OPENING_LINES = 24,
    WANDER_LINES = 16,
    MIN_FIELD_HALF_LINES = 400,
    MAX_FIELD_HALF_LINES = 760,
    MAX_BROAD_HALF_LINES = 40,
    CREDIT_LINES = 1,
    CREDIT_PORCHES = 1,
    CREDIT_VERTICAL = 2
};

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

/* By medians, since a dropout or a filter's start can move one edge. */
static void fit_opening(raster_timing *timing)
{
    const line_mark *lines = timing->lines;
    int count = 1;
    while (count < timing->line_count && count < OPENING_LINES && !lines[count].jumped) {
        count++;
    }
    float values[OPENING_LINES];
    const int pairs = count < OPENING_LINES / 2 ? 0 : count / 2;
    for (int i = 0; i < pairs; i++) {
        const line_mark *later = &lines[i + pairs];
        values[i] = (float)((later->start - lines[i].start) / (later->number - lines[i].number) -
                            timing->period);
    }
    timing->opening_period = timing->period + quantile(values, pairs, 0.5);
    for (int i = 0; i < count; i++) {
        values[i] =
            (float)(lines[i].start - lines[0].start - lines[i].number * timing->opening_period);
    }
    timing->origin = lines[0].start + quantile(values, count, 0.5);
}

static void fit_lines(raster_timing *timing, double period)
{
    /* The first line may be touched by the start of the file. */
    const int first = timing->line_count > WANDER_LINES;
    timing->period = mean_period(timing, first, timing->line_count - 1, period);
    float strays[MAX_LINES / WANDER_LINES];
    int count = 0;
    for (int i = first; i + WANDER_LINES < timing->line_count; i += WANDER_LINES) {
        strays[count++] = (float)fabs(
            mean_period(timing, i, i + WANDER_LINES, timing->period) / timing->period - 1);
    }
    timing->wander = quantile(strays, count, 0.9);
    fit_opening(timing);
}

static void measure_levels(pulse_train *train, raster_timing *timing)
{
    const outline *shape = &train->shape;
    const int count = timing->line_count;
    float blanks[MAX_LINES];
    float depths[MAX_LINES];
    float peaks[MAX_LINES];
    float porch_steps[MAX_LINES];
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
        const double front = start - timing->period * (0.85 / 64);
        porch_steps[i] = (float)fabs(outline_mean(shape, front, front) - blank);
    }
    timing->opening_blank =
        quantile(blanks, count < OPENING_LINES / 2 ? count : OPENING_LINES / 2, 0.5);
    timing->blank = quantile(blanks, count, 0.5);
    timing->sync = quantile(depths, count, 0.5);
    /* Below the few lines of teletext and copy protection. */
    timing->peak = quantile(peaks, count, 0.9);
    timing->porches_level = quantile(porch_steps, count, 0.25) < -0.4 * timing->sync;
}

/* Steps through the half lines, timing each from the last line pulse before it. */
typedef struct {
    const outline *shape;
    const raster_timing *timing;
    int line;
} half_line_walk;

/* Whether the outline is at sync level between two times, in lines from the start of a half line.
 * A mean over a stretch, like a set's integrator, is not upset by noise. */
static bool is_at_sync(half_line_walk *walk, int half_line, double from, double to)
{
    const raster_timing *timing = walk->timing;
    while (walk->line + 1 < timing->line_count &&
           2 * timing->lines[walk->line + 1].number < half_line) {
        walk->line++;
    }
    const line_mark *line = &timing->lines[walk->line];
    const double period = timing->period;
    const double start = line->start + (half_line / 2.0 - line->number) * period;
    const double level = outline_mean(walk->shape, start + from * period, start + to * period);
    return fabs(level - pulse_tip(walk->shape, line->start, period)) < -timing->sync / 2;
}

/* The run of broad pulses from `start`, which may be none. */
static vertical_sync gather_broad(half_line_walk *walk, int start, int end)
{
    vertical_sync sync = {.start = start};
    for (; start + sync.length < end && is_at_sync(walk, start + sync.length, 0.1, 0.38);
         sync.length++) {
        sync.pulses += !is_at_sync(walk, start + sync.length, 0.445, 0.48);
    }
    sync.found =
        sync.length >= 3 && sync.length <= MAX_BROAD_HALF_LINES && start + sync.length < end;
    sync.equalised = sync.found && is_at_sync(walk, (start + sync.length) | 1, 0.012, 0.025);
    return sync;
}

static void find_vertical(const outline *shape, raster_timing *timing)
{
    const line_mark *last = &timing->lines[timing->line_count - 1];
    const int first = (int)ceil(-2 * timing->lines[0].start / timing->period - 0.2);
    const int end = 2 * last->number + (int)(2 * (shape->count - last->start) / timing->period);
    half_line_walk walk = {shape, timing, 0};
    vertical_sync *vertical = &timing->vertical;
    for (int half_line = first; half_line < end && vertical->field_length == 0; half_line++) {
        vertical_sync sync = gather_broad(&walk, half_line, end);
        sync.cut = half_line == first;
        half_line += sync.length;
        if (!sync.found) {
            continue;
        }
        const int field = half_line - vertical->start - vertical->length;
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
    find_vertical(&train->shape, timing);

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

/* A white stripe can pass for line sync when seen upside down, but it lacks the rest. */
static int credit(bool found, const raster_timing *timing)
{
    return found ? CREDIT_LINES + CREDIT_PORCHES * timing->porches_level +
                       CREDIT_VERTICAL * timing->vertical.found
                 : 0;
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
    if (usual_credit == CREDIT_LINES + CREDIT_PORCHES + CREDIT_VERTICAL) {
        return true;
    }
    raster_timing other;
    outline_invert(&train->shape);
    const int other_credit = credit(measure_upright(train, -usual, &other), &other);
    /* Line pulses alone will do only for the usual kind of signal. */
    const int needed = (double)view->count > period * MAX_FIELD_HALF_LINES / 2
                           ? CREDIT_LINES + CREDIT_VERTICAL
                           : CREDIT_LINES + CREDIT_PORCHES;
    if (other_credit > usual_credit && other_credit >= needed) {
        *timing = other;
        return true;
    }
    return usual_credit >= (view->modulated ? needed : CREDIT_LINES);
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
