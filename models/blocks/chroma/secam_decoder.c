#include "models/blocks/chroma/secam_decoder.h"

#include "models/blocks/chroma/chroma_kernels.h"
#include "models/blocks/chroma/subcarrier.h"
#include "sim/dsp/response.h"

/* ITU-R BT.470. D'R is -1.902 (R - Y) and D'B is 1.505 (B - Y). */
static const double BELL_Q = 16, BELL_ZERO_Q = 1.26;
static const double RED_REST_HZ = 4406250, BLUE_REST_HZ = 4250000;
static const double CR_V_PER_HZ = 0.7 / 1.402 / (-1.902 * 280e3);
static const double CB_V_PER_HZ = 0.7 / 1.772 / (1.505 * 230e3);
static const double EMPHASIS_HZ = 85e3, EMPHASIS_RATIO = 3;
static const double RED_LEAD_IN_GAIN = 1.33; /* of the encoder's anti-bell */
static const double FIELD_IDENT_DEVIATION_HZ = 428e3;

/* The rest is assumed. */
static const double PASS_HZ = 0.9e6, STOP_HZ = 2.7e6; /* from the bell's centre */
static const double GATE_FROM_S = 6.9e-6, GATE_TO_S = 8.0e-6;
static const double RUNG_UP_SHARE = 0.9; /* how far the bell has rung up within the gate */
static const double HISTORY_S = 5e-6;
static const double TOLERANCE = 4e-3;
static const double LIMIT_HZ = 750e3; /* the demodulator's linear range, which bounds a click */
/* The limiter gives out below this share of the usual carrier, as on a line that has none. */
static const double LIMITING_SHARE = 0.2, CARRIER_SHARE_PER_LINE = 1.0 / 32;
static const double STEP_SHARE_PER_LINE = 1.0 / 8;
static const double STEPS_TO_GAIN = 0.5, STEPS_TO_KEEP = 0.3; /* a line */
static const double STEPS_TO_TRY = 0.25, TRIAL_LINES = 32;
static const double FIELD_STEPS = 5; /* of the 9 lines */
/* The demodulator's difference and the smoothing after it. */
static const double DEMODULATOR_DELAY_SAMPLES = 1.5;

typedef struct {
    const secam_decoder *decoder;
    double slow_hz;
} bell_circuit;

/* The bell rings too long for a short filter, so its pole is a recursion at the slow rate. This is
 * all of the bell that the recursion is not. */
static phasor respond(const void *context, double hz)
{
    if (hz <= 0) {
        return (phasor){0, 0};
    }
    const bell_circuit *circuit = context;
    const secam_filter *filter = &circuit->decoder->controls.filter;
    const double center_hz = SECAM_BELL_HZ + filter->bell_offset_hz;
    const double offset_hz = hz - center_hz;
    const double detuning = hz / center_hz - center_hz / hz;
    const phasor bell =
        phasor_divide((phasor){1, BELL_ZERO_Q * detuning}, (phasor){1, BELL_Q * detuning});
    const double pole = circuit->decoder->bell_pole;
    const phasor undo_recursion =
        phasor_add((phasor){1, 0}, phasor_scale(phasor_at(-offset_hz / circuit->slow_hz), -pole));
    const double gain = 2 / (1 - pole) * response_taper(fabs(offset_hz), PASS_HZ, STOP_HZ) *
                        (1 + filter->tilt_per_mhz * offset_hz / 1e6);
    return phasor_multiply(phasor_scale(phasor_multiply(bell, undo_recursion), gain),
                           response_delay(offset_hz, circuit->decoder->mixer_delay_s));
}

void secam_decoder_init(secam_decoder *decoder, sample_clock clock)
{
    const double slow_hz = slow_rate_hz(clock);
    const double half_step = TWO_PI * EMPHASIS_HZ / slow_hz / 2;
    *decoder = (secam_decoder){
        .bell_pole = (float)exponential(-TWO_PI * SECAM_BELL_HZ / (2 * BELL_Q) / slow_hz),
        .emphasis_pole = (float)((1 - half_step) / (1 + half_step)),
    };
    trace_init(&decoder->re, (int)(HISTORY_S * slow_hz));
    trace_init(&decoder->im, decoder->re.history);
    trace_init(&decoder->turns, 2);
    secam_lag *const lags[] = {&decoder->bell[0], &decoder->bell[1], &decoder->emphasis};
    for (int i = 0; i < 3; i++) {
        trace_init(&lags[i]->in, LAG_HISTORY);
        trace_init(&lags[i]->partial, LAG_HISTORY);
    }
    trace_init(&decoder->lagged, LAG_HISTORY);
}

