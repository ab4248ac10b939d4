#include "models/parts/saw.h"

#include "sim/dsp/response.h"

/* Assumed, as of the usual filters. Frequencies count from the picture carrier toward the sound. */
#define NYQUIST_HALF_WIDTH_HZ 1.0e6
#define SHELF 0.1            /* -20 dB */
#define CHROMA_EDGE_HZ 1.2e6 /* below the sound, the picture band begins to fall */
#define TOLERANCE 0.004

typedef struct {
    saw_kind kind;
    double sound_hz;
    const if_sampling *sampling;
    double rate_hz, delay_samples;
} design;

/* From 1 below `from_hz` to 0 above `to_hz`. */
static double falling(double hz, double from_hz, double to_hz)
{
    return response_taper(greater(hz - from_hz, 0), 0, to_hz - from_hz);
}

static double shape(saw_kind kind, double hz, double sound_hz)
{
    /* NICAM reaches 0.9 MHz above the sound, and the next picture carrier lies at 1.5 MHz. */
    if (kind == SAW_SOUND) {
        return (1 - falling(hz, sound_hz - 1.6e6, sound_hz - 0.3e6)) *
               falling(hz, sound_hz + 0.4e6, sound_hz + 1.6e6);
    }
    const double nyquist = 1 - falling(hz, -NYQUIST_HALF_WIDTH_HZ, NYQUIST_HALF_WIDTH_HZ);
    return nyquist * ((1 - SHELF) * falling(hz, sound_hz - CHROMA_EDGE_HZ, sound_hz + 0.1e6) +
                      SHELF * falling(hz, sound_hz + 0.4e6, sound_hz + 1.6e6));
}

/* It also makes up for the droop of the tuner's coil. */
static phasor response(const void *context, double alias_hz)
{
    const design *self = context;
    const if_sampling *sampling = self->sampling;
    const double from_middle_hz = alias_hz * sampling->sideband - sampling->middle_hz;
    const double hz =
        sampling->middle_hz + self->rate_hz * wrap_turns(from_middle_hz / self->rate_hz);
    return phasor_scale(
        response_delay(hz * sampling->sideband, self->delay_samples / self->rate_hz),
        shape(self->kind, hz, self->sound_hz) / if_sampling_gain(sampling, hz));
}

static void design_parts(fir parts[3], const design *self)
{
    fir_design_complex(
        &parts[0], &parts[1],
        &(fir_spec){response, self, self->rate_hz, TOLERANCE * sqrt(13.5e6 / self->rate_hz)});
    parts[2] = parts[1];
    for (int k = 0; k < parts[0].count; k++) {
        parts[1].taps[k] = -parts[1].taps[k] - parts[0].taps[k];
        parts[2].taps[k] -= parts[0].taps[k];
    }
}

void saw_init(saw *filter, saw_kind kind, const broadcast *system, tuner *source)
{
    const if_sampling *sampling = &source->sampling;
    const int phases = 1 << sampling->shift;
    for (int phase = 0; phase < phases; phase++) {
        design_parts(filter->parts[phase],
                     &(design){kind, system->sound_hz, sampling, sampling->clock_hz / phases,
                               0.5 * (FIR_MAX_REACH - phase)});
    }
    const int idle = (int)lesser(filter->parts[0][0].delay, filter->parts[phases - 1][0].delay);
    for (int phase = 0; phase < phases; phase++) {
        for (int part = 0; part < 3; part++) {
            filter->parts[phase][part].delay -= idle;
        }
        tuner_keep_history(source, fir_reach(filter->parts[phase]) + 1);
    }
    filter->picture_hz = system->picture_if_hz;
}

/* From `early` samples before the tuner's last span. */
static void run_parts(span_buffer out[2], const fir parts[3], const span *now, const tuner *source,
                      int early)
{
    const trace *in = source->output;
    const int count = in->count + early;
    now->filters->filter(out[1].at, trace_now(&in[2]) - early, &parts[0], count);
    now->filters->filter_onto(out[0].at, out[1].at, trace_now(&in[1]) - early, &parts[1], count);
    now->filters->filter_onto(out[1].at, out[1].at, trace_now(&in[0]) - early, &parts[2], count);
}

envelope_wave saw_run(saw *filter, const span *now, const tuner *source, bool every_tick)
{
    /* A span that starts between samples finishes the pair that the last one began. */
    const int odd = (int)(now->tick & source->sampling.shift);
    run_parts(filter->sampled, filter->parts[0], now, source, odd);
    const float *const sampled[2] = {filter->sampled[0].at + odd, filter->sampled[1].at + odd};
    if (!source->sampling.shift) {
        return (envelope_wave){sampled[0], sampled[1], filter->picture_hz, {NULL}};
    }
    if (every_tick) {
        span_buffer between[2];
        run_parts(between, filter->parts[1], now, source, odd);
        for (int part = 0; part < 2; part++) {
            now->samples->interleave(filter->doubled[part].at, filter->sampled[part].at,
                                     between[part].at, source->output->count + odd);
        }
    }
    return (envelope_wave){filter->doubled[0].at + odd,
                           filter->doubled[1].at + odd,
                           filter->picture_hz,
                           {sampled[0], sampled[1]}};
}
