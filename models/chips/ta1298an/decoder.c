#include "models/chips/ta1298an/decoder.h"

#include "models/blocks/chroma/chroma_delay.h"
#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/control_law.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"
#include "sim/dsp/response.h"

typedef struct {
    double revive_vpp, kill_vpp;
} ident_levels;

typedef struct {
    double gain, degrees;
} output_axis;

/* By color_system. The order of each search is assumed, as is that a set which uses the last has
 * PAL-N's crystal on pin 8. */
static const color_list SYSTEMS[] = {
    [TA1298AN_NTSC_IQ] = {{JUNGLE_COLOR_NTSC}},
    [TA1298AN_NTSC_358] = {{JUNGLE_COLOR_NTSC}},
    [TA1298AN_NTSC_443] = {{JUNGLE_COLOR_NTSC_443}},
    [TA1298AN_PAL] = {{JUNGLE_COLOR_PAL}},
    [TA1298AN_PAL_M] = {{JUNGLE_COLOR_PAL_M}},
    [TA1298AN_SECAM] = {{JUNGLE_COLOR_PAL}},
    [TA1298AN_MULTI] = {{JUNGLE_COLOR_PAL, JUNGLE_COLOR_NTSC, JUNGLE_COLOR_NTSC_443}},
    [TA1298AN_TRINORMA] = {{JUNGLE_COLOR_PAL_M, JUNGLE_COLOR_PAL_N, JUNGLE_COLOR_NTSC}},
};

/* The datasheet's. Pairs are for pins 5 and 6. */
static const output_axis UV_AXES[2] = {{TA1298AN_DECODER_GAIN, 0}, {TA1298AN_DECODER_GAIN, 92}};
static const output_axis IQ_AXES[2] = {{0.33 / 0.3, 38}, {0.35 / 0.3, 130}};
static const law_point TINT_DEG[2][3] = {{{0, -30}, {64, 0}, {127, 35}},
                                         {{0, -37}, {64, 0}, {127, 38}}};
static const law_point SUB_COLOR[] = {{0, 0.507}, {16, 1}, {31, 1.496}};
/* NTSC and PAL, by p_n_id. */
static const ident_levels IDENT[2][2] = {{{4.8e-3, 4.5e-3}, {3.7e-3, 3.5e-3}},
                                         {{8.5e-3, 8.4e-3}, {6.5e-3, 5.8e-3}}};
static const double ACC_LEAST_VPP = 0.0287; /* f10 against f300 */
static const double PULL_HZ = 500, APC_HZ_PER_V = 1000;
static const double MONITOR_BURST_VPP = 0.53; /* gfc3, gfc4 */
static const double CARRIER_358_VPP = 0.78, CARRIER_443_VPP = 0.59;
static const double CARRIER_NTSC_V = 3.2, CARRIER_OTHER_V = 1.55;
static const double SECAM_CONTROL_V[2] = {4.0, 0.7}, SECAM_ANSWER_A = 250e-6;
static const double DELAY_PAL_V = 8.3, DELAY_SECAM_V = 4.3, DELAY_NTSC_V = 0.05;
static const float OUTPUT_V = 2.4F; /* within both the idle and the working limits */

/* Assumed. */
static const double LOW_PASS_HZ = 1.2e6, ACC_MOST_VPP = 0.8;
static const double APC_REST_V = 2.5, APC_OHMS = 10e3, SECAM_CONTROL_OHMS = 100;
static const double OUTPUT_OHMS = 3e3, MONITOR_V = 2.8, MONITOR_DELAY_S = 300e-9;

void ta1298an_decoder_init(ta1298an_decoder *stage, sample_clock clock)
{
    qam_decoder_init(&stage->qam, clock);
    pin_trace_init(&stage->input, FIR_MAX_REACH);
    trace_init(&stage->slow[0], 3);
    trace_init(&stage->slow[1], 3);
}

jungle_color ta1298an_decoder_color(const ta1298an_decoder *stage)
{
    if (stage->secam_selected) {
        return stage->secam_answers ? JUNGLE_COLOR_SECAM : JUNGLE_COLOR_NONE;
    }
    return killer_passes_color(stage->qam.killer) ? stage->qam.controls.system : JUNGLE_COLOR_NONE;
}

