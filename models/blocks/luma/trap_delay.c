#include "models/blocks/luma/trap_delay.h"

#include "sim/array.h"
#include "sim/dsp/response.h"

static const double TOLERANCE = 2e-3;

typedef struct {
    const trap_delay_controls *controls;
    double nyquist_hz;
} trap_circuit;

static phasor respond(const void *context, double hz)
{
    const trap_circuit *circuit = context;
    const trap_delay_controls *controls = circuit->controls;
    const double stop_hz = lesser(1.6 * controls->bandwidth_hz, circuit->nyquist_hz);
    const double corner_hz = lesser(controls->bandwidth_hz, 0.8 * circuit->nyquist_hz);

    phasor gain = {response_roll_off(hz, corner_hz, stop_hz), 0};
    double delay_s = controls->delay_s;
    for (size_t i = 0; i < COUNT_OF(controls->trap_hz); i++) {
        const double trap_hz = controls->trap_hz[i];
        if (trap_hz > 0) {
            gain = phasor_multiply(
                gain, response_notch(hz, trap_hz, controls->trap_q, controls->trap_depth));
            delay_s -= (1 - controls->trap_depth) / (TWO_PI * trap_hz * controls->trap_q);
        }
    }
    return phasor_multiply(gain, response_delay(hz, delay_s));
}

static bool same_controls(const trap_delay_controls *a, const trap_delay_controls *b)
{
    return a->delay_s == b->delay_s && a->bandwidth_hz == b->bandwidth_hz &&
           a->trap_hz[0] == b->trap_hz[0] && a->trap_hz[1] == b->trap_hz[1] &&
           a->trap_q == b->trap_q && a->trap_depth == b->trap_depth;
}

void trap_delay_set(trap_delay *stage, const trap_delay_controls *controls, sample_clock clock)
{
    if (same_controls(&stage->controls, controls)) {
        return;
    }
    stage->controls = *controls;
    const trap_circuit circuit = {controls, clock.hz / 2};
    fir_design(&stage->filter, &(fir_spec){respond, &circuit, clock.hz, TOLERANCE});
}

void trap_delay_run(const trap_delay *stage, const span *now, float *out, const float *in,
                    double offset_v)
{
    now->filters->filter_scaled(out, in, &stage->filter, 1, (float)offset_v, now->count);
}