void secam_decoder_set(secam_decoder *decoder, const secam_controls *controls, sample_clock clock)
{
    const secam_filter was = decoder->controls.filter;
    const secam_filter *filter = &controls->filter;
    decoder->controls = *controls;
    if (filter->bell_offset_hz == was.bell_offset_hz && filter->tilt_per_mhz == was.tilt_per_mhz &&
        filter->delay_s == was.delay_s) {
        return;
    }
    const bell_circuit circuit = {decoder, slow_rate_hz(clock)};
    decoder->mixer_delay_s = filter->delay_s - DEMODULATOR_DELAY_SAMPLES / circuit.slow_hz;
    fir_design_complex(&decoder->mixer.filters[0], &decoder->mixer.filters[1],
                       &(fir_spec){respond, &circuit, clock.hz, TOLERANCE});
    chroma_mixer_tune(&decoder->mixer, SECAM_BELL_HZ + filter->bell_offset_hz, 0, clock);
}

void secam_decoder_restart(secam_decoder *decoder)
{
    decoder->killer = (color_killer){0};
    decoder->tally = (secam_tally){0};
}

typedef struct {
    double size_vpp; /* as a red lead-in at the input */
    double step_hz;  /* from midway between the rest frequencies, toward this line's own */
} ident_reading;

static ident_reading measure(const secam_decoder *decoder, slow_gate gate, sample_clock clock)
{
    const float *re = trace_now(&decoder->re) + decoder->re.count;
    const float *im = trace_now(&decoder->im) + decoder->im.count;
    phasor advance = {0, 0};
    for (int i = gate.first; i <= gate.last; i++) {
        /* A product of floats is exact as a double, so a compiler that fused these would do no
         * harm. */
        advance.re += (double)re[i] * re[i - 1] + (double)im[i] * im[i - 1];
        advance.im += (double)im[i] * re[i - 1] - (double)re[i] * im[i - 1];
    }
    const double hz = SECAM_BELL_HZ + decoder->controls.filter.bell_offset_hz +
                      angle_of(advance) * slow_rate_hz(clock);
    return (ident_reading){
        .size_vpp =
            2 * RED_LEAD_IN_GAIN * sqrt(phasor_magnitude(advance) / (gate.last - gate.first + 1)),
        .step_hz = (hz - (RED_REST_HZ + BLUE_REST_HZ) / 2) * (decoder->red_line ? 1 : -1),
    };
}

static double least_vpp(const secam_decoder *decoder, const secam_sensitivity *ident)
{
    return killer_passes_color(decoder->killer) ? ident->kill_vpp : ident->revive_vpp;
}

static void reverse_switch(secam_decoder *decoder)
{
    decoder->red_line = !decoder->red_line;
    decoder->steps = -decoder->steps;
    decoder->tally.field_steps = -decoder->tally.field_steps;
}

static void follow_lead_in(secam_decoder *decoder, const line_timing *line, int64_t tick,
                           sample_clock clock)
{
    const double start =
        line->zero_h_ticks + (decoder->mixer_delay_s + decoder->controls.gate_shift_s) * clock.hz;
    const slow_gate gate = slow_gate_at(start + GATE_FROM_S * clock.hz,
                                        start + GATE_TO_S * clock.hz, &decoder->re, tick, clock);
    const ident_reading lead_in = measure(decoder, gate, clock);
    const double step = clamp(lead_in.step_hz / ((RED_REST_HZ - BLUE_REST_HZ) / 2), -1, 1);
    decoder->carrier_v = approach(decoder->carrier_v, lead_in.size_vpp / (2 * RED_LEAD_IN_GAIN),
                                  CARRIER_SHARE_PER_LINE);
    decoder->tally.lines++;
    decoder->tally.size_vpp += lead_in.size_vpp / RUNG_UP_SHARE;
    decoder->tally.steps += step;
    decoder->steps = approach(decoder->steps, step, STEP_SHARE_PER_LINE);
    if (decoder->steps < -0.4) {
        reverse_switch(decoder);
    }
}

static void follow_field_ident(secam_decoder *decoder, sample_clock clock)
{
    const ident_reading bottle = measure(decoder, (slow_gate){1 - decoder->re.history, -1}, clock);
    if (bottle.size_vpp > least_vpp(decoder, &decoder->controls.field_ident)) {
        decoder->tally.field_steps += clamp(bottle.step_hz / FIELD_IDENT_DEVIATION_HZ, -1, 1);
    }
    if (decoder->tally.field_steps < -FIELD_STEPS) {
        reverse_switch(decoder);
    }
}

static void identify(secam_decoder *decoder)
{
    const secam_tally *tally = &decoder->tally;
    const bool by_line =
        tally->size_vpp > least_vpp(decoder, &decoder->controls.line_ident) * tally->lines &&
        tally->steps >
            (killer_passes_color(decoder->killer) ? STEPS_TO_KEEP : STEPS_TO_GAIN) * tally->lines;
    killer_judge(&decoder->killer, by_line || tally->field_steps > FIELD_STEPS);
    decoder->tally = (secam_tally){0};
}

