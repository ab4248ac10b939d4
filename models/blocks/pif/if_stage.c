#include "models/blocks/pif/if_stage.h"

#include "models/blocks/pif/grid.h"
#include "sim/dsp/response.h"

/* The capacitors of the application circuits, which matter only to a pin that is pulled through a
 * resistor. Those of the two PLLs are assumed. */
#define SMALL_FILTER_F 0.47e-6
#define LARGE_FILTER_F 10e-6
#define PLL_FILTER_F 0.1e-6
#define WEAK_DB 20

typedef struct {
    double pass_hz, stop_hz, delay_s;
} upper_edge;

/* The second IF's output passes every sound carrier and takes off the picture. Assumed. From a rate
 * as low as 13.5 MHz, it must also stop the image of 6.5 MHz. */
static const upper_edge GENTLE_EDGE = {7e6, 9e6, 1.1e-6}, STEEP_EDGE = {6.4e6, 7.1e6, 2e-6};

static phasor second_if_response(const void *context, double hz)
{
    const upper_edge *edge = context;
    const double band =
        (1 - response_taper(hz, 3.0e6, 4.4e6)) * response_taper(hz, edge->pass_hz, edge->stop_hz);
    return phasor_scale(response_delay(hz, edge->delay_s), band);
}

void if_stage_init(if_stage *stage, const if_stage_figures *figures, sample_clock clock)
{
    memset(stage, 0, sizeof *stage);
    stage->figures = figures;
    pif_init(&stage->picture, &figures->picture, clock);
    sif_init(&stage->sound, &figures->sound, clock);
    split_mixer_init(&stage->mixer, &figures->mixer, clock);
    if (figures->pins.second_if_out) {
        for (int shift = 0; shift < 2; shift++) {
            const bool cramped = shift && clock.hz / 4 < GENTLE_EDGE.stop_hz;
            fir_design(&stage->second_if_filters[shift],
                       &(fir_spec){second_if_response, cramped ? &STEEP_EDGE : &GENTLE_EDGE,
                                   clock.hz, 1e-3});
        }
    }
}

/* What pulls on a filter's capacitor from outside. */
typedef struct {
    const pin_bank *pins;
    double seconds; /* since it was last looked at */
} outside;

/* Moves `*volts` toward whatever forces the pin, and says whether anything does. `*held` is set if
 * that is too stiff for the loop to matter. */
static bool pull(outside world, int number, double farads, double *volts, bool *held)
{
    const pin_state *pin = &world.pins->pin[number];
    const double time_constant_s = pin->ohms * farads;
    const bool forced = number && pin->forced;
    *held = forced && time_constant_s <= 64e-6;
    if (forced) {
        *volts =
            approach(*volts, pin->source, *held ? 1 : lesser(world.seconds / time_constant_s, 1));
    }
    return forced;
}

static double follow_agc(agc_gain *gain, outside world, int pin, double farads)
{
    double volts = agc_gain_filter_v(gain);
    if (pull(world, pin, farads, &volts, &gain->held)) {
        agc_gain_force(gain, volts, gain->held);
    }
    return volts;
}

/* A filter whose voltage is `center_v + *hz / hz_per_v`, which is returned. */
static double follow_frequency(double *hz, bool *held, outside world, int pin, double farads,
                               double center_v, double hz_per_v)
{
    double volts = center_v + *hz / hz_per_v;
    if (pull(world, pin, farads, &volts, held)) {
        *hz = clamp(volts - center_v, -center_v, center_v) * hz_per_v;
    }
    return volts;
}

static void follow_vco(if_stage *stage, outside world)
{
    const if_stage_figures *figures = stage->figures;
    carrier_pll *pll = &stage->picture.pll;
    double control_hz = pll->integral_hz;
    /* The centre has a third of the loop's slope, which keeps the VCO within the sampled band. */
    stage->vco_center_v =
        follow_frequency(&pll->drift_hz, &pll->drift_held, world, figures->pins.vco_center_filter,
                         LARGE_FILTER_F, figures->vco_center_v, figures->vco_hz_per_v / 3);
    stage->pll_v = follow_frequency(&control_hz, &pll->held, world, figures->pins.pll_filter,
                                    PLL_FILTER_F, figures->vco_center_v, figures->vco_hz_per_v);
    if (control_hz != pll->integral_hz || pll->held) {
        carrier_pll_force(pll, control_hz, pll->held);
    }
}

void if_stage_follow_filters(if_stage *stage, const circuit_port *port)
{
    const if_stage_figures *figures = stage->figures;
    const if_pins *pins = &figures->pins;
    const outside world = {port->pins, (double)(port->tick - stage->updated_tick) / port->clock.hz};
    agc_gain *picture_gain = &stage->picture.agc.gain;
    sound_detector *detector = &stage->sound.detector;
    stage->updated_tick = port->tick;

    follow_vco(stage, world);
    stage->fm_v =
        follow_frequency(&detector->frequency_hz, &detector->frequency_held, world, pins->fm_filter,
                         PLL_FILTER_F, figures->fm_center_v, figures->fm_hz_per_v);
    if (stage->settings.agc_on_feedback_filter) {
        stage->agc_v = follow_agc(&stage->mixer.agc, world, pins->agc_filter, SMALL_FILTER_F);
        stage->dc_feedback_v =
            follow_agc(picture_gain, world, pins->dc_feedback_filter, LARGE_FILTER_F);
    } else {
        stage->mixer.agc.held = false;
        stage->agc_v = follow_agc(picture_gain, world, pins->agc_filter, SMALL_FILTER_F);
        stage->dc_feedback_v = follow_frequency(&detector->feedback_hz, &detector->feedback_held,
                                                world, pins->dc_feedback_filter, LARGE_FILTER_F,
                                                figures->fm_center_v, figures->fm_hz_per_v);
    }

    const double input_dbuv = agc_gain_input_dbuv(picture_gain);
    stage->weakness = clamp(1 - (input_dbuv - figures->picture.agc.weakest_dbuv) / WEAK_DB, 0, 1);
    const double excess_db = input_dbuv - stage->settings.take_over_dbuv;
    stage->rf_agc_v =
        clamp(figures->rf_agc_high_v / 2 - excess_db * stage->settings.rf_agc_v_per_db,
              figures->rf_agc_low_v, figures->rf_agc_high_v);
}

