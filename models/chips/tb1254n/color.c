#include "models/chips/tb1254n/color.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/pins.h"
#include "sim/dsp/response.h"

/* The datasheet's. */
enum {
    TEST_FILTERS = 8,
    SHOW_CHROMA_FILTER = 3,
    SHOW_BELL = 7
};
static const double BELL_SHIFT_HZ = 35e3;

/* The TB1261F's, whose codes for NTSC 3.58 and PAL 4.43 are this chip's too. */
static const color_list CODES[] = {
    [0] = {{JUNGLE_COLOR_PAL, JUNGLE_COLOR_NTSC, JUNGLE_COLOR_SECAM, JUNGLE_COLOR_NTSC_443}},
    [1] = {{JUNGLE_COLOR_PAL_M, JUNGLE_COLOR_PAL_N, JUNGLE_COLOR_NTSC}},
    [2] = {{JUNGLE_COLOR_NTSC}},
    [3] = {{JUNGLE_COLOR_NTSC_443}},
    [4] = {{JUNGLE_COLOR_PAL}},
    [5] = {{JUNGLE_COLOR_SECAM}},
    [6] = {{JUNGLE_COLOR_PAL_M}},
    [7] = {{JUNGLE_COLOR_PAL_N}},
};
static const double BAND_PASS_HZ[2] = {4.46e6, 3.63e6}, TAKE_OFF_HZ[2] = {5.07e6, 4.25e6};
static const qam_controls QAM = {
    .filter = {.q = 1.8, .low_pass_hz = 1.25e6},
    .acc_least_vpp = 0.028,
    .acc_most_vpp = 0.891,
    .pull_down_hz = 600,
    .pull_up_hz = 450,
    .kill_vpp = 1.6e-3,
    .revive_vpp = 2.0e-3,
};
static const secam_controls SECAM = {.line_ident = {2.5e-3, 2.8e-3}, .gain = 1};

/* Assumed. */
static const double LOCKED_V = 3.2, UNLOCKED_V = 1.4, CW_PEAK_V = 0.2;
static const double BELL_Q = 16, TEST_DELAY_S = 200e-9;

void tb1254n_color_init(tb1254n_color *stage, sample_clock clock)
{
    pin_trace_init(&stage->input, FIR_MAX_REACH);
    chroma_delay_init(&stage->delay, clock);
    secam_decoder_init(&stage->secam, clock);
    qam_decoder_init(&stage->qam, clock);
    stage->tuning = JUNGLE_COLOR_PAL;
}

static bool tries_secam(const tb1254n_color *stage)
{
    return color_search_system(&stage->search) == JUNGLE_COLOR_SECAM;
}

/* Puts in circuit the decoder that the search has reached. */
static void switch_decoders(tb1254n_color *stage, const circuit_port *port)
{
    const double delay_s = TB1254N_VIDEO_DELAY_S - chroma_delay_output_lag_s(port->clock);
    qam_controls qam = QAM;
    qam.system = tries_secam(stage) ? JUNGLE_COLOR_PAL : color_search_system(&stage->search);
    qam.filter.peak_hz =
        (port->field[TB1254N_C_BPF] ? TAKE_OFF_HZ : BAND_PASS_HZ)[is_358_mhz(qam.system)];
    qam.filter.delay_s = delay_s;
    qam_decoder_set(&stage->qam, &qam, port->tick, port->clock);
    stage->delay.averaging = true;
    if (!tries_secam(stage)) {
        secam_decoder_restart(&stage->secam);
        return;
    }
    secam_controls secam = SECAM;
    secam.filter.bell_offset_hz = port->field[TB1254N_BELL_F0] * BELL_SHIFT_HZ;
    secam.filter.delay_s = delay_s;
    secam_decoder_set(&stage->secam, &secam, port->clock);
    qam_decoder_restart(&stage->qam);
}

static phasor respond_as_resonator(const void *circuit, double hz)
{
    const qam_filter *tuned = circuit;
    const phasor delayed = phasor_multiply(response_band_pass(hz, tuned->peak_hz, tuned->q),
                                           response_delay(hz, TEST_DELAY_S));
    return phasor_scale(delayed, response_taper(hz, 7e6, 9e6));
}

