#include "stimuli/survey/pulses.h"

#include "sim/array.h"

enum {
    BLOCK = MAX_POINTS_A_LINE, /* so every block holds a sync tip */
    MAX_BLOCKS = OUTLINE_MAX_POINTS / BLOCK + 1,
    MIN_POINTS_A_LINE = 56,
    MIN_PULSE_POINTS = 2,
    LINES_TO_BELIEVE = 8
};

typedef struct {
    int count;
    float low[MAX_BLOCKS], swing[MAX_BLOCKS];
} block_levels;

static void measure_blocks(const outline *shape, int points, block_levels *blocks)
{
    blocks->count = (points + BLOCK - 1) / BLOCK;
    for (int b = 0; b < blocks->count; b++) {
        const int end = (b + 1) * BLOCK < points ? (b + 1) * BLOCK : points;
        float low = shape->at[end - 1];
        float high = low;
        for (int i = end > BLOCK ? end - BLOCK : 0; i < end; i++) {
            low = shape->at[i] < low ? shape->at[i] : low;
            high = shape->at[i] > high ? shape->at[i] : high;
        }
        blocks->low[b] = low;
        blocks->swing[b] = high - low;
    }
}

/* A median follows hum and AC coupling, but not a dropout. */
static double tip_near(const block_levels *blocks, int block)
{
    float near[5];
    int count = 0;
    for (int b = block - 2; b <= block + 2; b++) {
        if (b >= 0 && b < blocks->count) {
            near[count++] = blocks->low[b];
        }
    }
    return quantile(near, count, 0.5);
}

static double crossing(const outline *shape, int after, double level)
{
    const double fall = shape->at[after - 1] - shape->at[after];
    return fall == 0 ? after : after - clamp((level - shape->at[after]) / fall, 0, 1);
}

static void slice(pulse_train *train, const block_levels *blocks, int points, double height)
{
    const outline *shape = &train->shape;
    bool inside = false;
    double start = 0;
    double level = 0;
    train->count = 0;
    for (int i = 0; i < points && train->count < MAX_PULSES; i++) {
        level = i % BLOCK ? level : tip_near(blocks, i / BLOCK) + height;
        if (!inside && shape->at[i] < level) {
            inside = true;
            start = i > 0 ? crossing(shape, i, level) : 0;
        } else if (inside && shape->at[i] > level + 0.2 * height) {
            inside = false;
            const pulse found = {start, crossing(shape, i, level + 0.2 * height)};
            if (found.end - found.start >= MIN_PULSE_POINTS) {
                train->at[train->count++] = found;
            }
        }
    }
}

void pulses_slice(pulse_train *train, double height)
{
    block_levels blocks;
    measure_blocks(&train->shape, train->shape.count, &blocks);
    slice(train, &blocks, train->shape.count, height);
}

/* 4.7 us in 64, with room for where it was sliced. Equalising pulses are half that. */
bool pulse_is_line_sync(pulse candidate, double period)
{
    const double share = (candidate.end - candidate.start) / period;
    return candidate.start > 0 && share > 0.052 && share < 0.098;
}

double pulse_tip(const outline *shape, double start, double period)
{
    return outline_mean(shape, start + period * (1.4 / 64), start + period * (3.1 / 64));
}

double pulse_porch(const outline *shape, double start, double period)
{
    return outline_mean(shape, start + period * (6.2 / 64), start + period * (8.4 / 64));
}

static line_evidence weigh(pulse_train *train, int points)
{
    int count = 0;
    for (int i = 1; i < train->count; i++) {
        const double gap = train->at[i].start - train->at[i - 1].start;
        if (gap >= MIN_POINTS_A_LINE && gap <= MAX_POINTS_A_LINE &&
            pulse_is_line_sync(train->at[i - 1], gap) && pulse_is_line_sync(train->at[i], gap)) {
            train->values[count++] = (float)gap;
        }
    }
    line_evidence lines = {.period = quantile(train->values, count, 0.5)};
    for (int i = 1; i < train->count && count > 0; i++) {
        const double start = train->at[i - 1].start;
        if (fabs(train->at[i].start - start - lines.period) < 0.015 * lines.period &&
            pulse_is_line_sync(train->at[i - 1], lines.period)) {
            train->values[lines.count++] = (float)(pulse_porch(&train->shape, start, lines.period) -
                                                   pulse_tip(&train->shape, start, lines.period));
        }
    }
    lines.depth = quantile(train->values, lines.count, 0.5);
    /* The part-lines at either end cannot count. */
    lines.coverage = lines.depth > 0 ? (lines.count + 1) * lines.period / points : 0;
    return lines;
}

line_evidence pulses_try(pulse_train *train)
{
    /* Of the whole swing: for a usual picture, for shallow sync, and for black under noise. */
    static const double heights[] = {0.15, 0.06, 0.4};
    const int points = train->shape.count < TRIAL_POINTS ? train->shape.count : TRIAL_POINTS;
    block_levels blocks;
    measure_blocks(&train->shape, points, &blocks);
    const double swing = quantile(blocks.swing, blocks.count, 0.5);
    line_evidence best = {0};
    for (size_t i = 0; i < COUNT_OF(heights) && swing > 0 && best.coverage < 0.85; i++) {
        slice(train, &blocks, points, heights[i] * swing);
        const line_evidence lines = weigh(train, points);
        if (lines.coverage > best.coverage && lines.depth > 0.04 * swing) {
            best = lines;
        }
    }
    return best;
}

int pulses_step(double period)
{
    return (int)clamp(period / POINTS_A_LINE + 0.5, 1, 1 << 16);
}

double pulses_find_period(pulse_train *train, const signal_view *view, double expected,
                          double *depth)
{
    const int steps[] = {expected > 0 ? pulses_step(expected) : 0, 8, 4, 16, 2, 32, 1, 64, 128};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        if (steps[i] == 0) {
            continue;
        }
        outline_trace(&train->shape, view, steps[i], TRIAL_POINTS);
        for (int way_up = 0; way_up < 2; way_up++, outline_invert(&train->shape)) {
            const line_evidence lines = pulses_try(train);
            const double period = lines.period * steps[i];
            const bool as_expected = fabs(period - expected) < 0.03 * expected;
            if (lines.coverage > 0.4 && lines.count >= (as_expected ? 1 : LINES_TO_BELIEVE)) {
                if (depth) {
                    *depth = lines.depth;
                }
                return period;
            }
        }
    }
    return 0;
}
