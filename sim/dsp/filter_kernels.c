#include "sim/dsp/convolve.h"
#include "sim/dsp/kernels.h"

enum {
    STREAMS = 8 /* sums in flight at once, to hide the latency of an addition */
};

/* The sums start from `base`, or end scaled, or neither. */
typedef struct {
    const float *base;
    bool scaled;
    float gain, offset;
} filter_trim;

INLINED void filter_vectors(float *out, const float *in, ptrdiff_t at, filter_trim trim,
                            convolve_plan plan, int rows, int width)
{
    vec sums[STREAMS] = {0};
    if (trim.base) {
#pragma GCC unroll 8
        for (int s = 0; s < width; s++) {
            sums[s] = vec_load(trim.base + at + s * VEC_LANES);
        }
    }
    convolve(sums, width, in + at, plan, rows, 1);
#pragma GCC unroll 8
    for (int s = 0; s < width; s++) {
        vec_store(out + at + s * VEC_LANES,
                  trim.scaled ? vec_scale(sums[s], trim.gain, trim.offset) : sums[s]);
    }
}

INLINED void filter_span(float *out, const float *in, filter_trim trim, convolve_plan plan,
                         int count, int rows)
{
    ptrdiff_t i = 0;
    for (; count - i > STREAMS / 2 * VEC_LANES; i += STREAMS * VEC_LANES) {
        filter_vectors(out, in, i, trim, plan, rows, STREAMS);
    }
    if (i < count) {
        filter_vectors(out, in, i, trim, plan, rows, STREAMS / 2);
    }
}

static void run_sparse(float *out, const float *in, const fir *filter, float gain, float offset,
                       int count)
{
    const ptrdiff_t spacing = filter->count / 2;
    const float taps[3] = {gain * filter->taps[0], gain * filter->taps[spacing],
                           gain * filter->taps[2 * spacing]};
    in -= filter->delay;
#pragma GCC unroll 2
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        const vec two = vec_add_scaled(vec_scale(vec_load(in + i), taps[0], offset),
                                       vec_load(in + i - spacing), taps[1]);
        vec_store(out + i, vec_add_scaled(two, vec_load(in + i - 2 * spacing), taps[2]));
    }
}

static void filter_onto(float *out, const float *base, const float *in, const fir *filter,
                        int count)
{
    const convolve_plan plan = convolve_plan_of(filter, 1);
    FOR_ROWS(plan.rows, filter_span, out, in, (filter_trim){.base = base}, plan, count);
}

static void filter_scaled(float *out, const float *in, const fir *filter, float gain, float offset,
                          int count)
{
    if (filter->sparse) {
        run_sparse(out, in, filter, gain, offset, count);
        return;
    }
    const convolve_plan plan = convolve_plan_of(filter, 1);
    const filter_trim trim = {NULL, true, gain, offset};
    FOR_ROWS(plan.rows, filter_span, out, in, trim, plan, count);
}

static void run_filter(float *out, const float *in, const fir *filter, int count)
{
    if (filter->sparse) {
        run_sparse(out, in, filter, 1, 0, count);
    } else {
        filter_onto(out, NULL, in, filter, count);
    }
}

/* Each output is summed in four lanes, which take four taps at a time, and those are added last.
 * At every fourth sample, the vectors then lie end to end and need no sorting into phases. */
INLINED void quarter_vectors(float *out, const float *in, convolve_plan plan, int rows, int width)
{
    vec sums[STREAMS] = {0};
    convolve(sums, width, in, plan, rows, 4);
#pragma GCC unroll 2
    for (int s = 0; s < width; s += 4) {
        vec_store(out + s / 4 * VEC_LANES, vec_sums_of_4(sums + s));
    }
}

INLINED void quarter_span(float *out, const float *in, convolve_plan plan, int count, int rows)
{
    ptrdiff_t i = 0;
    for (; count - i > VEC_LANES; i += 2 * VEC_LANES) {
        quarter_vectors(out + i, in + 4 * i, plan, rows, STREAMS);
    }
    if (i < count) {
        quarter_vectors(out + i, in + 4 * i, plan, rows, STREAMS / 2);
    }
}

