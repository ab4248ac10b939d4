#include "models/chips/ta1298an/color.h"

#include "models/blocks/control_law.h"
#include "models/blocks/video/enhancer_kernels.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

static const int INPUT_PINS[2] = {TA1298AN_PIN_UQ_IN, TA1298AN_PIN_VI_IN};

/* The datasheet's. */
static const double INPUT_BIAS_V = 5, LIMITER_REST_V = 6.6;
static const float INPUT_RANGE_V = 0.6F; /* each way: dr_r_y, dr_b_y */
static const law_point SATURATION[] = {{0, 0}, {1, 0.075}, {64, 1}, {127, 1.65}};
static const law_point TINT_DEG[] = {{0, -33}, {64, 0}, {127, 33}};
static const double IQ_DEG = 33;
static const double RED_DEG[] = {90, 92, 94, 111}, RED_GAIN[] = {0.58, 0.70, 0.81, 0.88};
static const double GREEN_DEG[] = {237, 241, 245, 254}, GREEN_GAIN[] = {0.31, 0.35, 0.42, 0.48};
static const double GAMMA_KNEE_V[] = {0, 0.23, 0.40, 0.58}, GAMMA_SLOPE = 0.7;
static const double LIMIT_V[] = {1.65, 2.0};
static const float FLESH_PULL = 1 - 0.48F; /* fa33 */
static const double HIGH_BRIGHT = 0.04;    /* hbc1 */
static const double DETAIL_PER_V = 8.5;    /* gcd0 */

/* Assumed. */
static const float FLESH_WEDGE = 0.4F; /* 22 degrees either side of I */
static const double ATTACK_PER_LINE = 0.1, RELEASE_PER_LINE = 1.0 / 1000;
static const double LIMITER_SPAN_V = 1, LIMITER_OHMS = 20e3, LONGEST_DELAY_S = 400e-9;

enum {
    DETECTOR_STRIDE = 64
};

void ta1298an_color_init(ta1298an_color *stage, sample_clock clock)
{
    for (int i = 0; i < 2; i++) {
        stage->inputs[i] = keyed_clamp_at(INPUT_BIAS_V);
        trace_init(&stage->delayed[i], (int)(LONGEST_DELAY_S * clock.hz));
    }
    stage->limiter_gain = 1;
}

static bool takes_iq(const uint8_t *field)
{
    return field[TA1298AN_COLOR_SYSTEM] == TA1298AN_NTSC_IQ;
}

void ta1298an_color_configure(ta1298an_color *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const double hue_deg = LAW_AT(TINT_DEG, field[TA1298AN_TINT]) + (takes_iq(field) ? IQ_DEG : 0);
    const double gain = TA1298AN_COLOR_GAIN * LAW_AT(SATURATION, field[TA1298AN_COLOR]);
    const double degrees[RGB_CHANNELS] = {RED_DEG[field[TA1298AN_R_Y_PHASE]],
                                          GREEN_DEG[field[TA1298AN_G_Y_PHASE]], 0};
    const double shares[RGB_CHANNELS] = {RED_GAIN[field[TA1298AN_R_B_GAIN]],
                                         GREEN_GAIN[field[TA1298AN_G_B_GAIN]], 1};
    /* High-bright colour is taken to subtract a little B-Y from luma, which brightens yellow. */
    const phasor high_bright =
        phasor_scale(phasor_at(-hue_deg / 360), field[TA1298AN_HI_BRT] ? -HIGH_BRIGHT * gain : 0);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const phasor axis = phasor_at((degrees[channel] - hue_deg) / 360);
        stage->axes[channel] = phasor_add(phasor_scale(axis, gain * shares[channel]), high_bright);
    }
    /* The knee is taken to be a level of R-Y at full contrast. */
    const double knee_v =
        GAMMA_KNEE_V[field[TA1298AN_COLOR_GAMMA]] / greater(gain * shares[RGB_RED], 1e-3);
    stage->gamma = (knee_curve){.low_knee = (float)-knee_v,
                                .low_extra_slope = (float)(GAMMA_SLOPE - 1),
                                .high_knee = (float)knee_v,
                                .high_extra_slope = (float)(GAMMA_SLOPE - 1)};
}

static double limiter_v(const ta1298an_color *stage)
{
    return LIMITER_REST_V - LIMITER_SPAN_V * (1 - stage->limiter_gain);
}

