#include "models/blocks/chroma/baseband_decoder.h"

#include "models/blocks/chroma/chroma_delay.h"
#include "models/blocks/chroma/subcarrier.h"

/* Assumed. */
static const color_list SEARCH = {
    {JUNGLE_COLOR_PAL, JUNGLE_COLOR_NTSC, JUNGLE_COLOR_NTSC_443, JUNGLE_COLOR_PAL_M}};
static const double APC_HZ_PER_V = 1000, APC_OHMS = 10e3, REFERENCE_OHMS = 100;

/* The 3.58 MHz crystal is taken to suit PAL-M when it is used for PAL. */
static jungle_color color_of_code(int code)
{
    if (code & STANDARD_SECAM) {
        return JUNGLE_COLOR_SECAM;
    }
    if (code & STANDARD_NTSC) {
        return code & STANDARD_358 ? JUNGLE_COLOR_NTSC : JUNGLE_COLOR_NTSC_443;
    }
    return code & STANDARD_358 ? JUNGLE_COLOR_PAL_M : JUNGLE_COLOR_PAL;
}

int baseband_decoder_code(const baseband_decoder *stage)
{
    const jungle_color color = baseband_decoder_standard(stage);
    if (color == JUNGLE_COLOR_SECAM) {
        return STANDARD_SECAM;
    }
    return (is_pal(color) ? 0 : STANDARD_NTSC) | (is_358_mhz(color) ? STANDARD_358 : 0);
}

void baseband_decoder_init(baseband_decoder *stage, const baseband_decoder_figures *figures,
                           double delay_s, sample_clock clock)
{
    stage->figures = figures;
    stage->delay_s = delay_s;
    qam_decoder_init(&stage->qam, clock);
    trace_init(&stage->slow[0], 3);
    trace_init(&stage->slow[1], 3);
}

jungle_color baseband_decoder_standard(const baseband_decoder *stage)
{
    return stage->secam_selected ? JUNGLE_COLOR_SECAM : color_search_system(&stage->search);
}

bool baseband_decoder_identified(const baseband_decoder *stage)
{
    return stage->secam_selected ? stage->secam_answers : killer_passes_color(stage->qam.killer);
}

jungle_reception baseband_decoder_reception(const baseband_decoder *stage, const line_timing *line)
{
    return (jungle_reception){
        .h_lock = line->h_lock,
        .field_hz = line->is_60_hz ? 60 : 50,
        .color = baseband_decoder_identified(stage) ? baseband_decoder_standard(stage)
                                                    : JUNGLE_COLOR_NONE,
    };
}

static void set_qam(baseband_decoder *stage, const circuit_port *port)
{
    const baseband_decoder_figures *figures = stage->figures;
    const jungle_color system =
        stage->secam_selected ? JUNGLE_COLOR_PAL : color_search_system(&stage->search);
    const qam_controls controls = {
        .system = system,
        .filter = {.peak_hz = subcarrier_hz(system) + stage->controls.filter_offset_hz,
                   .q = stage->controls.filter_q,
                   .low_pass_hz = figures->low_pass_hz,
                   .delay_s = stage->delay_s - chroma_delay_output_lag_s(port->clock)},
        .acc_least_vpp = figures->acc_least_vpp,
        .acc_most_vpp = figures->acc_most_vpp,
        .pull_down_hz = figures->pull_hz,
        .pull_up_hz = figures->pull_hz,
        .kill_vpp = figures->kill_vpp,
        .revive_vpp = figures->revive_vpp,
        .hue_turns = is_pal(system) ? 0 : stage->controls.tint_turns,
    };
    qam_decoder_set(&stage->qam, &controls, port->tick, port->clock);
}

static void choose_secam(baseband_decoder *stage)
{
    stage->secam_selected = stage->controls.searches
                                ? stage->secam_answers
                                : color_search_system(&stage->search) == JUNGLE_COLOR_SECAM;
    if (stage->secam_selected) {
        qam_decoder_restart(&stage->qam);
    }
}

