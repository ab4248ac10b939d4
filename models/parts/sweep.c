#include "models/parts/sweep.h"

/* Within 0.2 dB to 5.5 MHz, in units of the 13.5 MHz pixel rate. */
static const double CUTOFF = 8.0 / 13.5, KAISER_BETA = 3.4;
/* The blanking level lies far below black, and would ring into the picture's first pixels. */
static const float FLOOR_CODE = -16, CEILING_CODE = 1024;

enum {
    ODDS = SWEEP_MAX_TICKS / 2
};

void sweep_init(sweep *line, sample_clock clock, double pixel_hz)
{
    line->ticks_per_pixel = clock.hz / pixel_hz;
    line->halves = line->ticks_per_pixel == 2;
    const int groups =
        (int)ceil(line->ticks_per_pixel * SWEEP_HALVING_TAPS / 2 / POLYPHASE_TAP_GROUP);
    line->shape = (polyphase_shape){
        .taps = line->halves ? SWEEP_HALVING_TAPS : groups * POLYPHASE_TAP_GROUP,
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
    line->scale = (code_scale){(float)gain, (float)(-gain * black_v), FLOOR_CODE, CEILING_CODE};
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

static void append(sweep *line, int gun, const float *volts, int count, const span *now)
{
    const code_scale scale = line->scale;
    float *codes = line->codes[gun];
    if (!line->halves) {
        now->samples->scale_clip(codes + line->filled, volts, scale.gain, scale.offset, scale.low,
                                 scale.high, count);
        return;
    }
    float *even = codes + (line->filled + 1) / 2;
    float *odd = codes + ODDS + line->filled / 2;
    const bool odd_first = line->filled % 2;
    sweep_kernels_for(now->clock.cpu)
        ->deal(odd_first ? odd : even, odd_first ? even : odd, volts, scale, count);
}

bool sweep_record(sweep *line, const span *now, const wave rgb[3], int from, int to)
{
    const int wanted = line->length - line->filled;
    const int count = to - from < wanted ? to - from : wanted;
    for (int gun = 0; gun < 3; gun++) {
        span_buffer room;
        append(line, gun, wave_samples(rgb[gun], now, &room) + from, count, now);
    }
    line->filled += count;
    return count == wanted;
}

static void pad_with_black(sweep *line)
{
    for (; line->filled < line->length; line->filled++) {
        const int at = line->halves ? line->filled % 2 * ODDS + line->filled / 2 : line->filled;
        for (int gun = 0; gun < 3; gun++) {
            line->codes[gun][at] = 0;
        }
    }
}

void sweep_finish(sweep *line, jungle_cpu cpu, pixel_row *row)
{
    pad_with_black(line);
    for (int gun = 0; gun < 3; gun++) {
        const float *codes = line->codes[gun];
        if (line->halves) {
            const int phase = (int)(line->fraction * (1 << SWEEP_PHASE_BITS));
            sweep_kernels_for(cpu)->halve(row->gun[gun], codes, codes + ODDS,
                                          line->table + SWEEP_HALVING_TAPS * phase, SWEEP_PIXELS);
        } else {
            filter_kernels_for(cpu)->resample(
                row->gun[gun], codes, line->table, line->shape, (uint64_t)(line->fraction * 0x1p32),
                (uint64_t)(line->ticks_per_pixel * 0x1p32), SWEEP_PIXELS);
        }
    }
}
