/* Tones are fitted by least squares under a Hann window: the fit makes the reading exact for a
 * part of a cycle, and the window keeps other tones out. */
#include "jungle/instruments.h"

#include "sim/dsp/maths.h"

enum {
    LAST_HARMONIC = 10
};

typedef struct {
    phasor now, step;
} rotor;

/* offset + along.re * cos + along.im * sin */
typedef struct {
    double turns_per_sample;
    double offset;
    phasor along;
} fit;

static const fit NOTHING = {0, 0, {0, 0}};

static rotor rotor_from(double turns, double turns_per_sample)
{
    return (rotor){phasor_at(turns), phasor_at(turns_per_sample)};
}

static inline phasor rotor_next(rotor *wheel)
{
    const phasor now = wheel->now;
    wheel->now = (phasor){now.re * wheel->step.re - now.im * wheel->step.im,
                          now.re * wheel->step.im + now.im * wheel->step.re};
    return now;
}

static rotor window_over(size_t count)
{
    return rotor_from(0.5 / (double)count, 1 / (double)count);
}

static inline double fitted_value(const fit *tone, phasor angle)
{
    return tone->offset + tone->along.re * angle.re + tone->along.im * angle.im;
}

/* Fits a tone to what is left of the trace without `known`. */
static fit fit_tone(jungle_trace trace, double turns_per_sample, const fit *known)
{
    rotor window = window_over(trace.count);
    rotor carrier = rotor_from(0, turns_per_sample);
    rotor other = rotor_from(0, known->turns_per_sample);
    double w = 0, x = 0, c = 0, s = 0, cc = 0, cs = 0, xc = 0, xs = 0;
    for (size_t i = 0; i < trace.count; i++) {
        const double weight = 1 - rotor_next(&window).re;
        const double value = weight * (trace.samples[i] - fitted_value(known, rotor_next(&other)));
        const phasor angle = rotor_next(&carrier);
        w += weight;
        x += value;
        c += weight * angle.re;
        s += weight * angle.im;
        cc += weight * angle.re * angle.re;
        cs += weight * angle.re * angle.im;
        xc += value * angle.re;
        xs += value * angle.im;
    }
    /* Taking the means out leaves two equations. */
    const double ss = w - cc - s * s / w;
    cc -= c * c / w;
    cs -= c * s / w;
    xc -= x * c / w;
    xs -= x * s / w;
    const double determinant = cc * ss - cs * cs;
    if (!(determinant > 1e-12 * w * w)) {
        return (fit){turns_per_sample, NAN, {NAN, NAN}};
    }
    const phasor along = {(xc * ss - xs * cs) / determinant, (xs * cc - xc * cs) / determinant};
    return (fit){turns_per_sample, (x - along.re * c - along.im * s) / w, along};
}

static double residue_rms(jungle_trace trace, const fit *tone)
{
    rotor window = window_over(trace.count);
    rotor carrier = rotor_from(0, tone->turns_per_sample);
    double squares = 0;
    for (size_t i = 0; i < trace.count; i++) {
        const double left = trace.samples[i] - fitted_value(tone, rotor_next(&carrier));
        squares += (1 - rotor_next(&window).re) * left * left;
    }
    return sqrt(squares / (double)trace.count);
}

static bool can_resolve(jungle_trace trace, double hz)
{
    return trace.count >= 3 && hz > 0 && hz < trace.rate_hz / 2;
}

jungle_tone jungle_measure_tone(jungle_trace trace, double hz)
{
    const jungle_tone none = {NAN, NAN, NAN, NAN};
    if (!can_resolve(trace, hz)) {
        return none;
    }
    const fit tone = fit_tone(trace, hz / trace.rate_hz, &NOTHING);
    if (!isfinite(tone.offset)) {
        return none;
    }
    return (jungle_tone){phasor_magnitude(tone.along), 360 * angle_of(phasor_conjugate(tone.along)),
                         tone.offset, residue_rms(trace, &tone)};
}

double jungle_measure_phase(jungle_trace trace, jungle_trace reference, double hz)
{
    const double lead_deg =
        jungle_measure_tone(trace, hz).phase_deg - jungle_measure_tone(reference, hz).phase_deg;
    return 360 * wrap_turns(lead_deg / 360);
}

double jungle_measure_distortion(jungle_trace trace, double hz)
{
    if (!can_resolve(trace, 2 * hz)) {
        return NAN;
    }
    const fit fundamental = fit_tone(trace, hz / trace.rate_hz, &NOTHING);
    double squares = 0;
    for (int n = 2; n <= LAST_HARMONIC && can_resolve(trace, n * hz); n++) {
        const phasor along = fit_tone(trace, n * hz / trace.rate_hz, &fundamental).along;
        squares += along.re * along.re + along.im * along.im;
    }
    const double amplitude = phasor_magnitude(fundamental.along);
    return amplitude > 0 ? sqrt(squares) / amplitude : NAN;
}
