#include "sim/dsp/kernels.h"
#include "sim/dsp/vec.h"

enum {
    /* Sums in flight at once, to hide the latency of an addition. */
    STREAMS = 8,
    /* Room for the input, its history, and a vector's overrun in each of the most phases. */
    PHASES_ROOM = DECIMATE_MAX_INPUT + FIR_MAX_REACH + (2 * KERNEL_SLACK << DECIMATE_MAX_SHIFT)
};

#define INLINED static inline __attribute__((always_inline))

/* `width` vectors from each of `ways` filters, which have one length and so share their loads. Tap
 * k multiplies the array that starts at in[offsets[k]], or at in[-k] without `offsets`. */
INLINED void convolve_vectors(float *const *out, int at, const float *in, const int *offsets,
                              const fir *filters, int ways, int width)
{
    vec sums[STREAMS] = {0};
    for (int k = 0; k < filters->count; k++) {
        const float *from = in + at + (offsets ? offsets[k] : -k);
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

INLINED void convolve(float *const *out, const float *in, const int *offsets, const fir *filters,
                      int ways, int count)
{
    const int width = STREAMS / ways;
    int i = 0;
    for (; count - i > (width - 2) * VEC_LANES; i += width * VEC_LANES) {
        convolve_vectors(out, i, in, offsets, filters, ways, width);
    }
    if (ways == 1 && count - i > 2 * VEC_LANES) {
        convolve_vectors(out, i, in, offsets, filters, ways, 4);
        i += 4 * VEC_LANES;
    }
    if (i < count) {
        convolve_vectors(out, i, in, offsets, filters, ways, 2);
    }
}

static void run_filter(float *out, const float *in, const fir *filter, int count)
{
    convolve(&out, in - filter->delay, NULL, filter, 1, count);
}

static void unzip(float *evens, float *odds, const float *in, int pairs)
{
    for (int i = 0; i < pairs; i += VEC_LANES) {
        const vec a = vec_load(in + 2 * i);
        const vec b = vec_load(in + 2 * i + VEC_LANES);
        vec_store(evens + i, vec_evens(a, b));
        vec_store(odds + i, vec_odds(a, b));
    }
}

/* Deals `length << shift` samples into 2^shift rows, `pitch` apart, and returns the first. */
static const float *split_phases(float rooms[2][PHASES_ROOM], const float *in, int shift,
                                 int length, int pitch)
{
    for (int pass = 0; pass < shift; pass++) {
        float *to = rooms[pass % 2];
        const int rows = 1 << pass;
        const int rest = shift - pass - 1;
        for (int row = 0; row < rows; row++) {
            unzip(to + row * (pitch << rest), to + (row + rows) * (pitch << rest),
                  in + row * (pitch << (rest + 1)), length << rest);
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
        int offsets[FIR_MAX_REACH];
        for (int k = 0; k < filters[f].count; k++) {
            const int index = reach - filters[f].delay - k;
            offsets[k] = (index & last_phase) * pitch + (index >> shift);
        }
        if (f + 1 < filter_count && filters[f + 1].delay == filters[f].delay &&
            filters[f + 1].count == filters[f].count) {
            convolve(out + f, phases, offsets, filters + f, 2, count);
            f++;
        } else {
            convolve(out + f, phases, offsets, filters + f, 1, count);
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
        vec rows[2][1 << DECIMATE_MAX_SHIFT];
#pragma GCC unroll 16
        for (int p = 0; p < factor; p++) {
            const float t = (float)p / (float)factor;
            rows[0][p] = start + (slope + curve * t) * t;
        }
        /* Each perfect shuffle moves one bit of the phase number into the lane number. */
#pragma GCC unroll 4
        for (int pass = 0; pass < shift; pass++) {
            const vec *from = rows[pass % 2];
            vec *to = rows[(pass + 1) % 2];
#pragma GCC unroll 8
            for (int p = 0; p < factor / 2; p++) {
                to[2 * p] = vec_zip_low(from[p], from[p + factor / 2]);
                to[2 * p + 1] = vec_zip_high(from[p], from[p + factor / 2]);
            }
        }
#pragma GCC unroll 16
        for (int p = 0; p < factor; p++) {
            if (i * factor + p * VEC_LANES < count * factor) {
                vec_store(out + i * factor + p * VEC_LANES, rows[shift % 2][p]);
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

DEFINE_KERNELS(filter_kernels) = {
    .filter = run_filter,
    .decimate = decimate,
    .interpolate = interpolate,
    .resample = resample,
};
