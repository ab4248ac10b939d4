#include "models/parts/sweep.h"

#include <float.h>

/* Within 0.2 dB to 5.5 MHz, in units of the 13.5 MHz pixel rate. The stop band can be this lax
 * because no chip's luma reaches far past 8 MHz. */
static const double CUTOFF = 9.2 / 13.5, KAISER_BETA = 3;

/* Each tap takes up the rounding of those before it, so the gain is exactly 1. */
static sweep_filter in_words(const float *taps)
{
    sweep_filter filter;
    double sum = 0;
    int spent = 0;
    for (int k = 0; k < SWEEP_HALVING_TAPS; k++) {
        sum += taps[k];
        filter.taps[k] = (int16_t)((int)floor(sum * (1 << SWEEP_TAP_BITS) + 0.5) - spent);
        spent += filter.taps[k];
    }
    return filter;
}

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
    for (int phase = 0; line->halves && phase < 1 << SWEEP_PHASE_BITS; phase++) {
        line->filters[phase] = in_words(line->table + SWEEP_HALVING_TAPS * phase);
    }
    line->length = (int)ceil((SWEEP_PIXELS - 1) * line->ticks_per_pixel) + line->shape.taps +
                   (line->halves ? 0 : 1);
    line->filled = line->length;
}

void sweep_set_levels(sweep *line, double black_v, double white_v)
{
    const double gain = 255 / (white_v - black_v);
    line->gain = (float)gain;
    line->offset = (float)(-gain * black_v);
    line->floor_v = (float)(black_v + SWEEP_FLOOR_CODE / gain);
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

static void append(sweep *line, int gun, const float *in, int count, const span *now)
{
    if (line->halves) {
        const float per_code = 1 << SWEEP_WORD_BITS;
        sweep_kernels_for(now->clock.cpu)
            ->digitise(line->words[gun] + line->filled, in, line->gain * per_code,
                       (line->offset - SWEEP_FLOOR_CODE) * per_code + 0.5F, count);
    } else {
        now->samples->scale_clip(line->volts[gun] + line->filled, in, 1, 0, line->floor_v, FLT_MAX,
                                 count);
    }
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
        for (int gun = 0; gun < 3; gun++) {
            if (line->halves) {
                line->words[gun][line->filled] = 0;
            } else {
                line->volts[gun][line->filled] = line->floor_v;
            }
        }
    }
}

static const sweep_filter *halving_filter(const sweep *line)
{
    return &line->filters[(int)(line->fraction * (1 << SWEEP_PHASE_BITS))];
}

void sweep_finish(sweep *line, jungle_cpu cpu, pixel_row *row)
{
    pad_with_black(line);
    for (int gun = 0; gun < 3; gun++) {
        float *out = row->gun[gun];
        if (line->halves) {
            sweep_kernels_for(cpu)->halve(out, line->words[gun], halving_filter(line),
                                          SWEEP_PIXELS);
        } else {
            filter_kernels_for(cpu)->resample(out, line->volts[gun], line->table, line->shape,
                                              (uint64_t)(line->fraction * 0x1p32),
                                              (uint64_t)(line->ticks_per_pixel * 0x1p32),
                                              SWEEP_PIXELS);
            sample_kernels_for(cpu)->scale(out, out, line->gain, line->offset, SWEEP_PIXELS);
        }
    }
}

void sweep_finish_rgb(sweep *line, jungle_cpu cpu, uint8_t *rgb)
{
    if (line->halves) {
        pad_with_black(line);
        const int16_t *const guns[3] = {line->words[0], line->words[1], line->words[2]};
        sweep_kernels_for(cpu)->halve_to_rgb(rgb, guns, halving_filter(line), SWEEP_PIXELS);
        return;
    }
    pixel_row row;
    uint8_t packed[3 * SWEEP_PIXELS + KERNEL_SLACK];
    sweep_finish(line, cpu, &row);
    sample_kernels_for(cpu)->pack_rgb(packed, row.gun[0], row.gun[1], row.gun[2], SWEEP_PIXELS);
    memcpy(rgb, packed, 3 * SWEEP_PIXELS);
}