/* One vector of outputs at any pitch, in the same order. */
static vec decimate_vector(const float *in, const fir *filter, const float *turned, ptrdiff_t pitch)
{
    vec sums[4] = {0};
    for (int first = 0; first < filter->count; first += CONVOLVE_CHUNK) {
        const int end =
            first + CONVOLVE_CHUNK < filter->count ? first + CONVOLVE_CHUNK : filter->count;
        for (int column = first; column < first + CONVOLVE_STRIDE && column < end; column += 4) {
            for (int k = end - 1 - (end - 1 - column) % CONVOLVE_STRIDE; k >= column;
                 k -= CONVOLVE_STRIDE) {
                const float *oldest = in - filter->delay - k - 3;
#pragma GCC unroll 4
                for (int s = 0; s < 4; s++) {
#if VEC_LANES == 1
                    (void)pitch;
                    sums[s] = vec_fma(oldest[s], turned[k + s], sums[s]);
#else
                    sums[s] = vec_fma(vec_load_fours(oldest + s * (VEC_LANES / 4) * pitch, pitch),
                                      vec_repeat_four(turned + k), sums[s]);
#endif
                }
            }
        }
    }
    return vec_sums_of_4(sums);
}

static void quarter(float *out, const float *in, const fir *filter, const float *turned, int count)
{
    convolve_plan plan = convolve_plan_of(filter, 4);
    plan.taps = turned;
    FOR_ROWS(plan.rows, quarter_span, out, in, plan, count);
}

static void halve(float *out, const float *in, const fir *filter, const float *turned, int count)
{
    enum {
        PAIRS = 32
    };
    _Alignas(64) float phases[2][PAIRS];
    for (int done = 0; done < count; done += 2 * PAIRS) {
        const int pairs = count - done < 2 * PAIRS ? (count - done + 1) / 2 : PAIRS;
        quarter(phases[0], in + 2 * done, filter, turned, pairs);
        quarter(phases[1], in + 2 * done + 2, filter, turned, pairs);
        for (int i = 0; i < pairs; i += VEC_LANES) {
            vec_store_zipped(out + done + 2 * i, vec_load(phases[0] + i), vec_load(phases[1] + i));
        }
    }
}

static void decimate(float *out, const float *in, const fir *filter, int shift, int count)
{
    _Alignas(16) float turned[FIR_MAX_REACH]; /* each four taps in reverse */
    for (int k = 0; k < filter->count; k += 4) {
        const float *four = filter->taps + k;
        memcpy(turned + k, (const float[]){four[3], four[2], four[1], four[0]}, 4 * sizeof *four);
    }
    if (shift <= 2 && VEC_LANES > 1) {
        (shift == 2 ? quarter : halve)(out, in, filter, turned, count);
        return;
    }
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, decimate_vector(in + (i << shift), filter, turned, 1 << shift));
    }
}

/* As vec_weave_4, for 2^shift rows, which it spoils. Each perfect shuffle moves one bit of the row
 * number into the lane number. */
INLINED void weave(vec *out, vec *rows, int shift)
{
    const int half = 1 << (shift - 1);
#pragma GCC unroll 4
    for (int pass = 0; pass < shift; pass++) {
#pragma GCC unroll 8
        for (int p = 0; p < half; p++) {
            out[2 * p] = vec_zip_low(rows[p], rows[p + half]);
            out[2 * p + 1] = vec_zip_high(rows[p], rows[p + half]);
        }
#pragma GCC unroll 16
        for (int p = 0; p < 2 * half; p++) {
            rows[p] = out[p];
        }
    }
}

