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
    multi_decoder_init(&stage->decoder, clock);
}

/* Puts in circuit the decoder that the search has reached. */
static void switch_decoders(tb1254n_color *stage, const circuit_port *port)
{
    const double delay_s = TB1254N_VIDEO_DELAY_S - chroma_delay_output_lag_s(port->clock);
    qam_controls qam = QAM;
    qam.system = multi_decoder_crystal(&stage->decoder);
    qam.filter.peak_hz =
        (port->field[TB1254N_C_BPF] ? TAKE_OFF_HZ : BAND_PASS_HZ)[is_358_mhz(qam.system)];
    qam.filter.delay_s = delay_s;
    qam_decoder_set(&stage->decoder.qam, &qam, port->tick, port->clock);
    stage->decoder.delay.averaging = true;
    if (!multi_decoder_tries_secam(&stage->decoder)) {
        secam_decoder_restart(&stage->decoder.secam);
        return;
    }
    secam_controls secam = SECAM;
    secam.filter.bell_offset_hz = port->field[TB1254N_BELL_F0] * BELL_SHIFT_HZ;
    secam.filter.delay_s = delay_s;
    secam_decoder_set(&stage->decoder.secam, &secam, port->clock);
    qam_decoder_restart(&stage->decoder.qam);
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
        const qam_filter *tuned = shown == SHOW_BELL ? &bell : &stage->decoder.qam.controls.filter;
        fir_design(&stage->test_filter,
                   &(fir_spec){respond_as_resonator, tuned, port->clock.hz, 1e-4});
    }
}

void tb1254n_color_configure(tb1254n_color *stage, const circuit_port *port)
{
    multi_decoder_choose(&stage->decoder, &CODES[port->field[TB1254N_COLOR_SYSTEM]]);
    switch_decoders(stage, port);
    set_test(stage, port);
}

void tb1254n_color_update(tb1254n_color *stage, const circuit_port *port, const line_timing *line)
{
    if (multi_decoder_update(&stage->decoder, line, port->tick, port->clock)) {
        switch_decoders(stage, port);
    }
}

static void put_lock(const tb1254n_color *stage, const circuit_port *port, const span *now)
{
    const float level_v =
        (float)(multi_decoder_found(&stage->decoder) != JUNGLE_COLOR_NONE ? LOCKED_V : UNLOCKED_V);
    float *out = pin_output(port->pins, TB1254N_PIN_CW_OUT);
    if (stage->testing) {
        now->filters->filter(out, trace_now(&stage->input.signal), &stage->test_filter, now->count);
        now->samples->scale(out, out, 1, (float)LOCKED_V, now->count);
    } else {
        now->samples->tone(out, chroma_mixer_carrier(&stage->decoder.qam.mixer, now->tick),
                           (float)CW_PEAK_V, level_v, now->count);
    }
}

void tb1254n_color_run(tb1254n_color *stage, const circuit_port *port, const span *now,
                       const span *lit, const float *cb_cr[CHROMA_CHANNELS])
{
    pin_trace_run(&stage->input, now, pin_read(port->pins, TB1254N_PIN_C_IN));
    multi_decoder_run(&stage->decoder, now, trace_now(&stage->input.signal));
    /* The matrix works in place, in memory that is still in the cache. */
    span_buffer *rooms = port->pins->room;
    cb_cr[CHROMA_CB] =
        chroma_delay_output(&stage->decoder.delay, lit, CHROMA_CB, &rooms[TB1254N_PIN_G_OUT]);
    cb_cr[CHROMA_CR] =
        chroma_delay_output(&stage->decoder.delay, lit, CHROMA_CR, &rooms[TB1254N_PIN_B_OUT]);
    if (pin_probed(port->pins, TB1254N_PIN_CW_OUT)) {
        put_lock(stage, port, now);
    }
}
