/* One line at STUDIO_HZ, and the shapes and filters that are drawn on it. */
#ifndef STIMULI_GENERATOR_LINE_H
#define STIMULI_GENERATOR_LINE_H

#include "stimuli/generator/modulator.h"
#include "stimuli/generator/standards.h"

enum {
    LINE_LEAD = 16, /* a line starts this far before 0H, where the front porch is flat */
    LINE_MAX_SAMPLES = 1728,
    LINE_ROOM = LINE_MAX_SAMPLES + KERNEL_SLACK,
    LINE_FILTER_DELAY = 64 /* given to every filter to make it causal, and then taken back */
};

/* Luminance, and the colour differences as PAL weighs them. Black is 0 and white 1. */
typedef struct {
    float y, u, v;
} gen_color;

#define U_WEIGHT 0.493
#define V_WEIGHT 0.877

typedef struct {
    _Alignas(64) float y[LINE_ROOM];
    float u[LINE_ROOM], v[LINE_ROOM];
    bool steady; /* it never changes, so what is made from it can be kept */
} gen_row;

/* A line with silence on both sides, for a filter to read. */
typedef struct {
    _Alignas(64) float samples[FIR_MAX_REACH + LINE_ROOM + 2 * LINE_FILTER_DELAY];
} gen_padded_line;

static inline float *gen_padded(gen_padded_line *line)
{
    return line->samples + FIR_MAX_REACH;
}

static inline double gen_line_us(int index)
{
    return (index - LINE_LEAD) / STUDIO_PER_US;
}

gen_color gen_color_from_rgb(double red, double green, double blue);
gen_color gen_color_from_hex(uint32_t rgb);

/* A sine-squared step from 0 to 1, half way at 0, that takes `rise_us` from 10 to 90 %. */
double gen_edge(double us, double rise_us);
/* Fills LINE_ROOM samples with a pulse that has such edges. */
void gen_draw_pulse(float *line, double from_us, double to_us, double rise_us);

/* A filter at STUDIO_HZ whose output lags `response` by LINE_FILTER_DELAY. */
void gen_design_filter(fir *filter, phasor (*response)(double hz), double tolerance);

#endif
