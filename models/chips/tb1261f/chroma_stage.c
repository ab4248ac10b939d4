#include "models/chips/tb1261f/chroma_stage.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"
#include "sim/dsp/response.h"

enum {
    AUTO_1,
    AUTO_2,
    TEST_CHROMA_FILTER = 0x10
};

/* By the code of color_system. The order of a search is assumed. */
static const color_list SYSTEM_LISTS[] = {
    {{JUNGLE_COLOR_PAL, JUNGLE_COLOR_NTSC, JUNGLE_COLOR_SECAM, JUNGLE_COLOR_NTSC_443}},
    {{JUNGLE_COLOR_PAL_M, JUNGLE_COLOR_PAL_N, JUNGLE_COLOR_NTSC}},
    {{JUNGLE_COLOR_NTSC}},
    {{JUNGLE_COLOR_NTSC_443}},
    {{JUNGLE_COLOR_PAL}},
    {{JUNGLE_COLOR_SECAM}},
    {{JUNGLE_COLOR_PAL_M}},
    {{JUNGLE_COLOR_PAL_N}},
};
static const color_list AUTO_1_WITHOUT_SECAM = {
    {JUNGLE_COLOR_PAL, JUNGLE_COLOR_NTSC, JUNGLE_COLOR_NTSC_443}};

/* The datasheet's typical figures, by crystal: 4.43 MHz, then 3.58 MHz. */
static const double PEAK_HZ[2][2] = {{4.46e6, 5.07e6}, {3.63e6, 4.25e6}}; /* band-pass, take-off */
static const double APC_HZ_PER_V[2] = {1100, 900};
static const double CW_VPP[2] = {0.55, 0.75};
static const double FILTER_Q = 1.8;
static const double ACC_LEAST_VPP = 0.028, ACC_MOST_VPP = 0.891; /* 1 dB inside vacc_l, vacc_h */
static const double PULL_DOWN_HZ = 600, PULL_UP_HZ = 450;
/* By NTSC or PAL, then by normal or low sensitivity. */
static const double KILL_VPP[2][2] = {{1.6e-3, 2.8e-3}, {1.6e-3, 2.5e-3}};
static const double REVIVE_VPP[2][2] = {{2.0e-3, 3.6e-3}, {1.8e-3, 3.2e-3}};
static const secam_sensitivity SECAM_LINE_IDENT[2] = {{2.5e-3, 2.8e-3}, {2.6e-3, 3.2e-3}};
static const secam_sensitivity SECAM_FIELD_IDENT[2] = {{0.8e-3, 1.8e-3}, {0.8e-3, 2.0e-3}};
static const double SECAM_GATE_SHIFT_S[] = {0, 500e-9, 0, -500e-9};
static const double CB_STEP_V = 4.4e-3, CR_STEP_V = 3.1e-3;
static const double OUTPUT_DC_V = 2.5, CW_DC_V = 2.7;
/* Within tcdel_*, and on the steps of the luma delay so that colour and luma can coincide. */
static const double PAL_DELAY_S = 680e-9, NTSC_DELAY_S = 640e-9, SECAM_DELAY_S = 920e-9;

/* Assumed. */
static const double DEMODULATOR_LOW_PASS_HZ = 1.25e6;
static const double HP_BOOST_PER_MHZ = 0.25;
static const double FEINT_DEPTH = 0.5;
static const double FILTER_PIN_V = 2.5, FILTER_PIN_OHMS = 10e3;
static const double BELL_HZ_PER_V = 100e3;
static const double TEST_FILTER_DELAY_S = 200e-9;

void tb1261f_chroma_init(tb1261f_chroma *stage, sample_clock clock)
{
    multi_decoder_init(&stage->decoder, clock);
}

