#include "sim/dsp/kernels.h"
#include "sim/dsp/vec.h"

enum {
    /* Sums in flight at once, to hide the latency of an addition. They fill KERNEL_SLACK at most.
     */
    STREAMS = 4,
    /* Room for the input, its history, and a vector's overrun in each of the most phases. */
    PHASES_ROOM = DECIMATE_MAX_INPUT + FIR_MAX_REACH + (2 * KERNEL_SLACK << DECIMATE_MAX_SHIFT)
};

/* Tap k multiplies the array that starts at in[offsets[k]], or at in[-k] without `offsets`. */
static inline void convolve(float *out, const float *in, const int *offsets, const fir *filter,
                            int count)
{
    for (int i = 0; i < count; i += STREAMS * VEC_LANES) {
        vec sums[STREAMS] = {0};
        for (int k = 0; k < filter->count; k++) {
            const float *from = in + i + (offsets ? offsets[k] : -k);
#pragma GCC unroll 4
            for (int s = 0; s < STREAMS; s++) {
                sums[s] += vec_load(from + s * VEC_LANES) * filter->taps[k];
            }
        }
#pragma GCC unroll 4
        for (int s = 0; s < STREAMS; s++) {
            vec_store(out + i + s * VEC_LANES, sums[s]);
        }
    }
}

static void run_filter(float *out, const float *in, const fir *filter, int count)
{
    convolve(out, in - filter->delay, NULL, filter, count);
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
        convolve(out[f], phases, offsets, &filters[f], count);
    }
}

/* Inlined for each shift, so that the phases stay in registers. */
static inline __attribute__((always_inline)) void spline(float *out, const float *in, int shift,
                                                         int count)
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

/* VEC_LANES outputs. Their products are laid end to end, 16 to an output, and four rounds of adding
 * neighbours leave one sum for each: the same tree of additions at any vector width. */
static inline __attribute__((always_inline)) vec resample_vector(const float *in,
                                                                 const float *table, int taps,
                                                                 int phase_bits, uint64_t position,
                                                                 uint64_t step, uint64_t last)
{
    vec sums[POLYPHASE_TAP_GROUP];
#pragma GCC unroll 16
    for (int v = 0; v < POLYPHASE_TAP_GROUP; v++) {
        const uint64_t wanted = position + step * (uint64_t)(v * VEC_LANES / POLYPHASE_TAP_GROUP);
        const uint64_t at = wanted < last ? wanted : last;
        const int lane = v * VEC_LANES % POLYPHASE_TAP_GROUP;
        const float *samples = in + (at >> 32) + lane;
        const float *row =
            table + (size_t)((uint32_t)at >> (32 - phase_bits)) * (size_t)taps + lane;
        sums[v] = vec_load(samples) * vec_load(row);
        for (int k = POLYPHASE_TAP_GROUP; k < taps; k += POLYPHASE_TAP_GROUP) {
            sums[v] += vec_load(samples + k) * vec_load(row + k);
        }
    }
#pragma GCC unroll 4
    for (int left = POLYPHASE_TAP_GROUP / 2; left >= 1; left /= 2) {
#pragma GCC unroll 8
        for (int v = 0; v < left; v++) {
            sums[v] = vec_pair_sums(sums[2 * v], sums[2 * v + 1]);
        }
    }
    return sums[0];
}

static void resample(float *out, const float *in, const float *table, polyphase_shape shape,
                     uint64_t position, uint64_t step, int count)
{
    const uint64_t last = position + step * (uint64_t)(count - 1);
    int i = 0;
    if (shape.taps == POLYPHASE_TAP_GROUP) {
        for (; i + VEC_LANES <= count; i += VEC_LANES, position += step * VEC_LANES) {
            vec_store(out + i, resample_vector(in, table, POLYPHASE_TAP_GROUP, shape.phase_bits,
                                               position, step, UINT64_MAX));
        }
    }
    for (; i < count; i += VEC_LANES, position += step * VEC_LANES) {
        vec_store(out + i,
                  resample_vector(in, table, shape.taps, shape.phase_bits, position, step, last));
    }
}

DEFINE_KERNELS(filter_kernels) = {
    .filter = run_filter,
    .decimate = decimate,
    .interpolate = interpolate,
    .resample = resample,
};
