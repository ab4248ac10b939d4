/* Elementary functions that give the same bits on every machine, as libm's do not.
 *
 * They use only + - * / and libm's exactly rounded functions (sqrt, floor, fabs, fmod, ldexp,
 * frexp), and are good to about 1e-15. Angles are in turns. */
#ifndef SIM_DSP_MATHS_H
#define SIM_DSP_MATHS_H

#include <math.h>
#include <stdint.h>

#define TWO_PI 6.283185307179586

typedef struct {
    double re, im;
} phasor;

double sine(double turns);
double cosine(double turns);
double angle_of(phasor z); /* -0.5 to 0.5 */
double exponential(double x);
double logarithm(double x); /* natural; x above 0 */
double power(double base, double exponent);
double from_db(double db); /* as an amplitude ratio */
double to_db(double ratio);

/* An angle as an oscillator holds it: 2^32 is one turn. */
uint32_t phase_from_turns(double turns);

static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

/* The angle between -0.5 and 0.5 that equals `turns`. */
static inline double wrap_turns(double turns)
{
    return turns - floor(turns + 0.5);
}

/* One step of a first-order lag. It snaps once it is close, and so never decays into denormals. */
static inline double approach(double value, double target, double share)
{
    const double gap = target - value;
    return fabs(gap) < 1e-20 ? target : value + gap * share;
}

static inline phasor phasor_at(double turns)
{
    return (phasor){cosine(turns), sine(turns)};
}

static inline phasor phasor_add(phasor a, phasor b)
{
    return (phasor){a.re + b.re, a.im + b.im};
}

static inline phasor phasor_scale(phasor a, double gain)
{
    return (phasor){a.re * gain, a.im * gain};
}

static inline phasor phasor_conjugate(phasor a)
{
    return (phasor){a.re, -a.im};
}

phasor phasor_multiply(phasor a, phasor b);
phasor phasor_divide(phasor a, phasor b);

static inline double phasor_magnitude(phasor a)
{
    return sqrt(a.re * a.re + a.im * a.im);
}

#endif