static void set_qam(tb1261f_chroma *stage, const circuit_port *port, bool forced_on)
{
    const jungle_color system = multi_decoder_crystal(&stage->decoder);
    const bool pal = is_pal(system);
    const int low_sensitivity = port->field[TB1261F_PN_ID_S];
    const qam_controls controls = {
        .system = system,
        .filter = {.peak_hz = PEAK_HZ[is_358_mhz(system)][port->field[TB1261F_BPF_TOF]],
                   .q = FILTER_Q,
                   .low_pass_hz = DEMODULATOR_LOW_PASS_HZ,
                   .delay_s =
                       (pal ? PAL_DELAY_S : NTSC_DELAY_S) - chroma_delay_output_lag_s(port->clock)},
        .acc_least_vpp = ACC_LEAST_VPP,
        .acc_most_vpp = ACC_MOST_VPP,
        .pull_down_hz = PULL_DOWN_HZ,
        .pull_up_hz = PULL_UP_HZ,
        .kill_vpp = KILL_VPP[pal][low_sensitivity],
        .revive_vpp = REVIVE_VPP[pal][low_sensitivity],
        .forced_on = forced_on,
    };
    qam_decoder_set(&stage->decoder.qam, &controls, port->tick, port->clock);
    stage->decoder.delay.averaging = pal || port->field[TB1261F_N_COMB];
}

static void set_secam(tb1261f_chroma *stage, const circuit_port *port, bool forced_on)
{
    const uint8_t *field = port->field;
    const double reference_v =
        pin_loaded(port->pins, TB1261F_PIN_SECAM_FILTER, FILTER_PIN_V, FILTER_PIN_OHMS);
    const int low_sensitivity = field[TB1261F_S_ID_SENSE];
    const secam_controls controls = {
        .filter = {.bell_offset_hz = clamp(reference_v - FILTER_PIN_V, -2, 2) * BELL_HZ_PER_V,
                   .tilt_per_mhz = field[TB1261F_HP_BOOST] * HP_BOOST_PER_MHZ,
                   .delay_s = SECAM_DELAY_S - chroma_delay_output_lag_s(port->clock)},
        .gate_shift_s = SECAM_GATE_SHIFT_S[field[TB1261F_S_GP_PHASE]],
        .line_ident = SECAM_LINE_IDENT[low_sensitivity],
        .field_ident =
            field[TB1261F_S_ID_M] ? SECAM_FIELD_IDENT[low_sensitivity] : (secam_sensitivity){0},
        .gain = field[TB1261F_S_COL_FEINT] ? 1 : 1 - FEINT_DEPTH * stage->rf_weakness,
        .forced_on = forced_on,
    };
    secam_decoder_set(&stage->decoder.secam, &controls, port->clock);
}

static void set_decoders(tb1261f_chroma *stage, const circuit_port *port)
{
    const bool forced_on =
        port->field[TB1261F_F_ID] && color_search_is_fixed(&stage->decoder.search);
    set_qam(stage, port, forced_on);
    if (multi_decoder_tries_secam(&stage->decoder)) {
        set_secam(stage, port, forced_on);
        qam_decoder_restart(&stage->decoder.qam);
    } else {
        secam_decoder_restart(&stage->decoder.secam);
    }
}

static double apc_volts(const tb1261f_chroma *stage)
{
    return FILTER_PIN_V + stage->decoder.qam.pull_hz /
                              APC_HZ_PER_V[is_358_mhz(stage->decoder.qam.controls.system)];
}

static void obey_apc_pin(tb1261f_chroma *stage, const circuit_port *port)
{
    if (port->pins->pin[TB1261F_PIN_APC_FILTER].forced) {
        const double volts =
            pin_loaded(port->pins, TB1261F_PIN_APC_FILTER, apc_volts(stage), FILTER_PIN_OHMS);
        const double hz_per_v = APC_HZ_PER_V[is_358_mhz(stage->decoder.qam.controls.system)];
        qam_decoder_pull(&stage->decoder.qam, (volts - FILTER_PIN_V) * hz_per_v, port->tick,
                         port->clock);
    }
}