static void set_test(tb1254n_color *stage, const circuit_port *port)
{
    const int shown = port->field[TB1254N_SUB_ADD_0A];
    stage->testing = port->field[TB1254N_TEST_MODE] == TEST_FILTERS &&
                     (shown == SHOW_CHROMA_FILTER || shown == SHOW_BELL);
    if (stage->testing) {
        const qam_filter bell = {
            .peak_hz = SECAM_BELL_HZ + port->field[TB1254N_BELL_F0] * BELL_SHIFT_HZ, .q = BELL_Q};
        const qam_filter *tuned = shown == SHOW_BELL ? &bell : &stage->qam.controls.filter;
        fir_design(&stage->test_filter,
                   &(fir_spec){respond_as_resonator, tuned, port->clock.hz, 1e-4});
    }
}

void tb1254n_color_configure(tb1254n_color *stage, const circuit_port *port)
{
    color_search_set(&stage->search, &CODES[port->field[TB1254N_COLOR_SYSTEM]]);
    switch_decoders(stage, port);
    set_test(stage, port);
    if (color_search_is_fixed(&stage->search)) {
        stage->tuning = color_search_system(&stage->search);
    }
}

static color_killer active_killer(const tb1254n_color *stage)
{
    return tries_secam(stage) ? stage->secam.killer : stage->qam.killer;
}

jungle_color tb1254n_color_found(const tb1254n_color *stage)
{
    const bool passes = killer_passes_color(active_killer(stage));
    return passes ? color_search_system(&stage->search) : JUNGLE_COLOR_NONE;
}

void tb1254n_color_update(tb1254n_color *stage, const circuit_port *port, const line_timing *line)
{
    if (tries_secam(stage)) {
        secam_decoder_update(&stage->secam, line, port->tick, port->clock);
    } else {
        qam_decoder_update(&stage->qam, line, port->tick, port->clock);
    }
    if (line->event == LINE_AFTER_BURST) {
        chroma_delay_update(&stage->delay, line, port->clock);
    }
    if (tb1254n_color_found(stage) != JUNGLE_COLOR_NONE) {
        stage->tuning = tb1254n_color_found(stage);
    }
    if (line->field_began &&
        color_search_update(&stage->search, line, killer_is_charging(active_killer(stage)))) {
        switch_decoders(stage, port);
    }
}

static void put_lock(const tb1254n_color *stage, const circuit_port *port, const span *now)
{
    const float level_v =
        (float)(tb1254n_color_found(stage) != JUNGLE_COLOR_NONE ? LOCKED_V : UNLOCKED_V);
    float *out = pin_output(port->pins, TB1254N_PIN_CW_OUT);
    if (stage->testing) {
        now->filters->filter(out, trace_now(&stage->input.signal), &stage->test_filter, now->count);
        now->samples->scale(out, out, 1, (float)LOCKED_V, now->count);
    } else {
        now->samples->tone(out, chroma_mixer_carrier(&stage->qam.mixer, now->tick),
                           (float)CW_PEAK_V, level_v, now->count);
    }
}

void tb1254n_color_run(tb1254n_color *stage, const circuit_port *port, const span *now,
                       const float *cb_cr[CHROMA_CHANNELS])
{
    pin_trace_run(&stage->input, now, pin_read(port->pins, TB1254N_PIN_C_IN));
    const float *in = trace_now(&stage->input.signal);
    float *const slow[] = {chroma_delay_input(&stage->delay, now, CHROMA_CB),
                           chroma_delay_input(&stage->delay, now, CHROMA_CR)};
    if (tries_secam(stage)) {
        secam_decoder_run(&stage->secam, now, in, slow[CHROMA_CB], slow[CHROMA_CR]);
    } else {
        qam_decoder_run(&stage->qam, now, in, slow[CHROMA_CB], slow[CHROMA_CR]);
    }
    chroma_delay_run(&stage->delay, now);
    for (int channel = 0; channel < CHROMA_CHANNELS; channel++) {
        cb_cr[channel] = chroma_delay_output(&stage->delay, now, channel, &stage->room[channel]);
    }
    if (pin_probed(port->pins, TB1254N_PIN_CW_OUT)) {
        put_lock(stage, port, now);
    }
}
