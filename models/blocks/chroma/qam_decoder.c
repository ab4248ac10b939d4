#include "models/blocks/chroma/qam_decoder.h"

#include "models/blocks/chroma/chroma_kernels.h"
#include "models/blocks/chroma/subcarrier.h"
#include "sim/dsp/response.h"

static const double NOMINAL_BURST_V = 0.15;
/* The rest is assumed. The gate takes the flat part of the burst in every system. */
static const double GATE_FROM_S = 6.0e-6, GATE_TO_S = 7.4e-6;
static const double HISTORY_S = 5e-6;
static const double TOLERANCE = 3e-3;
static const double ACC_SHARE_PER_LINE = 1.0 / 24;
/* Field blanking has up to 11 lines with no burst, through which the loops hold. */
static const int HOLD_LINES = 12;
static const double MISSING_SHARE = 0.35;
/* A natural frequency of 120 Hz, damped by 0.9. */
static const double APC_HZ_PER_TURN = 1400, APC_HELD_HZ_PER_TURN = 36;
static const double SWING_SHARE_PER_LINE = 1.0 / 8;
/* The least share of the burst that must be steady to identify a system, and to keep it. */
static const double COHERENCE_TO_GAIN = 0.6, COHERENCE_TO_KEEP = 0.4;
static const double ROOT_2 = 1.4142135623730951;

void qam_decoder_init(qam_decoder *decoder, sample_clock clock)
{
    *decoder = (qam_decoder){.v_sign = 1};
    trace_init(&decoder->u, (int)(HISTORY_S * slow_rate_hz(clock)));
    trace_init(&decoder->v, decoder->u.history);
}

phasor qam_filter_response(const qam_filter *filter, double hz)
{
    if (filter->q <= 0) {
        return (phasor){1, 0};
    }
    const phasor band = response_band_pass(hz, filter->peak_hz, filter->q);
    return filter->high_pass ? phasor_multiply(band, (phasor){0, hz / filter->peak_hz}) : band;
}

static phasor respond(const void *circuit, double hz)
{
    const qam_controls *controls = circuit;
    const qam_filter *filter = &controls->filter;
    const double carrier_hz = subcarrier_hz(controls->system);
    const double step_hz = 1e3;
    const phasor at_carrier = qam_filter_response(filter, carrier_hz);
    const double own_delay_s =
        angle_of(phasor_divide(at_carrier, qam_filter_response(filter, carrier_hz + step_hz))) /
        step_hz;
    /* The coupling capacitor keeps luma's steady level out, whatever the filter. */
    const double coupling = 1 - response_gaussian(hz, 0.5e6);
    const double low_pass = response_gaussian(hz - carrier_hz, filter->low_pass_hz);
    return phasor_multiply(phasor_scale(phasor_divide(qam_filter_response(filter, hz), at_carrier),
                                        2 * coupling * low_pass),
                           response_delay(hz - carrier_hz, filter->delay_s - own_delay_s));
}

static bool same_filter(const qam_filter *a, const qam_filter *b)
{
    return a->peak_hz == b->peak_hz && a->q == b->q && a->low_pass_hz == b->low_pass_hz &&
           a->delay_s == b->delay_s && a->high_pass == b->high_pass;
}

static void set_output_gains(qam_decoder *decoder)
{
    const qam_controls *controls = &decoder->controls;
    const double burst_v =
        clamp(decoder->burst_v, controls->acc_least_vpp / 2, controls->acc_most_vpp / 2);
    const double gain =
        killer_passes_color(decoder->killer) || controls->forced_on ? NOMINAL_BURST_V / burst_v : 0;
    const double cb_gain = gain * CB_PER_U;
    const double cr_gain = gain * CR_PER_V * (is_pal(controls->system) ? decoder->v_sign : 1);
    const phasor hue = controls->hue_turns == 0 ? (phasor){1, 0} : phasor_at(controls->hue_turns);
    decoder->gains[0][0] = (float)(cb_gain * hue.re);
    decoder->gains[0][1] = (float)(cb_gain * -hue.im);
    decoder->gains[1][0] = (float)(cr_gain * hue.im);
    decoder->gains[1][1] = (float)(cr_gain * hue.re);
}

void qam_decoder_pull(qam_decoder *decoder, double offset_hz, int64_t tick, sample_clock clock)
{
    const qam_controls *controls = &decoder->controls;
    decoder->pull_hz = clamp(offset_hz, -controls->pull_down_hz, controls->pull_up_hz);
    chroma_mixer_tune(&decoder->mixer, subcarrier_hz(controls->system) + decoder->pull_hz, tick,
                      clock);
}

void qam_decoder_restart(qam_decoder *decoder)
{
    decoder->killer = (color_killer){0};
    decoder->tally = (burst_tally){0};
    decoder->held_hz = 0;
    set_output_gains(decoder);
}

void qam_decoder_set(qam_decoder *decoder, const qam_controls *controls, int64_t tick,
                     sample_clock clock)
{
    const bool new_system = controls->system != decoder->controls.system;
    if (new_system || !same_filter(&controls->filter, &decoder->controls.filter)) {
        fir_design_complex(&decoder->mixer.filters[0], &decoder->mixer.filters[1],
                           &(fir_spec){respond, controls, clock.hz, TOLERANCE});
    }
    decoder->controls = *controls;
    if (new_system) {
        qam_decoder_restart(decoder);
        qam_decoder_pull(decoder, 0, tick, clock);
    }
    set_output_gains(decoder);
}