void baseband_decoder_set(baseband_decoder *stage, const circuit_port *port,
                          const baseband_decoder_controls *controls)
{
    const color_list forced = {{color_of_code(controls->standard_code)}};
    stage->controls = *controls;
    color_search_set(&stage->search, stage->controls.searches ? &SEARCH : &forced);
    choose_secam(stage);
    set_qam(stage, port);
}

static double apc_volts(const baseband_decoder *stage)
{
    return stage->figures->apc_rest_v + stage->qam.pull_hz / APC_HZ_PER_V;
}

static double reference_load_a(const baseband_decoder *stage, const circuit_port *port)
{
    const int pin = stage->figures->reference_pin;
    if (!port->pins->pin[pin].forced) {
        return stage->reference_load_a;
    }
    const double own_v = stage->figures->reference_v[stage->secam_selected];
    return (own_v - pin_loaded(port->pins, pin, own_v, REFERENCE_OHMS)) / REFERENCE_OHMS;
}

void baseband_decoder_update(baseband_decoder *stage, const circuit_port *port,
                             const line_timing *line)
{
    stage->sends_reference = line->v_blanking;
    if (!stage->secam_selected) {
        qam_decoder_update(&stage->qam, line, port->tick, port->clock);
    }
    if (line->field_began) {
        stage->secam_answers = reference_load_a(stage, port) >= stage->figures->answer_a;
        color_search_update(&stage->search, line,
                            stage->secam_selected || killer_is_charging(stage->qam.killer));
        choose_secam(stage);
        set_qam(stage, port);
    }
    if (port->pins->pin[stage->figures->apc_pin].forced) {
        const double volts =
            pin_loaded(port->pins, stage->figures->apc_pin, apc_volts(stage), APC_OHMS);
        qam_decoder_pull(&stage->qam, (volts - stage->figures->apc_rest_v) * APC_HZ_PER_V,
                         port->tick, port->clock);
    }
}

/* The 4.43 MHz crystal runs for the reference whichever the decoder is using. */
static void put_reference(const baseband_decoder *stage, const circuit_port *port, const span *now)
{
    const int pin = stage->figures->reference_pin;
    const double level_v = stage->figures->reference_v[stage->secam_selected];
    if (!stage->sends_reference || !pin_probed(port->pins, pin)) {
        pin_put(port->pins, pin, wave_level(level_v));
        return;
    }
    const uint32_t step = phase_from_turns(subcarrier_hz(JUNGLE_COLOR_PAL) / now->clock.hz);
    now->samples->tone(pin_output(port->pins, pin), (oscillator){step * (uint32_t)now->tick, step},
                       (float)(stage->figures->reference_vpp / 2), (float)level_v, now->count);
}

void baseband_decoder_run(baseband_decoder *stage, const circuit_port *port, const span *now,
                          const float *in)
{
    static const float GAINS[2] = {(float)BASEBAND_BY_PER_CB, (float)BASEBAND_RY_PER_CR};
    const int *outputs = stage->figures->output_pins;
    const float black_v = (float)stage->figures->output_black_v;
    pin_feed(port->pins, stage->figures->apc_pin, wave_level(apc_volts(stage)));
    put_reference(stage, port, now);
    if (stage->secam_selected) {
        pin_put_slow(port->pins, outputs[0], now, wave_level(black_v));
        pin_put_slow(port->pins, outputs[1], now, wave_level(black_v));
        return;
    }
    float *const slow[2] = {trace_begin(&stage->slow[0], now->slow_count),
                            trace_begin(&stage->slow[1], now->slow_count)};
    qam_decoder_run(&stage->qam, now, in, slow[0], slow[1]);
    for (int channel = 0; channel < 2; channel++) {
        now->samples->scale(slow[channel], slow[channel], GAINS[channel], black_v, now->slow_count);
        pin_put_slow(port->pins, outputs[channel], now, wave_of(slow[channel]));
    }
}