static phasor respond_as_filter(const void *circuit, double hz)
{
    const qam_filter *filter = circuit;
    return phasor_multiply(
        phasor_scale(response_delay(hz, TEST_FILTER_DELAY_S), response_taper(hz, 7e6, 9e6)),
        response_band_pass(hz, filter->peak_hz, filter->q));
}

void tb1261f_chroma_configure(tb1261f_chroma *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const int code = field[TB1261F_COLOR_SYSTEM];
    const bool no_secam = code == AUTO_1 && field[TB1261F_S_INHIBIT];
    multi_decoder_choose(&stage->decoder, no_secam ? &AUTO_1_WITHOUT_SECAM : &SYSTEM_LISTS[code]);
    set_decoders(stage, port);
    obey_apc_pin(stage, port);
    stage->cb_offset_v = (field[TB1261F_BLACK_ADJ_B_Y] - 8) * CB_STEP_V;
    stage->cr_offset_v = (field[TB1261F_BLACK_ADJ_R_Y] - 8) * CR_STEP_V;
    if (field[TB1261F_TEST] == TEST_CHROMA_FILTER) {
        fir_design(&stage->test_filter,
                   &(fir_spec){respond_as_filter, &stage->decoder.qam.controls.filter,
                               port->clock.hz, 1e-3});
    }
}

void tb1261f_chroma_update(tb1261f_chroma *stage, const circuit_port *port, const line_timing *line)
{
    multi_decoder_update(&stage->decoder, line, port->tick, port->clock);
    if (line->event != LINE_AFTER_BURST) {
        return;
    }
    if (line->field_began) {
        set_decoders(stage, port);
    }
    obey_apc_pin(stage, port);
}

const float *tb1261f_chroma_output(const tb1261f_chroma *stage, const span *now, int channel,
                                   span_buffer *room)
{
    return chroma_delay_output(&stage->decoder.delay, now, channel, room);
}

static void put_difference(const tb1261f_chroma *stage, const circuit_port *port, const span *now,
                           int pin, int channel, double offset_v)
{
    if (pin_probed(port->pins, pin)) {
        span_buffer room;
        now->samples->scale(pin_output(port->pins, pin),
                            tb1261f_chroma_output(stage, now, channel, &room), 1,
                            (float)(OUTPUT_DC_V + offset_v), now->count);
    }
}

static void put_carrier(const tb1261f_chroma *stage, const circuit_port *port, const span *now,
                        const float *in)
{
    float *out = pin_output(port->pins, TB1261F_PIN_CW_OUT);
    if (port->field[TB1261F_TEST] == TEST_CHROMA_FILTER) {
        now->filters->filter(out, in, &stage->test_filter, now->count);
        now->samples->scale(out, out, 1, (float)CW_DC_V, now->count);
        return;
    }
    now->samples->tone(out, chroma_mixer_carrier(&stage->decoder.qam.mixer, now->tick),
                       (float)(CW_VPP[is_358_mhz(stage->decoder.qam.controls.system)] / 2),
                       (float)CW_DC_V, now->count);
}

void tb1261f_chroma_run(tb1261f_chroma *stage, const circuit_port *port, const span *now,
                        const float *in)
{
    multi_decoder_run(&stage->decoder, now, in);
    put_difference(stage, port, now, TB1261F_PIN_CB_OUT, CHROMA_CB, stage->cb_offset_v);
    put_difference(stage, port, now, TB1261F_PIN_CR_OUT, CHROMA_CR, stage->cr_offset_v);
    if (pin_probed(port->pins, TB1261F_PIN_CW_OUT)) {
        put_carrier(stage, port, now, in);
    }
    pin_feed(port->pins, TB1261F_PIN_APC_FILTER, wave_level(apc_volts(stage)));
    pin_feed(port->pins, TB1261F_PIN_SECAM_FILTER, wave_level(FILTER_PIN_V));
}
