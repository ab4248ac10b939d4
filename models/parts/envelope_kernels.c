#include "models/parts/envelope_kernels.h"

#include "sim/dsp/convolve.h"

enum {
    STREAMS = VEC_LANES > 8 ? 4 : 8 /* sums in flight, to hide the latency of an addition */
};

typedef struct {
    vec re, im;
} complex_vec;

static inline complex_vec product(const float *re, const float *im, float tap_re, float tap_im)
{
    const vec x = vec_load(re);
    const vec y = vec_load(im);
    return (complex_vec){x * tap_re - y * tap_im, x * tap_im + y * tap_re};
}

static inline complex_vec sum_of(complex_vec a, complex_vec b)
{
    return (complex_vec){a.re + b.re, a.im + b.im};
}

/* Each of the filters runs over `width` vectors before the next, so that its sums stay in
 * registers. */
INLINED void filter_vectors(envelope_out out, envelope_in in, const float *both, const fir parts[3],
                            float sideband, int width)
{
    vec common[STREAMS] = {0};
    convolve(common, width, both, &parts[0]);
#pragma GCC unroll 2
    for (int part = 1; part <= 2; part++) {
        vec sums[STREAMS];
#pragma GCC unroll 8
        for (int s = 0; s < width; s++) {
            sums[s] = common[s];
        }
        convolve(sums, width, part == 1 ? in.im : in.re, &parts[part]);
#pragma GCC unroll 8
        for (int s = 0; s < width; s++) {
            vec_store((part == 1 ? out.re : out.im) + s * VEC_LANES,
                      sums[s] * (part == 1 ? 1 : sideband));
        }
    }
}

static void filter(envelope_out out, envelope_in in, const fir parts[3], float sideband, int count)
{
    const int reach = fir_reach(parts);
    _Alignas(64) float both[FIR_MAX_REACH + ENVELOPE_MAX_SAMPLES + 2 * KERNEL_SLACK];
    const int rounded = (count + STREAMS * VEC_LANES / 2 - 1) & -(STREAMS * VEC_LANES / 2);
    for (int i = 0; i < reach + rounded; i += VEC_LANES) {
        vec_store(both + i, vec_load(in.re + i - reach) + vec_load(in.im + i - reach));
    }
    for (int i = 0; i < count; i += STREAMS * VEC_LANES) {
        const envelope_out to = {out.re + i, out.im + i};
        const envelope_in from = {in.re + i, in.im + i};
        if (count - i > STREAMS * VEC_LANES / 2) {
            filter_vectors(to, from, both + reach + i, parts, sideband, STREAMS);
        } else {
            filter_vectors(to, from, both + reach + i, parts, sideband, STREAMS / 2);
        }
    }
}

/* Every other tap, from `phase`, on the samples that end at `re` and `im`. */
static inline complex_vec phase_sum(const float *re, const float *im, const halving_taps *taps,
                                    int phase)
{
    complex_vec sum = product(re, im, taps->re[phase], taps->im[phase]);
#pragma GCC unroll 4
    for (int k = 1; k < HALVING_PHASE_TAPS; k++) {
        sum =
            sum_of(sum, product(re - k, im - k, taps->re[2 * k + phase], taps->im[2 * k + phase]));
    }
    return sum;
}

static void deal(float *first, float *second, const float *in, int pairs)
{
    for (int i = 0; i < pairs; i += VEC_LANES) {
        vec rows[2];
        vec_deal_2(rows, in + 2 * i);
        vec_store(first + i, rows[0]);
        vec_store(second + i, rows[1]);
    }
}

static void halve(envelope_out out, envelope_in even, envelope_in odd, const halving_taps *taps,
                  int count)
{
    const halving_taps own = *taps;
    for (int i = 0; i < count; i += VEC_LANES) {
        const complex_vec sum = sum_of(phase_sum(even.re + i, even.im + i, &own, 0),
                                       phase_sum(odd.re + i, odd.im + i, &own, 1));
        vec_store(out.re + i, sum.re);
        vec_store(out.im + i, sum.im);
    }
}

static void redouble(envelope_out out, envelope_in in, const halving_taps *taps, int count)
{
    const halving_taps own = *taps;
    for (int i = 0; i < count; i += VEC_LANES) {
        const complex_vec even = phase_sum(in.re + i, in.im + i, &own, 0);
        const complex_vec odd = phase_sum(in.re + i, in.im + i, &own, 1);
        vec_store(out.re + 2 * i, vec_zip_low(even.re, odd.re));
        vec_store(out.re + 2 * i + VEC_LANES, vec_zip_high(even.re, odd.re));
        vec_store(out.im + 2 * i, vec_zip_low(even.im, odd.im));
        vec_store(out.im + 2 * i + VEC_LANES, vec_zip_high(even.im, odd.im));
    }
}

static void amplify(envelope_out out, envelope_in in, float gain, uint32_t index, float rms,
                    int count)
{
    /* Two bytes of an integer hash sum to 255 on average, with this spread. */
    const float noise = rms / 104.5108F;
    uvec key = uvec_series(index * 0x9E3779B9U, 0x9E3779B9U);
    for (int i = 0; i < count; i += VEC_LANES, key += 0x9E3779B9U * VEC_LANES) {
        uvec hash = (key ^ (key >> 15)) * 0x2C1B3C6DU;
        hash = (hash ^ (hash >> 12)) * 0x297A2D39U;
        hash ^= hash >> 15;
        const uvec pairs = (hash & 0x00FF00FFU) + ((hash >> 8) & 0x00FF00FFU);
        vec_store(out.re + i,
                  vec_load(in.re + i) * gain + vec_from_signed((pairs & 0xFFFFU) - 255U) * noise);
        vec_store(out.im + i,
                  vec_load(in.im + i) * gain + vec_from_signed((pairs >> 16) - 255U) * noise);
    }
}

DEFINE_KERNELS(envelope_kernels) = {
    .filter = filter,
    .deal = deal,
    .amplify = amplify,
    .halve = halve,
    .redouble = redouble,
};