int ta1298an_decoder_crystal(const ta1298an_decoder *stage)
{
    const jungle_color system = stage->qam.controls.system;
    if (system == JUNGLE_COLOR_NTSC) {
        return TA1298AN_XTAL_358;
    }
    return system == JUNGLE_COLOR_PAL_M ? TA1298AN_XTAL_M : TA1298AN_XTAL_443_OR_N;
}

static phasor respond_monitor(const void *circuit, double hz)
{
    const qam_controls *controls = circuit;
    const double at_carrier =
        phasor_magnitude(qam_filter_response(&controls->filter, subcarrier_hz(controls->system)));
    const double band = response_taper(hz, 6e6, 9e6) * (1 - response_gaussian(hz, 0.5e6));
    return phasor_multiply(
        phasor_scale(qam_filter_response(&controls->filter, hz), band / at_carrier),
        response_delay(hz, MONITOR_DELAY_S));
}

static void choose_system(ta1298an_decoder *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const int mode = field[TA1298AN_COLOR_SYSTEM];
    stage->secam_selected =
        mode == TA1298AN_SECAM || (mode == TA1298AN_MULTI && stage->secam_answers);
    const jungle_color system =
        stage->secam_selected ? JUNGLE_COLOR_PAL : color_search_system(&stage->search);
    const ident_levels ident = IDENT[is_pal(system)][field[TA1298AN_P_N_ID]];
    const qam_controls controls = {
        .system = system,
        .filter = {.peak_hz = subcarrier_hz(system) * (0.8 + 0.1 * field[TA1298AN_TOF_F0]),
                   .q = field[TA1298AN_TOF_F0] ? 0.6 + 0.6 * field[TA1298AN_TOF_Q] / 7 : 0,
                   .high_pass = true, /* a band-pass would not slope as gfh3 and gfl3 do */
                   .low_pass_hz = LOW_PASS_HZ,
                   .delay_s = TA1298AN_CHROMA_DELAY_S - chroma_delay_output_lag_s(port->clock)},
        .acc_least_vpp = ACC_LEAST_VPP,
        .acc_most_vpp = ACC_MOST_VPP,
        .pull_down_hz = PULL_HZ,
        .pull_up_hz = PULL_HZ,
        .kill_vpp = ident.kill_vpp,
        .revive_vpp = ident.revive_vpp,
    };
    qam_decoder_set(&stage->qam, &controls, port->tick, port->clock);
    if (stage->secam_selected) {
        qam_decoder_restart(&stage->qam);
    }
    stage->monitoring =
        pin_loaded(port->pins, TA1298AN_PIN_VI_OUT, OUTPUT_V, OUTPUT_OHMS) > MONITOR_V;
    if (stage->monitoring) {
        fir_design(&stage->monitor, &(fir_spec){respond_monitor, &controls, port->clock.hz, 2e-3});
    }
}

void ta1298an_decoder_configure(ta1298an_decoder *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const output_axis *axes = field[TA1298AN_COLOR_SYSTEM] == TA1298AN_NTSC_IQ ? IQ_AXES : UV_AXES;
    for (int i = 0; i < 2; i++) {
        const double degrees = axes[i].degrees - LAW_AT(TINT_DEG[i], field[TA1298AN_DECODER_TINT]);
        stage->axes[i] = phasor_scale(phasor_at(degrees / 360),
                                      axes[i].gain * LAW_AT(SUB_COLOR, field[TA1298AN_SUB_COLOR]));
    }
    color_search_set(&stage->search, &SYSTEMS[field[TA1298AN_COLOR_SYSTEM]]);
    choose_system(stage, port);
}

static double apc_v(const ta1298an_decoder *stage)
{
    return APC_REST_V + stage->qam.pull_hz / APC_HZ_PER_V;
}

static bool secam_answers(const ta1298an_decoder *stage, const pin_bank *pins)
{
    const double own_v = SECAM_CONTROL_V[stage->secam_selected];
    const double drop_v =
        own_v - pin_loaded(pins, TA1298AN_PIN_SECAM_CONTROL, own_v, SECAM_CONTROL_OHMS);
    return stage->secam_load_a + drop_v / SECAM_CONTROL_OHMS > SECAM_ANSWER_A;
}

/* Without colour, pin 7 stays as it was. */
static void steer_delay_line(ta1298an_decoder *stage)
{
    const jungle_color color = ta1298an_decoder_color(stage);
    if (color == JUNGLE_COLOR_SECAM) {
        stage->delay_control_v = DELAY_SECAM_V;
    } else if (color != JUNGLE_COLOR_NONE) {
        stage->delay_control_v = is_pal(color) ? DELAY_PAL_V : DELAY_NTSC_V;
    }
}