/* Inlined for each shift, so that the phases stay in registers. */
INLINED void spline(float *out, const float *in, int shift, int count)
{
    const int factor = 1 << shift;
    for (int i = 0; i < count; i += VEC_LANES) {
        const vec oldest = vec_load(in + i - 2);
        const vec middle = vec_load(in + i - 1);
        const vec start = (oldest + middle) * 0.5F;
        const vec slope = middle - oldest;
        const vec curve = (vec_load(in + i) - middle - slope) * 0.5F;
        vec rows[1 << DECIMATE_MAX_SHIFT] = {start};
        vec woven[1 << DECIMATE_MAX_SHIFT];
#pragma GCC unroll 16
        for (int p = 1; p < factor; p++) {
            const float t = (float)p / (float)factor;
            rows[p] = vec_add_scaled(start, vec_add_scaled(slope, curve, t), t);
        }
        if (shift == 2) {
            vec_weave_4(woven, rows);
        } else {
            weave(woven, rows, shift);
        }
#pragma GCC unroll 16
        for (int p = 0; p < factor; p++) {
            if (factor * VEC_LANES <= KERNEL_SLACK ||
                (i * factor + p * VEC_LANES < count * factor)) {
                vec_store(out + i * factor + p * VEC_LANES, woven[p]);
            }
        }
    }
}

static void interpolate(float *out, const float *in, int shift, int count)
{
    switch (shift) {
    case 1:
        spline(out, in, 1, count);
        break;
    case 2:
        spline(out, in, 2, count);
        break;
    case 3:
        spline(out, in, 3, count);
        break;
    default:
        spline(out, in, DECIMATE_MAX_SHIFT, count);
        break;
    }
}

/* VEC_LANES outputs, which move `position` on but not past `last`. Their products are laid end to
 * end, 16 to an output. */
INLINED vec resample_vector(const float *in, const float *table, int taps, int phase_bits,
                            uint64_t *position, uint64_t step, uint64_t last)
{
    enum {
        GROUP_VECTORS = POLYPHASE_TAP_GROUP / VEC_LANES
    };
    vec sums[POLYPHASE_TAP_GROUP];
#pragma GCC unroll 16
    for (int output = 0; output < VEC_LANES; output++) {
        const uint64_t at = *position < last ? *position : last;
        const float *samples = in + (at >> 32);
        const float *row = table + (size_t)((uint32_t)at >> (32 - phase_bits)) * (size_t)taps;
        vec *parts = sums + output * GROUP_VECTORS;
#pragma GCC unroll 16
        for (int v = 0; v < GROUP_VECTORS; v++) {
            parts[v] = vec_load(samples + v * VEC_LANES) * vec_load(row + v * VEC_LANES);
        }
        for (int k = POLYPHASE_TAP_GROUP; k < taps; k += POLYPHASE_TAP_GROUP) {
#pragma GCC unroll 16
            for (int v = 0; v < GROUP_VECTORS; v++) {
                const int tap = k + v * VEC_LANES;
                parts[v] = vec_fma(vec_load(samples + tap), vec_load(row + tap), parts[v]);
            }
        }
        *position += step;
        /* Keeps it one running sum. Compilers otherwise make one for each output, on the stack. */
        __asm__("" : "+r"(*position));
    }
    return vec_sums_of_16(sums);
}

static void resample(float *out, const float *in, const float *table, polyphase_shape shape,
                     uint64_t position, uint64_t step, int count)
{
    const uint64_t last = position + step * (uint64_t)(count - 1);
    int i = 0;
    /* The usual shapes, with their sizes as constants. */
    for (; shape.taps == 16 && shape.phase_bits == 8 && i + VEC_LANES <= count; i += VEC_LANES) {
        vec_store(out + i, resample_vector(in, table, 16, 8, &position, step, UINT64_MAX));
    }
    for (; shape.taps == 32 && shape.phase_bits == 8 && i + VEC_LANES <= count; i += VEC_LANES) {
        vec_store(out + i, resample_vector(in, table, 32, 8, &position, step, UINT64_MAX));
    }
    for (; i < count; i += VEC_LANES) {
        vec_store(out + i,
                  resample_vector(in, table, shape.taps, shape.phase_bits, &position, step, last));
    }
}

/* Four outputs of every run. Row n of `samples` holds sample n of each.
 *
 * All four go through the same `window` of rows, so that each is loaded once. An output that starts
 * later meets the zeros between the table's rows. */
