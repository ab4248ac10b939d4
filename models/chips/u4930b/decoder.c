#include "models/chips/u4930b/decoder.h"

#include "models/blocks/chroma/chroma_delay.h"
#include "models/blocks/chroma/subcarrier.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

/* The datasheet's. */
static const double CORRECTION_HZ = 0.3e6;
static const double PULL_HZ = 600;
static const double KILL_VPP = 1.69e-3; /* 45 dB below the nominal burst */
static const double TINT_TURNS = 45.0 / 360;
static const float OUTPUT_BLACK_V = 2.4F;
static const double REFERENCE_V[2] = {1.5, 4.4}; /* PAL or NTSC, and SECAM */
static const double REFERENCE_VPP = 0.3, ANSWER_A = 120e-6;

/* Assumed. The filters leave the colour difference its 0.8 MHz with either crystal. */
static const color_list SEARCH = {
    {JUNGLE_COLOR_PAL, JUNGLE_COLOR_NTSC, JUNGLE_COLOR_NTSC_443, JUNGLE_COLOR_PAL_M}};
static const double FILTER_Q = 1.4, LOW_PASS_HZ = 1.55e6;
static const double ACC_LEAST_VPP = 0.025, ACC_MOST_VPP = 0.9, REVIVE_VPP = 2.2e-3;
static const double APC_REST_V = 2.5, APC_HZ_PER_V = 1000, APC_OHMS = 10e3;
static const double REFERENCE_OHMS = 100;

/* The 3.58 MHz crystal is taken to suit PAL-M when it is used for PAL. */
jungle_color u4930b_standard_color(int code)
{
    if (code & U4930B_STANDARD_SECAM) {
        return JUNGLE_COLOR_SECAM;
    }
    if (code & U4930B_STANDARD_NTSC) {
        return code & U4930B_STANDARD_358 ? JUNGLE_COLOR_NTSC : JUNGLE_COLOR_NTSC_443;
    }
    return code & U4930B_STANDARD_358 ? JUNGLE_COLOR_PAL_M : JUNGLE_COLOR_PAL;
}

int u4930b_standard_code(jungle_color color)
{
    if (color == JUNGLE_COLOR_SECAM) {
        return U4930B_STANDARD_SECAM;
    }
    return (is_pal(color) ? 0 : U4930B_STANDARD_NTSC) |
           (is_358_mhz(color) ? U4930B_STANDARD_358 : 0);
}

void u4930b_decoder_init(u4930b_decoder *stage, double delay_s, sample_clock clock)
{
    stage->delay_s = delay_s;
    qam_decoder_init(&stage->qam, clock);
    trace_init(&stage->slow[0], 3);
    trace_init(&stage->slow[1], 3);
}

jungle_color u4930b_decoder_standard(const u4930b_decoder *stage)
{
    return stage->secam_selected ? JUNGLE_COLOR_SECAM : color_search_system(&stage->search);
}

bool u4930b_decoder_identified(const u4930b_decoder *stage)
{
    return stage->secam_selected ? stage->secam_answers : killer_passes_color(stage->qam.killer);
}

static void set_qam(u4930b_decoder *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const jungle_color system =
        stage->secam_selected ? JUNGLE_COLOR_PAL : color_search_system(&stage->search);
    const qam_controls controls = {
        .system = system,
        .filter = {.peak_hz = subcarrier_hz(system) + (field[U4930B_BPFC] ? 0 : CORRECTION_HZ),
                   .q = field[U4930B_BPFD] ? 0 : FILTER_Q,
                   .low_pass_hz = LOW_PASS_HZ,
                   .delay_s = stage->delay_s - chroma_delay_output_lag_s(port->clock)},
        .acc_least_vpp = ACC_LEAST_VPP,
        .acc_most_vpp = ACC_MOST_VPP,
        .pull_down_hz = PULL_HZ,
        .pull_up_hz = PULL_HZ,
        .kill_vpp = KILL_VPP,
        .revive_vpp = REVIVE_VPP,
        .hue_turns = is_pal(system) ? 0 : TINT_TURNS * (field[U4930B_TINT] - 64) / 64,
    };
    qam_decoder_set(&stage->qam, &controls, port->tick, port->clock);
}

