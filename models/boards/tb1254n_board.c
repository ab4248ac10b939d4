/* A TB1254N in its set, and the set's firmware.
 *
 * The tuner's video reaches the TV input through a ceramic trap, and baseband the external input.
 * The switch's output feeds sync, luma and chroma, except that a Y/C pair brings its own chroma. */
#include "models/board_class.h"
#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/pins.h"
#include "models/chips/tb1254n/tb1254n.h"
#include "models/firmware/toshiba_codes.h"
#include "models/parts/display.h"
#include "models/parts/receiver.h"
#include "sim/array.h"

enum {
    RETRACE_NODE = 60 /* no pin of the chip: the field flyback, which starts the display's field */
};

static const receiver_wiring WIRING = {
    .picture_if = TB1254N_PIN_IF_IN,
    .rf_agc = TB1254N_PIN_RF_AGC,
    .detector = TB1254N_PIN_IF_DET_OUT,
    .video = TB1254N_PIN_TV_IN,
    .detector_vpp = TB1254N_VIDEO_VPP,
    .ceramic_trap = true,
    .audio = TB1254N_PIN_AUDIO_OUT,
    .audio_bias_v = TB1254N_AUDIO_BIAS_V,
    .audio_full_v = TB1254N_AUDIO_FULL_V,
};

static const display_desc SCREEN = {
    .rgb_pins = {TB1254N_PIN_R_OUT, TB1254N_PIN_G_OUT, TB1254N_PIN_B_OUT},
    .black_v = TB1254N_NEUTRAL_BLACK_V,
    .white_v = TB1254N_NEUTRAL_BLACK_V + 0.7 * TB1254N_NEUTRAL_GAIN,
    .video_delay_s = TB1254N_VIDEO_DELAY_S,
    .flyback_phase_s = TB1254N_FLYBACK_S,
    .line = {.drive_pin = TB1254N_PIN_H_OUT,
             .drive_threshold_v = 2.375,
             .storage_s = 3e-6,
             .flyback_pin = TB1254N_PIN_FBP_IN,
             .flyback_s = 10.4e-6,
             .flyback_v = 7},
    .field = {.pin = RETRACE_NODE, .threshold_v = 0.5, .rising = true, .lines = 29.0 / 64},
    .yoke = {.vertical_pin = TB1254N_PIN_V_OUT,
             .center = TB1254N_V_CENTER_V,
             .half_height = 0.98 * TB1254N_V_HALF_SWING_V},
    .abcl = {TB1254N_PIN_ABCL_IN, .dark_v = 6.5, .white_v = 5.5},
};

typedef struct {
    jungle_signal socket;
    receiver front;
    tb1254n chip;
    span_buffer divided;
    display screen;
} tb1254n_set;

static bool init(void *state, const jungle_board_options *options, sample_clock clock,
                 jungle_error *error)
{
    (void)error;
    tb1254n_set *set = state;
    set->socket = options->signal;
    tb1254n_init(&set->chip, clock);
    display_init(&set->screen, &SCREEN, options, clock);
    if (set->socket == JUNGLE_SIGNAL_IF) {
        receiver_init(&set->front, &WIRING, options, clock);
    }
    return true;
}

static void configure(void *state, const circuit_port *port)
{
    tb1254n_configure(&((tb1254n_set *)state)->chip, port);
}

static jungle_reception reception(const void *state)
{
    return tb1254n_reception(&((const tb1254n_set *)state)->chip);
}

static circuit_schedule update(void *state, const circuit_port *port)
{
    tb1254n_set *set = state;
    const circuit_schedule schedule = tb1254n_update(&set->chip, port);
    display_update(&set->screen, reception(set));
    return schedule;
}

static void run_radio(tb1254n_set *set, const circuit_port *port, const span *now,
                      const wave signal[2])
{
    const bool tuned = set->socket == JUNGLE_SIGNAL_IF;
    if (tuned) {
        receiver_feed(&set->front, port, now, signal, false);
    }
    if_stage_run_picture(&set->chip.radio.stage, port, now);
    pin_feed(port->pins, TB1254N_PIN_SIF_IN, pin_read(port->pins, TB1254N_PIN_IF_DET_OUT));
    tb1254n_radio_run_sound(&set->chip.radio, port, now);
    if (tuned) {
        receiver_collect(&set->front, port, now);
    } else {
        pin_feed(port->pins, TB1254N_PIN_EXT_IN, signal[0]);
    }
}

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    tb1254n_set *set = state;
    tb1254n *chip = &set->chip;
    pin_bank *pins = port->pins;
    run_radio(set, port, now, signal);

    tb1254n_luminance_switch(&chip->luminance, port, now);
    now->samples->scale(set->divided.at, pin_read(pins, TB1254N_PIN_VIDEO_OUT).samples,
                        (float)(1 / TB1254N_SWITCH_GAIN), 0, now->count);
    const wave video = wave_of(set->divided.at);
    pin_feed(pins, TB1254N_PIN_SYNC_IN, video);
    pin_feed(pins, TB1254N_PIN_Y_IN, video);
    pin_feed(pins, TB1254N_PIN_C_IN, set->socket == JUNGLE_SIGNAL_YC ? signal[1] : video);

    tb1254n_deflection_drive(&chip->deflection, port, now);
    display_deflect(&set->screen, port, now);
    tb1254n_run_picture(chip, port, now);
    pin_put(pins, RETRACE_NODE,
            pulse_wave(&chip->deflection.retrace, now, 0, 1, &pins->room[RETRACE_NODE]));
    display_run(&set->screen, port, now);
}