INLINED void resample_abreast(float *out, polyphase_run run, const float *samples,
                              const float *table, uint64_t position, uint64_t step, int window)
{
    enum {
        WIDTH = POLYPHASE_RUNS / VEC_LANES
    };
    samples += (position >> 32) * POLYPHASE_RUNS;
    position &= UINT32_MAX;
    const float *taps[4];
#pragma GCC unroll 4
    for (int output = 0; output < 4; output++, position += step) {
        const uint32_t phase = (uint32_t)position >> (32 - POLYPHASE_RUN_PHASE_BITS);
        taps[output] = table + run.spread + phase * (uint32_t)window - (position >> 32);
    }
    vec sums[WIDTH][4] = {0};
#pragma GCC unroll 16
    for (int k = 0; k < window; k++) {
#pragma GCC unroll 4
        for (int v = 0; v < WIDTH; v++) {
            vec row = vec_load(samples + k * POLYPHASE_RUNS + v * VEC_LANES);
            VEC_KEEP_IN_REGISTER(row);
#pragma GCC unroll 4
            for (int output = 0; output < 4; output++) {
                sums[v][output] = vec_add_scaled(sums[v][output], row, taps[output][k]);
            }
        }
    }
#pragma GCC unroll 4
    for (int v = 0; v < WIDTH; v++) {
        vec_scatter_4(out + v * VEC_LANES * run.outputs, run.outputs, sums[v]);
    }
}

static void lay_abreast(float *rows, const float *in, int run_inputs, int count)
{
    for (int n = 0; n < count; n += 4) {
#pragma GCC unroll 4
        for (int run = 0; run < POLYPHASE_RUNS; run += VEC_LANES) {
            vec four[4];
            vec_gather_4(four, in + run * run_inputs + n, run_inputs);
#pragma GCC unroll 4
            for (int r = 0; r < 4; r++) {
                vec_store(rows + (n + r) * POLYPHASE_RUNS + run, four[r]);
            }
        }
    }
}

/* Each lane takes a run. All are then at one phase, and nothing is summed across a vector. */
INLINED void resample_tiles(float *out, const float *in, const float *table, polyphase_run run,
                            uint64_t position, uint64_t step, int window)
{
    enum {
        TILE = 144, /* outputs; their samples stay in the first cache */
        TILE_ROWS = POLYPHASE_RUN_MAX_RATIO * TILE + POLYPHASE_RUN_MAX_TAPS + 8
    };
    _Alignas(64) float rows[TILE_ROWS * POLYPHASE_RUNS];
    for (int done = 0; done < run.outputs; done += TILE) {
        /* A last part of a group starts early, and does some outputs again. */
        const int last = (done + TILE < run.outputs ? done + TILE : run.outputs) - 4;
        const uint64_t start = (position + step * (uint64_t)(done < last ? done : last)) >> 32;
        const uint64_t origin = position - (start << 32);
        lay_abreast(rows, in + start, run.inputs,
                    (int)((origin + step * (uint64_t)last) >> 32) + window);
        for (int next = done; next < last + 4; next += 4) {
            const int i = next < last ? next : last;
            resample_abreast(out + i, run, rows, table, origin + step * (uint64_t)i, step, window);
        }
    }
}

static void resample_runs(float *out, const float *in, const float *table, polyphase_run run,
                          uint64_t position, uint64_t step)
{
    /* Those of 4fsc and of 20 MS/s, as constants. */
    const int window = run.taps + run.spread;
    if (window == 14) {
        resample_tiles(out, in, table, run, position, step, 14);
    } else if (window == 15) {
        resample_tiles(out, in, table, run, position, step, 15);
    } else {
        resample_tiles(out, in, table, run, position, step, window);
    }
}

DEFINE_KERNELS(filter_kernels) = {
    .filter = run_filter,
    .filter_scaled = filter_scaled,
    .filter_onto = filter_onto,
    .decimate = decimate,
    .interpolate = interpolate,
    .resample = resample,
    .resample_runs = resample_runs,
};
