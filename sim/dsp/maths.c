#include "sim/dsp/maths.h"

#include "sim/array.h"

static const double LN_2 = 0.6931471805599453;
static const double DB_PER_NEPER = 8.685889638065037;

double sine(double turns)
{
    const double wrapped = wrap_turns(turns);
    const double x = TWO_PI * greater(lesser(wrapped, 0.5 - wrapped), -0.5 - wrapped);
    /* Taylor's series, from the 21st power down. */
    static const double terms[] = {1 / 51090942171709440000.0,
                                   -1 / 121645100408832000.0,
                                   1 / 355687428096000.0,
                                   -1 / 1307674368000.0,
                                   1 / 6227020800.0,
                                   -1 / 39916800.0,
                                   1 / 362880.0,
                                   -1 / 5040.0,
                                   1 / 120.0,
                                   -1 / 6.0,
                                   1};
    double sum = 0;
    for (unsigned i = 0; i < COUNT_OF(terms); i++) {
        sum = sum * (x * x) + terms[i];
    }
    return x * sum;
}

double cosine(double turns)
{
    return sine(0.25 - fabs(wrap_turns(turns)));
}

/* In turns, for a tangent from 0 to 1. The series converges fast for what a table leaves. */
static double arctangent(double tangent)
{
    /* Those of the multiples of 1/8. */
    static const double NEAREST[] = {0.0,
                                     0.019791712080282773,
                                     0.03898956518868466,
                                     0.057100125609954075,
                                     0.07379180882521663,
                                     0.08890384224467639,
                                     0.10241638234956672,
                                     0.1144053476825268,
                                     0.125};
    const int eighths = (int)lesser(8 * tangent + 0.5, 8); /* even for NaN */
    const double t = (8 * tangent - eighths) / (8 + tangent * eighths);
    double sum = 0;
    for (int n = 13; n > 0; n -= 2) {
        sum = 1.0 / n - t * t * sum;
    }
    return NEAREST[eighths] + t * sum * (1 / TWO_PI);
}

double angle_of(phasor z)
{
    const double across = fabs(z.re);
    const double up = fabs(z.im);
    if (across == 0 && up == 0) {
        return 0;
    }
    double turns = across < up ? 0.25 - arctangent(across / up) : arctangent(up / across);
    if (z.re < 0) {
        turns = 0.5 - turns;
    }
    return z.im < 0 ? -turns : turns;
}

double exponential(double x)
{
    const double limited = clamp(x, -700, 700);
    const double octaves = floor(limited / LN_2 + 0.5);
    const double rest = limited - octaves * LN_2;
    double sum = 1;
    for (int n = 14; n > 0; n--) {
        sum = 1 + sum * (rest / n);
    }
    return ldexp(sum, (int)octaves);
}

double logarithm(double x)
{
    int octaves;
    double mantissa = frexp(greater(x, 1e-300), &octaves);
    if (mantissa < 0.7071) {
        mantissa *= 2;
        octaves--;
    }
    const double t = (mantissa - 1) / (mantissa + 1);
    double sum = 0;
    for (int n = 21; n > 0; n -= 2) {
        sum = 1.0 / n + t * t * sum;
    }
    return 2 * t * sum + octaves * LN_2;
}

double power(double base, double exponent)
{
    return base > 0 ? exponential(exponent * logarithm(base)) : 0;
}

double from_db(double db)
{
    return exponential(db / DB_PER_NEPER);
}

double to_db(double ratio)
{
    return DB_PER_NEPER * logarithm(ratio);
}

uint32_t phase_from_turns(double turns)
{
    return (uint32_t)(int64_t)floor(wrap_turns(turns) * 0x1p32 + 0.5);
}

/* Through `volatile`, because a vectoriser that recognises a complex product may fuse it in spite
 * of -ffp-contract=off, wherever the target has the instructions. */
phasor phasor_multiply(phasor a, phasor b)
{
    const volatile double cross = a.im * b.im;
    return (phasor){a.re * b.re - cross, a.re * b.im + a.im * b.re};
}

phasor phasor_divide(phasor a, phasor b)
{
    return phasor_scale(phasor_multiply(a, phasor_conjugate(b)), 1 / (b.re * b.re + b.im * b.im));
}
