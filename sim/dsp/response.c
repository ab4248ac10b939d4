#include "sim/dsp/response.h"

phasor response_delay(double hz, double delay_s)
{
    return phasor_at(-hz * delay_s);
}

phasor response_low_pass_2(double hz, double corner_hz, double q)
{
    const double x = hz / corner_hz;
    return phasor_divide((phasor){1, 0}, (phasor){1 - x * x, x / q});
}

phasor response_band_pass(double hz, double center_hz, double q)
{
    return phasor_multiply((phasor){0, hz / center_hz / q}, response_low_pass_2(hz, center_hz, q));
}

phasor response_notch(double hz, double center_hz, double q, double depth)
{
    const phasor removed = phasor_scale(response_band_pass(hz, center_hz, q), depth - 1);
    return phasor_add((phasor){1, 0}, removed);
}

double response_gaussian(double hz, double corner_hz)
{
    const double half_ln_2 = 0.34657359027997264;
    const double x = hz / corner_hz;
    return exponential(-half_ln_2 * x * x);
}

double response_taper(double hz, double pass_hz, double stop_hz)
{
    return 0.5 + 0.5 * cosine(0.5 * clamp((fabs(hz) - pass_hz) / (stop_hz - pass_hz), 0, 1));
}

double response_roll_off(double hz, double corner_hz, double stop_hz)
{
    const double corner_share = 0.364; /* of the way along a raised cosine */
    return response_taper(hz, (corner_hz - corner_share * stop_hz) / (1 - corner_share), stop_hz);
}
