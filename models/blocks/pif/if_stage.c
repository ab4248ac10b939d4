#include "models/blocks/pif/if_stage.h"

#include "sim/dsp/response.h"

/* The capacitors of the application circuits, which matter only to a pin that is pulled through a
 * resistor. Those of the two PLLs are assumed. */
#define SMALL_FILTER_F 0.47e-6
#define LARGE_FILTER_F 10e-6
#define PLL_FILTER_F 0.1e-6
#define WEAK_DB 20

/* The intercarrier output passes every sound carrier and takes off the picture. Assumed. */
static phasor intercarrier_response(const void *context, double hz)
{
    (void)context;
    const double band = (1 - response_taper(hz, 3.0e6, 4.4e6)) * response_taper(hz, 7e6, 9e6);
    return phasor_scale(response_delay(hz, 1.1e-6), band);
}

void if_stage_init(if_stage *stage, const if_stage_figures *figures, sample_clock clock)
{
    memset(stage, 0, sizeof *stage);
    stage->figures = figures;
    pif_init(&stage->picture, &figures->picture, clock);
    sif_init(&stage->sound, &figures->sound, clock);
    split_mixer_init(&stage->mixer, &figures->mixer);
    if (figures->pins.second_if_out) {
        fir_design(&stage->intercarrier_filter,
                   &(fir_spec){intercarrier_response, NULL, clock.hz, 1e-3});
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

static void follow_filters(if_stage *stage, const circuit_port *port)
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
    follow_filters(stage, port);
}

void if_stage_update(if_stage *stage, const circuit_port *port, const line_timing *timing)
{
    /* By the middle of the line, the loops' steps have passed the back porch. */
    if (timing->event == LINE_MIDDLE) {
        pif_gate(&stage->picture, port->tick, timing);
        follow_filters(stage, port);
    }
}

static void put(pin_bank *pins, int number, wave signal)
{
    if (number) {
        pin_put(pins, number, signal);
    }
}

static void show_second_if(const if_stage *stage, pin_bank *pins, const span *now, wave second_if,
                           double volts)
{
    const int number = stage->figures->pins.second_if_out;
    const double bias_v = stage->figures->second_if_bias_v;
    if (!number || !second_if.samples || !pin_probed(pins, number)) {
        put(pins, number, wave_level(bias_v));
        return;
    }
    float *out = pin_output(pins, number);
    if (stage->settings.source == SOUND_FROM_DETECTOR) {
        now->filters->filter(out, second_if.samples, &stage->intercarrier_filter, now->count);
        second_if = wave_of(out);
    }
    now->samples->scale(out, second_if.samples, (float)volts, (float)bias_v, now->count);
}

void if_stage_run_sound(if_stage *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    const if_pins *number = &stage->figures->pins;
    const if_stage_settings *settings = &stage->settings;
    span_buffer mixed;
    wave second_if = wave_level(0);
    double volts = 1;
    if (settings->source == SOUND_FROM_MIXER) {
        const bool am =
            settings->sound.detector.modulation == SOUND_AM && !settings->external_second_if;
        second_if =
            split_mixer_run(&stage->mixer, now, pin_read_envelope(pins, number->split_sound_in),
                            &stage->picture.track, am ? &stage->sound.detector : NULL, &mixed);
    } else if (!stage->picture.resting) {
        second_if = wave_of(trace_now(&stage->picture.detected));
        volts = settings->picture.crest_v - settings->picture.no_carrier_v;
    }
    show_second_if(stage, pins, now, second_if, volts);
    if (settings->external_second_if) {
        second_if = pin_read(pins, number->second_if_in);
        volts = 1;
    }
    put(pins, number->audio_out,
        sif_run(&stage->sound, now, second_if, volts, &pins->room[number->audio_out]));
}

void if_stage_run_picture(if_stage *stage, const circuit_port *port, const span *now)
{
    const if_pins *number = &stage->figures->pins;
    pin_bank *pins = port->pins;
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
