#include "stimuli/survey/view.h"

#include <stdlib.h>
#include <string.h>

enum {
    CHUNK = 2048
};

static void average(float *points, const float *samples, int step, int count)
{
    for (int i = 0; i < count; i++, samples += step) {
        float sum = 0;
        for (int k = 0; k < step; k++) {
            sum += samples[k];
        }
        points[i] = sum;
    }
}

/* Each point weighs its own step fully, and those on either side by a ramp. That keeps sound
 * carriers and neighbouring channels out far better than a plain mean. */
static void spread(float *points, const float *samples, size_t first, int count, int step)
{
    size_t point = first / (size_t)step;
    for (int into = (int)(first % (size_t)step); count > 0; point++, into = 0) {
        const int run = step - into < count ? step - into : count;
        float sum = 0;
        float sum_of_sums = 0; /* which weighs each sample by how many are left */
        for (const float *end = samples + run; samples < end; samples++) {
            sum += *samples;
            sum_of_sums += sum;
        }
        const float late = (sum * ((float)(into + run) + 0.5F) - sum_of_sums) / (float)step;
        points[point > 0 ? point - 1 : 0] += sum - late;
        points[point] += sum;
        points[point + 1] += late;
        count -= run;
    }
}

static void average_around_carrier(outline *shape, const signal_view *view)
{
    static const float zeros[CHUNK + KERNEL_SLACK];
    float re[CHUNK + KERNEL_SLACK];
    float im[CHUNK + KERNEL_SLACK];
    jungle_cpu cpu = JUNGLE_CPU_BEST;
    (void)cpu_resolve(&cpu, NULL);
    const uint32_t step = phase_from_turns(-view->carrier);
    const size_t total = (size_t)shape->count * (size_t)shape->step;
    memset(shape->at, 0, ((size_t)shape->count + 1) * sizeof(float));
    memset(shape->quadrature, 0, ((size_t)shape->count + 1) * sizeof(float));
    for (size_t first = 0; first < total; first += CHUNK) {
        const int count = total - first < CHUNK ? (int)(total - first) : CHUNK;
        /* Every sample is counted twice; but a real carrier has half itself at the other frequency.
         */
        sample_kernels_for(cpu)->rotate(
            re, im, view->re + first, view->im ? view->im + first : zeros,
            (oscillator){step * (uint32_t)first, step}, view->im ? 0.5F : 1, count);
        spread(shape->at, re, first, count, shape->step);
        spread(shape->quadrature, im, first, count, shape->step);
    }
}

static void smooth(float *points, int count, int step)
{
    const float scale = 1 / (3 * (float)step);
    float before = points[0];
    for (int i = 0; i < count; i++) {
        const float here = points[i];
        points[i] = (before + here + points[i + 1 < count ? i + 1 : i]) * scale;
        before = here;
    }
}

void outline_trace(outline *shape, const signal_view *view, int step, int max_points)
{
    const size_t points = view->count / (size_t)step;
    shape->step = step;
    shape->count = points < (size_t)max_points ? (int)points : max_points;
    if (!view->modulated) {
        average(shape->at, view->re, step, shape->count);
        smooth(shape->at, shape->count, step);
        return;
    }
    average_around_carrier(shape, view);
    smooth(shape->at, shape->count, step);
    smooth(shape->quadrature, shape->count, step);
    for (int i = 0; i < shape->count; i++) {
        shape->at[i] =
            sqrtf(shape->at[i] * shape->at[i] + shape->quadrature[i] * shape->quadrature[i]);
    }
}

void outline_invert(outline *shape)
{
    for (int i = 0; i < shape->count; i++) {
        shape->at[i] = -shape->at[i];
    }
}

double outline_mean(const outline *shape, double from, double to)
{
    const int first = (int)clamp(from + 0.5, 0, shape->count - 1);
    const int last = (int)clamp(to + 0.5, first, shape->count - 1);
    double sum = 0;
    for (int i = first; i <= last; i++) {
        sum += shape->at[i];
    }
    return sum / (last - first + 1);
}

double mean_of(const float *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return count > 0 ? sum / (double)count : 0;
}

static int by_value(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

double quantile(float *values, int count, double share)
{
    if (count <= 0) {
        return 0;
    }
    qsort(values, (size_t)count, sizeof *values, by_value);
    return values[(int)(share * (count - 1) + 0.5)] + 0.0; /* the sort may put either zero first */
}
