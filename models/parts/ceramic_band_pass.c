#include "models/parts/ceramic_band_pass.h"

#include "sim/dsp/response.h"

/* Assumed. It has only to stop the chroma, because the demodulator's own channel is narrower. */
static const double STOP_HZ = 0.9e6, DELAY_S = 1.15e-6, TOLERANCE = 4e-3;

static phasor respond(const void *carrier_hz, double hz)
{
    const double off_hz = fabs(fabs(hz) - *(const double *)carrier_hz);
    return phasor_scale(response_delay(hz, DELAY_S), response_taper(off_hz, 0, STOP_HZ));
}

void ceramic_band_pass_init(ceramic_band_pass *part, double carrier_hz, sample_clock clock)
{
    fir_design(&part->filter,
               &(fir_spec){respond, &carrier_hz, clock.hz, TOLERANCE * sqrt(27e6 / clock.hz)});
    pin_trace_init(&part->input, fir_reach(&part->filter));
}

wave ceramic_band_pass_run(ceramic_band_pass *part, const span *now, wave detected)
{
    pin_trace_run(&part->input, now, detected);
    now->filters->filter(part->output.at, trace_now(&part->input.signal), &part->filter,
                         now->count);
    return wave_of(part->output.at);
}
