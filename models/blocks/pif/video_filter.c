#include "models/blocks/pif/video_filter.h"

#include "sim/dsp/response.h"

#define DELAY_S 0.3e-6 /* assumed; long enough for the equalisers to be causal */
#define TOLERANCE 0.004

typedef struct {
    const video_filter_shape *shape;
    double rate_hz;
} circuit;

/* An all-pass whose delay falls along half a cosine from 0 Hz to the chroma, and a shelf that
 * follows the same curve. */
static phasor equalisers(const video_filter_shape *shape, double hz)
{
    if (shape->chroma_hz <= 0) {
        return (phasor){1, 0};
    }
    const double x = clamp(hz / shape->chroma_hz, -1, 1);
    const double lag_turns =
        shape->chroma_advance_s * shape->chroma_hz * (x / 2 + sine(x / 2) / TWO_PI);
    const double gain = from_db(shape->chroma_gain_db * (1 - cosine(x / 2)) / 2);
    return phasor_scale(phasor_at(-lag_turns), gain);
}

static phasor response(const void *context, double hz)
{
    const circuit *self = context;
    const video_filter_shape *shape = self->shape;
    const double stop_hz = lesser(1.5 * shape->bandwidth_hz, self->rate_hz / 2);
    const double corner_hz = lesser(shape->bandwidth_hz, 0.8 * stop_hz);
    phasor gain =
        phasor_scale(response_delay(hz, DELAY_S), response_roll_off(hz, corner_hz, stop_hz));
    for (int t = 0; t < VIDEO_FILTER_TRAPS; t++) {
        const sound_trap *trap = &shape->traps[t];
        if (trap->hz > 0) {
            gain = phasor_multiply(gain, response_notch(hz, trap->hz, trap->q, trap->depth));
        }
    }
    return phasor_multiply(gain, equalisers(shape, hz));
}

/* 1 - 2 r cos(w) / z + (r / z)^2, for a resonance of that bandwidth. */
static phasor root_pair(double hz, double center_hz, double width_hz, double rate_hz)
{
    const double radius = exponential(-0.5 * TWO_PI * width_hz / rate_hz);
    const double ring_hz = sqrt(center_hz * center_hz - width_hz * width_hz / 4);
    const phasor once =
        phasor_scale(phasor_at(-hz / rate_hz), -2 * radius * cosine(ring_hz / rate_hz));
    const phasor twice = phasor_scale(phasor_at(-2 * hz / rate_hz), radius * radius);
    return phasor_add((phasor){1, 0}, phasor_add(once, twice));
}

/* The poles and zeros of response_notch(), in a response that repeats with the sample rate. */
static phasor sampled_notch(double hz, const sound_trap *trap, double rate_hz)
{
    const double width_hz = trap->hz / trap->q;
    return phasor_divide(root_pair(hz, trap->hz, width_hz * trap->depth, rate_hz),
                         root_pair(hz, trap->hz, width_hz, rate_hz));
}

/* The band reaches half the rate, so the response must be real there, or it would ring. */
static phasor halved_response(const void *context, double hz)
{
    const circuit *self = context;
    const double edge_hz = self->rate_hz / 2;
    const double own_turns = -angle_of(equalisers(self->shape, edge_hz));
    const double delay_turns = floor(2 * (DELAY_S * edge_hz + own_turns) + 0.5) / 2 - own_turns;
    phasor gain =
        phasor_multiply(response_delay(hz, delay_turns / edge_hz), equalisers(self->shape, hz));
    for (int t = 0; t < VIDEO_FILTER_TRAPS; t++) {
        const sound_trap *trap = &self->shape->traps[t];
        if (trap->hz > 0) {
            gain = phasor_multiply(gain, phasor_divide(sampled_notch(hz, trap, self->rate_hz),
                                                       sampled_notch(0, trap, self->rate_hz)));
        }
    }
    return gain;
}

bool video_filter_same(const video_filter_shape *a, const video_filter_shape *b)
{
    bool same = a->bandwidth_hz == b->bandwidth_hz && a->chroma_hz == b->chroma_hz &&
                a->chroma_gain_db == b->chroma_gain_db &&
                a->chroma_advance_s == b->chroma_advance_s;
    for (int t = 0; t < VIDEO_FILTER_TRAPS; t++) {
        same &= a->traps[t].hz == b->traps[t].hz && a->traps[t].q == b->traps[t].q &&
                a->traps[t].depth == b->traps[t].depth;
    }
    return same;
}

void video_filter_design(fir *filter, const video_filter_shape *shape, double clock_hz, int shift)
{
    const circuit self = {shape, clock_hz / (1 << shift)};
    /* Taps shrink as the rate rises, and so must what counts as negligible. */
    const double tolerance = TOLERANCE * sqrt(27e6 / self.rate_hz);
    /* Above this, half the clock has room for the amplifier's own roll-off. */
    const bool cramped = shift && self.rate_hz < 2.25 * shape->bandwidth_hz;
    fir_design(filter,
               &(fir_spec){cramped ? halved_response : response, &self, self.rate_hz, tolerance});
}