static void flush(void *state, const circuit_port *port)
{
    display_flush(&((tb1254n_set *)state)->screen, port);
}

static int status(const void *state, int index)
{
    return tb1254n_status(&((const tb1254n_set *)state)->chip, index);
}

static jungle_scan scan(const void *state)
{
    const line_timing *line = &((const tb1254n_set *)state)->chip.deflection.base.timing;
    return (jungle_scan){line->frame_line, line->zero_h_ticks, line->period_ticks};
}

/* True levels and colours, enhancers off. What is not here is right at power-on. */
static const firmware_setting NEUTRAL[] = {
    {TB1254N_RGB_MUTE, 0},    {TB1254N_UNI_COLOR, TB1254N_NEUTRAL_UNI_COLOR},
    {TB1254N_R_CUT_OFF, 128}, {TB1254N_G_CUT_OFF, 128},
    {TB1254N_B_CUT_OFF, 128}, {TB1254N_SHARPNESS, 17},
    {TB1254N_DC_REST, 2},     {TB1254N_NTSC_PHASE, TB1254N_DVD_PHASE},
};

enum {
    SEARCH_POLLS = 14 /* for either search to try all its systems */
};

typedef struct {
    int colorless_polls;
    uint8_t search;
    bool aligned;
    uint8_t aligned_freq;
} set_memory;

static void tune(const firmware_poll *poll, set_memory *memory)
{
    const broadcast system = broadcast_of(poll->options->system);
    poll->wanted[TB1254N_PIF_FREQ] = toshiba_if_code(&system);
    poll->wanted[TB1254N_SIF_FREQ] = toshiba_sound_code(&system);
    poll->wanted[TB1254N_RF_AGC] = 51;
    poll->wanted[TB1254N_AUDIO_ATT] = 127;
    /* System I swings its carrier 0.8 dB less than the others. */
    poll->wanted[TB1254N_SUB_CONTRAST] = !system.positive && system.white > 0.15 ? 10 : 8;

    /* The request is raised for one poll, at power-on and whenever anyone changes the IF. */
    if (poll->field[TB1254N_VCO_ADJ_REQ]) {
        memory->aligned = true;
        memory->aligned_freq = poll->field[TB1254N_PIF_FREQ];
    }
    poll->wanted[TB1254N_VCO_ADJ_REQ] =
        !memory->aligned || memory->aligned_freq != poll->field[TB1254N_PIF_FREQ];
}

static void decide(const firmware_poll *poll)
{
    set_memory *memory = poll->memory;
    const jungle_signal socket = poll->options->signal;
    const bool in_color = poll->status[TB1254N_STATUS_COLOR_SYSTEM] != 0;
    const bool searching = !in_color && poll->status[TB1254N_STATUS_H_LOCK];
    memory->colorless_polls = searching ? memory->colorless_polls + 1 : 0;
    if (memory->colorless_polls == SEARCH_POLLS) {
        memory->colorless_polls = 0;
        memory->search = !memory->search;
    }

    firmware_want(poll, NEUTRAL, COUNT_OF(NEUTRAL));
    poll->wanted[TB1254N_COLOR_SYSTEM] = memory->search;
    poll->wanted[TB1254N_VIDEO_SW] = socket != JUNGLE_SIGNAL_IF;
    poll->wanted[TB1254N_C_TRAP] = in_color && socket != JUNGLE_SIGNAL_YC;
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[TB1254N_COLOR] = poll->status[TB1254N_STATUS_V_FREQ] ? 41 : 43;
    if (socket == JUNGLE_SIGNAL_IF) {
        tune(poll, memory);
    }
}

static const circuit_class circuit = {
    .chip = &tb1254n_chip,
    .state_size = sizeof(tb1254n_set),
    .picture_size = display_memory_size,
    .init = init,
    .configure = configure,
    .update = update,
    .run = run,
    .flush = flush,
    .status = status,
    .reception = reception,
    .scan = scan,
};

const board_class tb1254n_board = {&circuit, &tb1254n_bus, decide};
