#include "models/parts/sweep.h"

/* Within 0.2 dB to 5.5 MHz, in units of the 13.5 MHz pixel rate. */
static const double CUTOFF = 8.0 / 13.5, KAISER_BETA = 3.4;
/* The blanking level lies far below black, and would ring into the picture's first pixels. */
static const float FLOOR_CODE = -16, CEILING_CODE = 1024;

enum {
    HALVING_TAPS = 12
};

void sweep_init(sweep *line, sample_clock clock, double pixel_hz)
{
    line->ticks_per_pixel = clock.hz / pixel_hz;
    line->halves = line->ticks_per_pixel == 2;
    const int groups = (int)ceil(line->ticks_per_pixel * HALVING_TAPS / 2 / POLYPHASE_TAP_GROUP);
    line->shape = (polyphase_shape){
        .taps = line->halves ? HALVING_TAPS : groups * POLYPHASE_TAP_GROUP,
        .phase_bits = SWEEP_PHASE_BITS,
    };
    polyphase_design(line->table, line->shape, lesser(CUTOFF / line->ticks_per_pixel, 0.45),
                     KAISER_BETA);
    line->length = (int)ceil((SWEEP_PIXELS - 1) * line->ticks_per_pixel) + line->shape.taps +
                   (line->halves ? 0 : 1);
    line->filled = line->length;
}

void sweep_set_levels(sweep *line, double black_v, double white_v)
{
    const double gain = 255 / (white_v - black_v);
    line->gain = (float)gain;
    line->offset = (float)(-gain * black_v);
}

int64_t sweep_first_tick(const sweep *line, double first_pixel_ticks)
{
    return (int64_t)floor(first_pixel_ticks) - polyphase_lead(line->shape);
}

void sweep_begin(sweep *line, double first_pixel_ticks)
{
    line->fraction = first_pixel_ticks - floor(first_pixel_ticks);
    line->filled = 0;
}

bool sweep_record(sweep *line, const span *now, const wave rgb[3], int from, int to)
{
    const int wanted = line->length - line->filled;
    const int count = to - from < wanted ? to - from : wanted;
    for (int gun = 0; gun < 3; gun++) {
        float *out = line->codes[gun] + line->filled;
        const float *in = out;
        if (rgb[gun].samples) {
            in = rgb[gun].samples + from;
        } else {
            now->samples->fill(out, rgb[gun].level, count);
        }
        now->samples->scale_clip(out, in, line->gain, line->offset, FLOOR_CODE, CEILING_CODE,
                                 count);
    }
    line->filled += count;
    return count == wanted;
}

static void halve(const sweep *line, const filter_kernels *kernels, pixel_row *row)
{
    const float *taps =
        line->table + HALVING_TAPS * (int)(line->fraction * (1 << SWEEP_PHASE_BITS));
    fir filter;
    filter.delay = 0;
    filter.count = HALVING_TAPS;
    for (int k = 0; k < HALVING_TAPS; k++) {
        filter.taps[k] = taps[HALVING_TAPS - 1 - k];
    }
    for (int gun = 0; gun < 3; gun++) {
        float *out = row->gun[gun];
        kernels->decimate(&out, line->codes[gun] + HALVING_TAPS - 1, &filter, 1, 1, SWEEP_PIXELS);
    }
}

void sweep_pad(sweep *line, jungle_cpu cpu)
{
    for (int gun = 0; gun < 3 && sweep_under_way(line); gun++) {
        sample_kernels_for(cpu)->fill(line->codes[gun] + line->filled, 0,
                                      line->length - line->filled);
    }
    line->filled = line->length;
}

void sweep_finish(sweep *line, jungle_cpu cpu, pixel_row *row)
{
    const filter_kernels *kernels = filter_kernels_for(cpu);
    sweep_pad(line, cpu);
    if (line->halves) {
        halve(line, kernels, row);
        return;
    }
    for (int gun = 0; gun < 3; gun++) {
        kernels->resample(row->gun[gun], line->codes[gun], line->table, line->shape,
                          (uint64_t)(line->fraction * 0x1p32),
                          (uint64_t)(line->ticks_per_pixel * 0x1p32), SWEEP_PIXELS);
    }
}
