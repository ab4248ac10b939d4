#include "sim/dsp/convolve.h"
#include "sim/dsp/kernels.h"

enum {
    /* Sums in flight at once, to hide the latency of an addition. */
    STREAMS = 8,
    /* Room for the input, its history, and a vector's overrun in each of the most phases. */
    PHASES_ROOM = DECIMATE_MAX_INPUT + FIR_MAX_REACH + (2 * KERNEL_SLACK << DECIMATE_MAX_SHIFT)
};

INLINED void filter_vectors(float *out, const float *in, const fir *filter, int width)
{
    vec sums[STREAMS] = {0};
    convolve(sums, width, in, filter);
#pragma GCC unroll 8
    for (int s = 0; s < width; s++) {
        vec_store(out + s * VEC_LANES, sums[s]);
    }
}

static void run_sparse(float *out, const float *in, const fir *filter, int count)
{
    const int spacing = filter->count / 2;
    const float taps[3] = {filter->taps[0], filter->taps[spacing], filter->taps[2 * spacing]};
    in -= filter->delay;
    for (int i = 0; i < count; i += VEC_LANES) {
        vec_store(out + i, vec_load(in + i) * taps[0] + vec_load(in + i - spacing) * taps[1] +
                               vec_load(in + i - 2 * spacing) * taps[2]);
    }
}

static void run_filter(float *out, const float *in, const fir *filter, int count)
{
    if (filter->sparse) {
        run_sparse(out, in, filter, count);
        return;
    }
    int i = 0;
    for (; count - i > (STREAMS - 4) * VEC_LANES; i += STREAMS * VEC_LANES) {
        filter_vectors(out + i, in + i, filter, STREAMS);
    }
    if (i < count) {
        filter_vectors(out + i, in + i, filter, 4);
    }
}

/* `width` vectors from each of `ways` filters, which have one length and so share their loads. Tap
 * k multiplies the array that starts at in[offsets[k]]. */
INLINED void gather_vectors(float *const *out, int at, const float *in, const ptrdiff_t *offsets,
                            const fir *filters, int ways, int width)
{
    vec sums[STREAMS] = {0};
#pragma GCC unroll 2
    for (int k = 0; k < filters->count; k++) {
        const float *from = in + at + offsets[k];
#pragma GCC unroll 8
        for (int s = 0; s < width; s++) {
            const vec samples = vec_load(from + s * VEC_LANES);
#pragma GCC unroll 2
            for (int f = 0; f < ways; f++) {
                sums[f * width + s] += samples * filters[f].taps[k];
            }
        }
    }
#pragma GCC unroll 8
    for (int s = 0; s < ways * width; s++) {
        vec_store(out[s / width] + at + s % width * VEC_LANES, sums[s]);
    }
}

INLINED void filter_phases(float *const *out, const float *in, const ptrdiff_t *offsets,
                           const fir *filters, int ways, int count)
{
    const int width = STREAMS / ways;
    int i = 0;
    for (; count - i > (width - 2) * VEC_LANES; i += width * VEC_LANES) {
        gather_vectors(out, i, in, offsets, filters, ways, width);
    }
    if (ways == 1 && count - i > 2 * VEC_LANES) {
        gather_vectors(out, i, in, offsets, filters, ways, 4);
        i += 4 * VEC_LANES;
    }
    if (i < count) {
        gather_vectors(out, i, in, offsets, filters, ways, 2);
    }
}

/* Deals `ways * length` samples into `ways` rows, 2 or 4, that lie `pitch` apart. */
INLINED void deal(float *out, int pitch, const float *in, int ways, int length)
{
    for (int i = 0; i < length; i += VEC_LANES) {
        vec rows[4];
        if (ways == 4) {
            vec_gather_4(rows, in + 4 * i, 4);
        } else {
            vec_deal_2(rows, in + 2 * i);
        }
#pragma GCC unroll 4
        for (int row = 0; row < ways; row++) {
            vec_store(out + row * pitch + i, rows[row]);
        }
    }
}

/* Deals `length << shift` samples into 2^shift rows, `pitch` apart, and returns the first. */
static const float *split_phases(float rooms[2][PHASES_ROOM], const float *in, int shift,
                                 int length, int pitch)
{
    for (int done = 0; done < shift; done += 2) {
        float *to = rooms[done / 2];
        const int rows = 1 << done;
        const int rest = shift - done > 2 ? shift - done - 2 : 0;
        for (int row = 0; row < rows; row++) {
            const float *from = in + row * (pitch << (shift - done));
            if (shift - done == 1) {
                deal(to + row * pitch, rows * pitch, from, 2, length);
            } else {
                deal(to + row * (pitch << rest), rows * (pitch << rest), from, 4, length << rest);
            }
        }
        in = to;
    }
    return in;
}

