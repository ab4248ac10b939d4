#include "stimuli/generator/line.h"

#include "sim/dsp/response.h"

gen_color gen_color_from_rgb(double red, double green, double blue)
{
    const double y = 0.299 * red + 0.587 * green + 0.114 * blue;
    return (gen_color){(float)y, (float)(U_WEIGHT * (blue - y)), (float)(V_WEIGHT * (red - y))};
}

gen_color gen_color_from_hex(uint32_t rgb)
{
    return gen_color_from_rgb((rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

double gen_edge(double us, double rise_us)
{
    /* Such a step spends 59 % of its length between 10 and 90 %. */
    const double along = us * 0.590334 / rise_us;
    if (fabs(along) >= 0.5) {
        return along > 0;
    }
    return 0.5 + 0.5 * sine(along / 2);
}

void gen_draw_pulse(float *line, double from_us, double to_us, double rise_us)
{
    for (int i = 0; i < LINE_ROOM; i++) {
        const double us = gen_line_us(i);
        line[i] = (float)(gen_edge(us - from_us, rise_us) - gen_edge(us - to_us, rise_us));
    }
}

typedef struct {
    phasor (*response)(double hz);
} prototype;

static phasor delayed(const void *circuit, double hz)
{
    return phasor_multiply(((const prototype *)circuit)->response(hz),
                           response_delay(hz, LINE_FILTER_DELAY / STUDIO_HZ));
}

void gen_design_filter(fir *filter, phasor (*response)(double hz), double tolerance)
{
    const prototype circuit = {response};
    fir_design(filter, &(fir_spec){delayed, &circuit, STUDIO_HZ, tolerance});
}
