#include "models/blocks/pif/video_filter.h"

#include "sim/dsp/response.h"

#define DELAY_S 0.3e-6 /* assumed; long enough for the equalisers to be causal */
#define TOLERANCE 0.004

typedef struct {
    const video_filter_shape *shape;
    double clock_hz;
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
    const double stop_hz = lesser(1.5 * shape->bandwidth_hz, self->clock_hz / 2);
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

void video_filter_design(fir *filter, const video_filter_shape *shape, double clock_hz)
{
    const circuit self = {shape, clock_hz};
    /* Taps shrink as the clock rises, and so must what counts as negligible. */
    const double tolerance = TOLERANCE * sqrt(27e6 / clock_hz);
    fir_design(filter, &(fir_spec){response, &self, clock_hz, tolerance});
}
