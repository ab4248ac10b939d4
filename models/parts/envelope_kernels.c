#include "models/parts/envelope_kernels.h"

#include "sim/dsp/vec.h"

enum {
    STREAMS = 4, /* sums in flight, to hide the latency of an addition */
    PHASE_TAPS = HALVING_TAPS / 2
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

static void filter(envelope_out out, envelope_in in, const fir parts[2], int count)
{
    for (int i = 0; i < count; i += STREAMS * VEC_LANES) {
        complex_vec sums[STREAMS] = {0};
        for (int k = 0; k < parts[0].count; k++) {
#pragma GCC unroll 4
            for (int s = 0; s < STREAMS; s++) {
                const int at = i + s * VEC_LANES - k;
                sums[s] = sum_of(
                    sums[s], product(in.re + at, in.im + at, parts[0].taps[k], parts[1].taps[k]));
            }
        }
#pragma GCC unroll 4
        for (int s = 0; s < STREAMS; s++) {
            vec_store(out.re + i + s * VEC_LANES, sums[s].re);
            vec_store(out.im + i + s * VEC_LANES, sums[s].im);
        }
    }
}

/* Every other tap, from `phase`, on the samples that end at `re` and `im`. */
static inline complex_vec phase_sum(const float *re, const float *im, const halving_taps *taps,
                                    int phase)
{
    complex_vec sum = product(re, im, taps->re[phase], taps->im[phase]);
#pragma GCC unroll 4
    for (int k = 1; k < PHASE_TAPS; k++) {
        sum =
            sum_of(sum, product(re - k, im - k, taps->re[2 * k + phase], taps->im[2 * k + phase]));
    }
    return sum;
}

typedef struct {
    _Alignas(64) float even[HALVING_MAX_COUNT + KERNEL_SLACK];
    _Alignas(64) float odd[HALVING_MAX_COUNT + KERNEL_SLACK];
} dealt;

static void deal(dealt *rows, const float *in, int pairs)
{
    for (int i = 0; i < pairs; i += VEC_LANES) {
        const vec a = vec_load(in + 2 * i);
        const vec b = vec_load(in + 2 * i + VEC_LANES);
        vec_store(rows->even + i, vec_evens(a, b));
        vec_store(rows->odd + i, vec_odds(a, b));
    }
}

static void halve(envelope_out out, envelope_in in, const halving_taps *taps, int count)
{
    const halving_taps own = *taps;
    const int pairs = PHASE_TAPS + (count + VEC_LANES - 1) / VEC_LANES * VEC_LANES;
    dealt re;
    dealt im;
    deal(&re, in.re - HALVING_TAPS, pairs);
    deal(&im, in.im - HALVING_TAPS, pairs);
    for (int i = 0; i < count; i += VEC_LANES) {
        const int at = i + PHASE_TAPS;
        const complex_vec sum = sum_of(phase_sum(re.even + at, im.even + at, &own, 0),
                                       phase_sum(re.odd + at - 1, im.odd + at - 1, &own, 1));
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

DEFINE_KERNELS(envelope_kernels) = {
    .filter = filter,
    .halve = halve,
    .redouble = redouble,
};