static void choose_secam(u4930b_decoder *stage, const circuit_port *port)
{
    stage->secam_selected = port->field[U4930B_AUTO]
                                ? stage->secam_answers
                                : color_search_system(&stage->search) == JUNGLE_COLOR_SECAM;
    if (stage->secam_selected) {
        qam_decoder_restart(&stage->qam);
    }
}

void u4930b_decoder_configure(u4930b_decoder *stage, const circuit_port *port)
{
    const color_list forced = {{u4930b_standard_color(port->field[U4930B_COLOR_STANDARD])}};
    color_search_set(&stage->search, port->field[U4930B_AUTO] ? &SEARCH : &forced);
    choose_secam(stage, port);
    set_qam(stage, port);
}

static double apc_volts(const u4930b_decoder *stage)
{
    return APC_REST_V + stage->qam.pull_hz / APC_HZ_PER_V;
}

static double reference_load_a(const u4930b_decoder *stage, const circuit_port *port)
{
    if (!port->pins->pin[U4930B_PIN_SECAM_REF].forced) {
        return stage->reference_load_a;
    }
    const double own_v = REFERENCE_V[stage->secam_selected];
    return (own_v - pin_loaded(port->pins, U4930B_PIN_SECAM_REF, own_v, REFERENCE_OHMS)) /
           REFERENCE_OHMS;
}

void u4930b_decoder_update(u4930b_decoder *stage, const circuit_port *port, const line_timing *line)
{
    stage->sends_reference = line->v_blanking;
    if (!stage->secam_selected) {
        qam_decoder_update(&stage->qam, line, port->tick, port->clock);
    }
    if (line->field_began) {
        stage->secam_answers = reference_load_a(stage, port) >= ANSWER_A;
        color_search_update(&stage->search, line,
                            stage->secam_selected || killer_is_charging(stage->qam.killer));
        choose_secam(stage, port);
        set_qam(stage, port);
    }
    if (port->pins->pin[U4930B_PIN_APC].forced) {
        const double volts = pin_loaded(port->pins, U4930B_PIN_APC, apc_volts(stage), APC_OHMS);
        qam_decoder_pull(&stage->qam, (volts - APC_REST_V) * APC_HZ_PER_V, port->tick, port->clock);
    }
}

/* The 4.43 MHz crystal runs for the reference whichever the decoder is using. */
static void put_reference(const u4930b_decoder *stage, const circuit_port *port, const span *now)
{
    const double level_v = REFERENCE_V[stage->secam_selected];
    if (!stage->sends_reference || !pin_probed(port->pins, U4930B_PIN_SECAM_REF)) {
        pin_put(port->pins, U4930B_PIN_SECAM_REF, wave_level(level_v));
        return;
    }
    const uint32_t step = phase_from_turns(subcarrier_hz(JUNGLE_COLOR_PAL) / now->clock.hz);
    now->samples->tone(pin_output(port->pins, U4930B_PIN_SECAM_REF),
                       (oscillator){step * (uint32_t)now->tick, step}, (float)(REFERENCE_VPP / 2),
                       (float)level_v, now->count);
}

void u4930b_decoder_run(u4930b_decoder *stage, const circuit_port *port, const span *now,
                        const float *in)
{
    static const int PINS[2] = {U4930B_PIN_BY_OUT, U4930B_PIN_RY_OUT};
    static const float GAINS[2] = {(float)U4930B_BY_PER_CB, (float)U4930B_RY_PER_CR};
    pin_feed(port->pins, U4930B_PIN_APC, wave_level(apc_volts(stage)));
    put_reference(stage, port, now);
    if (stage->secam_selected) {
        pin_put(port->pins, PINS[0], wave_level(OUTPUT_BLACK_V));
        pin_put(port->pins, PINS[1], wave_level(OUTPUT_BLACK_V));
        return;
    }
    float *const slow[2] = {trace_begin(&stage->slow[0], now->slow_count),
                            trace_begin(&stage->slow[1], now->slow_count)};
    qam_decoder_run(&stage->qam, now, in, slow[0], slow[1]);
    for (int channel = 0; channel < 2; channel++) {
        now->samples->scale(slow[channel], slow[channel], GAINS[channel], OUTPUT_BLACK_V,
                            now->slow_count);
        pin_put(port->pins, PINS[channel],
                wave_of(span_interpolate(now, slow[channel], &stage->room[channel])));
    }
}