void ta1298an_color_update(ta1298an_color *stage, const circuit_port *port, double contrast)
{
    keyed_clamp_update(&stage->inputs[0]);
    keyed_clamp_update(&stage->inputs[1]);
    const double limit_v = LIMIT_V[port->field[TA1298AN_CLT]];
    const double allowed = limit_v / greater(stage->peak_v * contrast, limit_v);
    stage->peak_v = 0;
    stage->limiter_gain = allowed < stage->limiter_gain
                              ? approach(stage->limiter_gain, allowed, ATTACK_PER_LINE)
                              : lesser(stage->limiter_gain + RELEASE_PER_LINE, allowed);
    if (port->pins->pin[TA1298AN_PIN_COLOR_LIMITER].forced) {
        const double volts =
            pin_loaded(port->pins, TA1298AN_PIN_COLOR_LIMITER, limiter_v(stage), LIMITER_OHMS);
        stage->limiter_gain = clamp(1 - (LIMITER_REST_V - volts) / LIMITER_SPAN_V, 0, 1);
    }
}

static void detect_peaks(ta1298an_color *stage, const span *now, const keying *picture,
                         const float *const in[2])
{
    const phasor red = stage->axes[RGB_RED];
    const phasor blue = stage->axes[RGB_BLUE];
    double peak_v = stage->peak_v;
    for (int from = 0, to = 0; keying_next(picture, now, &from, &to);) {
        for (int i = first_on_stride(now, from, DETECTOR_STRIDE); i < to; i += DETECTOR_STRIDE) {
            peak_v = greater(peak_v, greater(fabs(red.re * in[0][i] + red.im * in[1][i]),
                                             fabs(blue.re * in[0][i] + blue.im * in[1][i])));
        }
    }
    stage->peak_v = peak_v;
}

/* Saturation follows the luma's detail, which the narrow colour channel could not carry. */
static void enhance_detail(ta1298an_color *stage, const span *now, const float *detail, int code,
                           const float *signal[2])
{
    const float gain = (float)(DETAIL_PER_V * code / 3);
    const float most = gain * TA1298AN_DETAIL_LIMIT_V;
    span_buffer factor;
    now->samples->scale_clip(factor.at, detail, gain, 1, 1 - most, 1 + most, now->count);
    for (int i = 0; i < 2; i++) {
        now->samples->multiply(stage->out[i].at, signal[i], factor.at, now->count);
        signal[i] = stage->out[i].at;
    }
}

void ta1298an_color_run(ta1298an_color *stage, const circuit_port *port, const span *now,
                        const ta1298an_pulses *pulses, const ta1298an_aperture *aperture,
                        const float *out[2])
{
    const uint8_t *field = port->field;
    for (int i = 0; i < 2; i++) {
        const wave in = keyed_clamp_run(&stage->inputs[i], port->pins, INPUT_PINS[i], now,
                                        &pulses->clamp, 1 << now->clock.slow_shift);
        float *clamped = trace_begin(&stage->delayed[i], now->count);
        now->samples->scale_clip(clamped, wave_samples(in, now, &stage->out[i]), 1,
                                 (float)-stage->inputs[i].black_v, -INPUT_RANGE_V, INPUT_RANGE_V,
                                 now->count);
        out[i] = clamped - aperture->delay_ticks;
    }
    detect_peaks(stage, now, &pulses->picture, out);
    pin_feed(port->pins, TA1298AN_PIN_COLOR_LIMITER, wave_level(limiter_v(stage)));
    if (field[TA1298AN_FLESH] && takes_iq(field)) {
        enhancer_kernels_for(now->clock.cpu)
            ->draw_to_axis(stage->out[0].at, out[0], out[1], FLESH_WEDGE, FLESH_PULL, now->count);
        out[0] = stage->out[0].at;
    }
    if (field[TA1298AN_COLOR_GAMMA]) {
        video_kernels_for(now->clock.cpu)
            ->bend(stage->out[1].at, out[1], &stage->gamma, now->count);
        out[1] = stage->out[1].at;
    }
    if (field[TA1298AN_CDE] && aperture->peak_hz > 0) {
        enhance_detail(stage, now, aperture->detail.at, field[TA1298AN_CDE], out);
    }
}