void if_stage_configure(if_stage *stage, const circuit_port *port,
                        const if_stage_settings *settings)
{
    stage->settings = *settings;
    pif_configure(&stage->picture, &settings->picture);
    sif_configure(&stage->sound, &settings->sound);
    if_stage_follow_filters(stage, port);
}

void if_stage_update(if_stage *stage, const circuit_port *port, const line_timing *timing)
{
    /* By the middle of the line, the loops' steps have passed the back porch. */
    if (timing->event == LINE_MIDDLE) {
        pif_gate(&stage->picture, port->tick, timing);
        if_stage_follow_filters(stage, port);
    }
}

static void put(pin_bank *pins, int number, wave signal)
{
    if (number) {
        pin_put(pins, number, signal);
    }
}

/* Brings a signal from every other tick up to the clock, through `filter`. */
static void double_rate(float *out, const float *in, const fir *filter, const span *now)
{
    _Alignas(64) float spaced[FIR_MAX_REACH + SPAN_MAX_TICKS + 2 * KERNEL_SLACK];
    const int odd = (int)(now->tick & 1);
    const int early = fir_reach(filter) / 2 + 1;
    const int pairs = early + samples_within(now->tick, now->count, 1);
    now->samples->fill(out, 0, pairs);
    now->samples->interleave(spaced, in - early, out, pairs);
    now->filters->filter(out, spaced + 2 * early - odd, filter, now->count);
}

static void show_second_if(const if_stage *stage, pin_bank *pins, const span *now, second_if signal)
{
    const int number = stage->figures->pins.second_if_out;
    const double bias_v = stage->figures->second_if_bias_v;
    if (!number || !signal.samples || !pin_probed(pins, number)) {
        put(pins, number, wave_level(bias_v));
        return;
    }
    float *out = pin_output(pins, number);
    const float *whole = out;
    if (signal.shift) {
        double_rate(out, signal.samples, &stage->second_if_filters[1], now);
    } else if (stage->settings.source == SOUND_FROM_DETECTOR) {
        now->filters->filter(out, signal.samples, &stage->second_if_filters[0], now->count);
    } else {
        whole = signal.samples;
    }
    now->samples->scale(out, whole, (float)(signal.volts * (1 << signal.shift)), (float)bias_v,
                        now->count);
}

/* Nothing comes in, and nobody looks at what would come out. */
static bool is_idle(const if_stage *stage, const pin_bank *pins)
{
    return !pins->attended && !pin_read(pins, stage->figures->pins.picture_in).samples;
}

void if_stage_run_sound(if_stage *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    const if_pins *number = &stage->figures->pins;
    const if_stage_settings *settings = &stage->settings;
    if (is_idle(stage, pins) && stage->sound.resting) {
        if (settings->source == SOUND_FROM_MIXER) {
            split_mixer_rest(&stage->mixer);
        }
        return;
    }
    second_if signal = {0};
    if (settings->source == SOUND_FROM_MIXER) {
        const bool am =
            settings->sound.detector.modulation == SOUND_AM && !settings->external_second_if;
        signal =
            split_mixer_run(&stage->mixer, now, pin_read_envelope(pins, number->split_sound_in),
                            &stage->picture.track, am ? &stage->sound.detector : NULL);
    } else if (!stage->picture.resting) {
        signal = (second_if){trace_now(&stage->picture.detected), stage->picture.shift,
                             settings->picture.crest_v - settings->picture.no_carrier_v};
    }
    show_second_if(stage, pins, now, signal);
    if (settings->external_second_if) {
        signal = (second_if){pin_read(pins, number->second_if_in).samples, 0, 1};
    }
    put(pins, number->audio_out,
        sif_run(&stage->sound, now, signal, &pins->room[number->audio_out]));
}

void if_stage_run_picture(if_stage *stage, const circuit_port *port, const span *now)
{
    const if_pins *number = &stage->figures->pins;
    pin_bank *pins = port->pins;
    if (is_idle(stage, pins) && stage->picture.resting) {
        pif_idle(&stage->picture, now);
        return;
    }
    put(pins, number->video_out,
        pif_run(&stage->picture, now, pin_read_envelope(pins, number->picture_in),
                &pins->room[number->video_out]));
    put(pins, number->rf_agc_out, wave_level(stage->rf_agc_v));
    put(pins, number->agc_filter, wave_level(stage->agc_v));
    put(pins, number->pll_filter, wave_level(stage->pll_v));
    put(pins, number->vco_center_filter, wave_level(stage->vco_center_v));
    put(pins, number->fm_filter, wave_level(stage->fm_v));
    put(pins, number->dc_feedback_filter, wave_level(stage->dc_feedback_v));
}