bool secam_decoder_hopeless(const secam_decoder *decoder)
{
    const secam_tally *tally = &decoder->tally;
    return !killer_is_charging(decoder->killer) && tally->lines >= TRIAL_LINES &&
           tally->steps < STEPS_TO_TRY * tally->lines;
}

void secam_decoder_update(secam_decoder *decoder, const line_timing *line, int64_t tick,
                          sample_clock clock)
{
    if (line->event == LINE_END && line->v_blanking && decoder->controls.field_ident.kill_vpp > 0) {
        follow_field_ident(decoder, clock);
    }
    if (line->event != LINE_AFTER_BURST) {
        return;
    }
    decoder->red_line = !decoder->red_line;
    /* The carrier stops at the front porch, and the demodulator must not be heard without it. */
    decoder->blank_tick = (int64_t)(line->zero_h_ticks + line->period_ticks -
                                    (1.6e-6 - decoder->mixer_delay_s) * clock.hz);
    trace_forget(&decoder->emphasis.in);
    trace_forget(&decoder->emphasis.partial);
    trace_forget(&decoder->lagged);
    if (!line->v_blanking) {
        follow_lead_in(decoder, line, tick, clock);
    }
    if (line->field_began && decoder->tally.lines >= KILLER_LEAST_LINES) {
        identify(decoder);
    }
}

static void run_lag(secam_lag *lag, const span *now, float *out, float gain, float pole)
{
    const int count = lag->in.count;
    chroma_kernels_for(now->clock.cpu)
        ->lag(out, trace_begin(&lag->partial, count), trace_now(&lag->in), gain, pole, count);
}

/* (1 + s / 3w) / (1 + s / w): a third passes straight, and the rest through a bilinear lag. */
static void de_emphasise(secam_decoder *decoder, const span *now, float *out, int count)
{
    const float pole = decoder->emphasis_pole;
    const float lag_feed = (float)(1 - 1 / EMPHASIS_RATIO) * (1 - pole) / 2;
    /* The lag wanted is a sample behind this one, whose own input therefore comes off again. */
    const float gain = lag_feed * (1 + pole) / pole;
    float *lagged = trace_begin(&decoder->lagged, count);
    run_lag(&decoder->emphasis, now, lagged, gain, pole);
    now->samples->mix(out, trace_now(&decoder->emphasis.in),
                      (float)(1 / EMPHASIS_RATIO) + lag_feed - gain, lagged, 1, 0, count);
}

/* From turns a sample to twice the colour difference that this line carries. */
static void convert(secam_decoder *decoder, const span *now, float *out, int count)
{
    const secam_controls *controls = &decoder->controls;
    const double rest_hz = decoder->red_line ? RED_REST_HZ : BLUE_REST_HZ;
    const double v_per_hz = 2 * controls->gain * (decoder->red_line ? CR_V_PER_HZ : CB_V_PER_HZ);
    const double least_v = greater(LIMITING_SHARE * decoder->carrier_v, 1e-5);
    const fm_output stage = {
        .gain = (float)(v_per_hz * slow_rate_hz(now->clock)),
        .offset = (float)(v_per_hz * (SECAM_BELL_HZ + controls->filter.bell_offset_hz - rest_hz)),
        .limit = (float)fabs(v_per_hz * LIMIT_HZ),
        .per_power = (float)(1 / (least_v * least_v)),
    };
    chroma_kernels_for(now->clock.cpu)
        ->demodulate_fm(trace_begin(&decoder->emphasis.in, count), trace_now(&decoder->turns),
                        trace_now(&decoder->re), trace_now(&decoder->im), stage, count);
    de_emphasise(decoder, now, out, count);
}

void secam_decoder_listen(secam_decoder *decoder, const span *now, const float *in)
{
    const int count = now->slow_count;
    const float pole = decoder->bell_pole;
    chroma_mixer_run(&decoder->mixer, now, in, trace_begin(&decoder->bell[0].in, count),
                     trace_begin(&decoder->bell[1].in, count));
    run_lag(&decoder->bell[0], now, trace_begin(&decoder->re, count), 1 - pole, pole);
    run_lag(&decoder->bell[1], now, trace_begin(&decoder->im, count), 1 - pole, pole);
}

void secam_decoder_run(secam_decoder *decoder, const span *now, const float *in, float *cb,
                       float *cr)
{
    const int count = now->slow_count;
    secam_decoder_listen(decoder, now, in);
    now->samples->discriminate(trace_begin(&decoder->turns, count), trace_now(&decoder->re),
                               trace_now(&decoder->im), count);

    const bool on = killer_passes_color(decoder->killer) || decoder->controls.forced_on;
    const int shown = on ? slow_samples_before(now, decoder->blank_tick) : 0;
    float *carried = decoder->red_line ? cr : cb;
    if (shown > 0) {
        convert(decoder, now, carried, shown);
    }
    now->samples->fill(carried + shown, 0, count - shown);
    now->samples->fill(decoder->red_line ? cb : cr, 0, count);
}