static void decimate(float *const *out, const float *in, const fir *filters, int filter_count,
                     int shift, int count)
{
    if (count <= 0) {
        return;
    }
    const int last_phase = (1 << shift) - 1;
    int reach = 0;
    for (int f = 0; f < filter_count; f++) {
        reach = fir_reach(&filters[f]) > reach ? fir_reach(&filters[f]) : reach;
    }
    const int length = count + ((reach + last_phase) >> shift);
    const int pitch = (length + 15) & ~15;
    _Alignas(64) float rooms[2][PHASES_ROOM];
    const float *phases = split_phases(rooms, in - reach, shift, length, pitch);

    for (int f = 0; f < filter_count; f++) {
        ptrdiff_t offsets[FIR_MAX_REACH];
        for (int k = 0; k < filters[f].count; k++) {
            const int index = reach - filters[f].delay - k;
            offsets[k] = (index & last_phase) * pitch + (index >> shift);
        }
        if (f + 1 < filter_count && filters[f + 1].delay == filters[f].delay &&
            filters[f + 1].count == filters[f].count) {
            filter_phases(out + f, phases, offsets, filters + f, 2, count);
            f++;
        } else {
            filter_phases(out + f, phases, offsets, filters + f, 1, count);
        }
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
            rows[p] = start + (slope + curve * t) * t;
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
                parts[v] += vec_load(samples + tap) * vec_load(row + tap);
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

/* Four outputs of every run. Row n of `samples` holds sample n of each. */
INLINED void resample_abreast(float *out, int run_outputs, const float *samples, const float *table,
                              uint64_t position, uint64_t step)
{
    enum {
        WIDTH = POLYPHASE_RUNS / VEC_LANES
    };
    const float *from[4];
    const float *taps[4];
    vec sums[WIDTH][4];
#pragma GCC unroll 4
    for (int output = 0; output < 4; output++, position += step) {
        from[output] = samples + (position >> 32) * POLYPHASE_RUNS;
        taps[output] =
            table + ((uint32_t)position >> (32 - POLYPHASE_RUN_PHASE_BITS)) * POLYPHASE_TAP_GROUP;
#pragma GCC unroll 4
        for (int v = 0; v < WIDTH; v++) {
            sums[v][output] = vec_load(from[output] + v * VEC_LANES) * taps[output][0];
        }
    }
#pragma GCC unroll 3
    for (int k = 1; k < POLYPHASE_TAP_GROUP; k++) {
#pragma GCC unroll 4
        for (int output = 0; output < 4; output++) {
#pragma GCC unroll 4
            for (int v = 0; v < WIDTH; v++) {
                sums[v][output] +=
                    vec_load(from[output] + k * POLYPHASE_RUNS + v * VEC_LANES) * taps[output][k];
            }
        }
    }
#pragma GCC unroll 4
    for (int v = 0; v < WIDTH; v++) {
        vec_scatter_4(out + v * VEC_LANES * run_outputs, run_outputs, sums[v]);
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
static void resample_runs(float *out, const float *in, const float *table, polyphase_run run,
                          uint64_t position, uint64_t step)
{
    enum {
        TILE = 144, /* outputs; their samples stay in the first cache */
        TILE_ROWS = POLYPHASE_RUN_MAX_RATIO * TILE + POLYPHASE_TAP_GROUP + 4
    };
    _Alignas(64) float rows[TILE_ROWS * POLYPHASE_RUNS];
    for (int done = 0; done < run.outputs; done += TILE) {
        /* A last part of a group starts early, and does some outputs again. */
        const int last = (done + TILE < run.outputs ? done + TILE : run.outputs) - 4;
        const uint64_t start = (position + step * (uint64_t)(done < last ? done : last)) >> 32;
        const uint64_t origin = position - (start << 32);
        lay_abreast(rows, in + start, run.inputs,
                    (int)((origin + step * (uint64_t)(last + 3)) >> 32) + POLYPHASE_TAP_GROUP);
        for (int next = done; next < last + 4; next += 4) {
            const int i = next < last ? next : last;
            resample_abreast(out + i, run.outputs, rows, table, origin + step * (uint64_t)i, step);
        }
    }
}

DEFINE_KERNELS(filter_kernels) = {
    .filter = run_filter,
    .decimate = decimate,
    .interpolate = interpolate,
    .resample = resample,
    .resample_runs = resample_runs,
};