void ta1298an_decoder_update(ta1298an_decoder *stage, const circuit_port *port,
                             const line_timing *line)
{
    if (!stage->secam_selected) {
        qam_decoder_update(&stage->qam, line, port->tick, port->clock);
    }
    if (line->field_began) {
        stage->secam_answers = secam_answers(stage, port->pins);
        color_search_update(&stage->search, line,
                            stage->secam_selected || killer_is_charging(stage->qam.killer));
        choose_system(stage, port);
        steer_delay_line(stage);
    }
    if (port->pins->pin[TA1298AN_PIN_APC].forced) {
        const double volts = pin_loaded(port->pins, TA1298AN_PIN_APC, apc_v(stage), APC_OHMS);
        qam_decoder_pull(&stage->qam, (volts - APC_REST_V) * APC_HZ_PER_V, port->tick, port->clock);
    }
}

static void put_controls(const ta1298an_decoder *stage, pin_bank *pins, const span *now)
{
    const double level_v =
        ta1298an_decoder_color(stage) == JUNGLE_COLOR_NTSC ? CARRIER_NTSC_V : CARRIER_OTHER_V;
    pin_put(pins, TA1298AN_PIN_FSC_OUT, wave_level(level_v));
    if (pin_probed(pins, TA1298AN_PIN_FSC_OUT)) {
        const double vpp =
            is_358_mhz(stage->qam.controls.system) ? CARRIER_358_VPP : CARRIER_443_VPP;
        now->samples->tone(pin_output(pins, TA1298AN_PIN_FSC_OUT),
                           chroma_mixer_carrier(&stage->qam.mixer, now->tick), (float)(vpp / 2),
                           (float)level_v, now->count);
    }
    pin_put(pins, TA1298AN_PIN_SECAM_CONTROL, wave_level(SECAM_CONTROL_V[stage->secam_selected]));
    pin_put(pins, TA1298AN_PIN_DELAY_CONTROL, wave_level(stage->delay_control_v));
    pin_feed(pins, TA1298AN_PIN_APC, wave_level(apc_v(stage)));
}

/* The axes lie in the signal as it is sent, before the PAL switch, which acts on pin 6 alone. */
static void demodulate(ta1298an_decoder *stage, const span *now, wave out[2])
{
    span_buffer cb;
    span_buffer cr;
    qam_decoder_run(&stage->qam, now, trace_now(&stage->input.signal), cb.at, cr.at);
    const double pal_switch = is_pal(stage->qam.controls.system) ? stage->qam.v_sign : 1;
    const double cb_gains[2] = {stage->axes[0].re, stage->axes[1].re * pal_switch};
    const double cr_gains[2] = {stage->axes[0].im * pal_switch, stage->axes[1].im};
    for (int i = 0; i < 2; i++) {
        float *slow = trace_begin(&stage->slow[i], now->slow_count);
        now->samples->mix(slow, cb.at, (float)(cb_gains[i] / CB_PER_U), cr.at,
                          (float)(cr_gains[i] / CR_PER_V), OUTPUT_V, now->slow_count);
        out[i] = wave_of(slow);
    }
}

static void monitor_chroma(const ta1298an_decoder *stage, const span *now, float *out)
{
    const double burst_vpp = clamp(2 * stage->qam.burst_v, ACC_LEAST_VPP, ACC_MOST_VPP);
    now->filters->filter_scaled(out, trace_now(&stage->input.signal), &stage->monitor,
                                (float)(MONITOR_BURST_VPP / burst_vpp), (float)MONITOR_V,
                                now->count);
}

void ta1298an_decoder_run(ta1298an_decoder *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    wave out[2] = {wave_level(OUTPUT_V), wave_level(OUTPUT_V)};
    put_controls(stage, pins, now);
    pin_trace_run(&stage->input, now, pin_read(pins, TA1298AN_PIN_C_IN));
    if (!stage->secam_selected) {
        demodulate(stage, now, out);
    }
    pin_put_slow(pins, TA1298AN_PIN_UQ_OUT, now, out[0]);
    pin_put_slow(pins, TA1298AN_PIN_VI_OUT, now,
                 stage->monitoring ? wave_level(MONITOR_V) : out[1]);
    if (stage->monitoring) {
        monitor_chroma(stage, now, pin_output(pins, TA1298AN_PIN_VI_OUT));
    }
}