typedef struct {
    phasor mean_v;
    double rms_v; /* well above the mean if the burst is for another crystal, and so spins */
} burst_reading;

static burst_reading measure_burst(const qam_decoder *decoder, const line_timing *line,
                                   int64_t tick, sample_clock clock)
{
    const double start = line->zero_h_ticks + decoder->controls.filter.delay_s * clock.hz;
    const slow_gate gate = slow_gate_at(start + GATE_FROM_S * clock.hz,
                                        start + GATE_TO_S * clock.hz, &decoder->u, tick, clock);
    const float *u = trace_now(&decoder->u) + decoder->u.count;
    const float *v = trace_now(&decoder->v) + decoder->v.count;
    phasor sum = {0, 0};
    double energy = 0;
    for (int i = gate.first; i <= gate.last; i++) {
        sum = phasor_add(sum, (phasor){u[i], v[i]});
        energy += (double)u[i] * u[i] + (double)v[i] * v[i];
    }
    const int count = gate.last - gate.first + 1;
    return (burst_reading){phasor_scale(sum, 1.0 / count), sqrt(energy / count)};
}

/* Two bursts together lie along -U, in PAL as in NTSC. The detector's gain falls with the burst
 * once the ACC has run out. */
static void follow_phase(qam_decoder *decoder, phasor pair_v, int64_t tick, sample_clock clock)
{
    const qam_controls *controls = &decoder->controls;
    const double strength = lesser(2 * decoder->burst_v / controls->kill_vpp, 1);
    const double error_turns = strength * angle_of(phasor_scale(pair_v, -1));
    decoder->held_hz = clamp(decoder->held_hz + APC_HELD_HZ_PER_TURN * error_turns,
                             -controls->pull_down_hz, controls->pull_up_hz);
    qam_decoder_pull(decoder, decoder->held_hz + APC_HZ_PER_TURN * error_turns, tick, clock);
}

static void follow_swing(qam_decoder *decoder, phasor burst_v, double size_v)
{
    const double swing_v = burst_v.im * decoder->v_sign;
    decoder->tally.lines++;
    decoder->tally.size_v += size_v;
    decoder->tally.in_phase_v -= burst_v.re;
    decoder->tally.swing_v += swing_v;
    decoder->swing_v = approach(decoder->swing_v, swing_v, SWING_SHARE_PER_LINE);
    if (decoder->swing_v < -0.3 * decoder->burst_v) {
        decoder->v_sign = -decoder->v_sign;
        decoder->swing_v = -decoder->swing_v;
    }
}

/* PAL has equal steady and swinging parts; NTSC must have no swing. */
static void identify(qam_decoder *decoder)
{
    const qam_controls *controls = &decoder->controls;
    const burst_tally *tally = &decoder->tally;
    const double steady_v = is_pal(controls->system)
                                ? ROOT_2 * lesser(tally->in_phase_v, tally->swing_v)
                                : tally->in_phase_v - fabs(tally->swing_v);
    const bool on = killer_passes_color(decoder->killer);
    const double least_vpp = on ? controls->kill_vpp : controls->revive_vpp;
    const double coherence = on ? COHERENCE_TO_KEEP : COHERENCE_TO_GAIN;
    killer_judge(&decoder->killer,
                 2 * steady_v > least_vpp * tally->lines && steady_v > coherence * tally->size_v);
    decoder->tally = (burst_tally){0};
}

void qam_decoder_update(qam_decoder *decoder, const line_timing *line, int64_t tick,
                        sample_clock clock)
{
    if (line->event != LINE_AFTER_BURST) {
        return;
    }
    decoder->v_sign = -decoder->v_sign;
    decoder->blank_tick = (int64_t)(line->zero_h_ticks + line->period_ticks);

    const burst_reading burst = measure_burst(decoder, line, tick, clock);
    const phasor burst_v = burst.mean_v;
    const double size_v = phasor_magnitude(burst_v);
    const bool missing = size_v <= MISSING_SHARE * decoder->burst_v;
    if (!missing && decoder->missing_lines == 0) {
        follow_phase(decoder, phasor_add(burst_v, decoder->last_burst_v), tick, clock);
    } else {
        qam_decoder_pull(decoder, decoder->held_hz, tick, clock);
    }
    decoder->last_burst_v = burst_v;
    decoder->missing_lines =
        missing ? decoder->missing_lines + (decoder->missing_lines <= HOLD_LINES) : 0;
    if (!missing || decoder->missing_lines > HOLD_LINES) {
        decoder->burst_v = approach(decoder->burst_v, size_v, ACC_SHARE_PER_LINE);
        follow_swing(decoder, burst_v, burst.rms_v);
    }
    if (line->field_began && decoder->tally.lines >= KILLER_LEAST_LINES) {
        identify(decoder);
    }
    set_output_gains(decoder);
}

void qam_decoder_run(qam_decoder *decoder, const span *now, const float *in, float *cb, float *cr)
{
    float *u = trace_begin(&decoder->u, now->slow_count);
    float *v = trace_begin(&decoder->v, now->slow_count);
    chroma_mixer_run(&decoder->mixer, now, in, u, v);

    const int shown = slow_samples_before(now, decoder->blank_tick);
    chroma_kernels_for(now->clock.cpu)
        ->mix_axes((float *const[]){cb, cr}, u, v, (const float(*)[2])decoder->gains, shown);
    if (shown < now->slow_count) {
        now->samples->fill(cb + shown, 0, now->slow_count - shown);
        now->samples->fill(cr + shown, 0, now->slow_count - shown);
    }
}
