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
    double rate_hz;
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

/* It also makes up for the droop of the tuner's coil and of its own interpolator. */
static phasor response(const void *context, double alias_hz)
{
    const design *self = context;
    const if_sampling *sampling = self->sampling;
    const double hz = sampling->middle_hz +
                      self->rate_hz * wrap_turns((alias_hz - sampling->middle_hz) / self->rate_hz);
    const double droop = if_sampling_gain(sampling, hz);
    return phasor_scale(response_delay(hz, 0.5 * FIR_MAX_REACH / self->rate_hz),
                        shape(self->kind, hz, self->sound_hz) / (droop * droop));
}

void saw_init(saw *filter, saw_kind kind, const broadcast *system, tuner *source)
{
    const if_sampling *sampling = &source->sampling;
    const design self = {kind, system->sound_hz, sampling,
                         sampling->clock_hz / (1 << sampling->shift)};
    fir_design_complex(
        &filter->parts[0], &filter->parts[1],
        &(fir_spec){response, &self, self.rate_hz, TOLERANCE * sqrt(13.5e6 / self.rate_hz)});
    filter->parts[0].delay = filter->parts[1].delay = 0;
    filter->parts[2] = filter->parts[1];
    for (int k = 0; k < filter->parts[0].count; k++) {
        filter->parts[1].taps[k] = -filter->parts[1].taps[k] - filter->parts[0].taps[k];
        filter->parts[2].taps[k] -= filter->parts[0].taps[k];
    }
    filter->sideband = system->sound_above_if ? 1 : -1;
    filter->picture_hz = system->picture_if_hz;
    tuner_keep_history(source, filter->parts[0].count + HALVING_PHASE_TAPS);
    for (int k = 0; k < HALVING_TAPS; k++) {
        filter->interpolator.re[k] = 2 * sampling->coil.re[k];
        filter->interpolator.im[k] = 2 * sampling->coil.im[k] * filter->sideband;
    }
}

envelope_wave saw_run(saw *filter, const span *now, const tuner *source)
{
    const envelope_kernels *kernels = envelope_kernels_for(now->clock.cpu);
    const envelope_out out = {filter->output[0].at, filter->output[1].at};
    const float *re = trace_now(&source->output[0]);
    const float *im = trace_now(&source->output[1]);
    const int count = source->output[0].count;
    /* A span that starts between samples finishes the pair that the last one began. */
    const int odd = (int)(now->tick & source->sampling.shift);
    if (source->sampling.shift) {
        span_buffer slow[2];
        kernels->filter((envelope_out){slow[0].at, slow[1].at},
                        (envelope_in){re - HALVING_PHASE_TAPS, im - HALVING_PHASE_TAPS},
                        filter->parts, filter->sideband, count + HALVING_PHASE_TAPS);
        const int first = HALVING_PHASE_TAPS - odd;
        kernels->redouble(out, (envelope_in){slow[0].at + first, slow[1].at + first},
                          &filter->interpolator, count + odd);
    } else {
        kernels->filter(out, (envelope_in){re, im}, filter->parts, filter->sideband, count);
    }
    return (envelope_wave){
        .samples = out.re + odd, .quadrature = out.im + odd, .center_hz = filter->picture_hz};
}
