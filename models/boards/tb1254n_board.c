/* A TB1254N in its set.
 *
 * The tuner's video reaches the TV input through a ceramic trap, and baseband the external input.
 * The switch's output feeds sync, luma and chroma, except that a Y/C pair brings its own chroma. */
#include "models/board_class.h"
#include "models/boards/tb1254n_firmware.h"
#include "models/boards/wiring.h"
#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/pins.h"
#include "models/chips/tb1254n/tb1254n.h"
#include "models/parts/display.h"
#include "models/parts/receiver.h"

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
    .field = FIELD_PULSE_DESC,
    .yoke = {.vertical_pin = TB1254N_PIN_V_OUT,
             .center = TB1254N_V_CENTER_V,
             .half_height = 0.98 * TB1254N_V_HALF_SWING_V},
    .abcl = {TB1254N_PIN_ABCL_IN, .dark_v = 6.5, .white_v = 5.5},
};

typedef struct {
    jungle_signal signal;
    receiver front;
    tb1254n chip;
    span_buffer divided;
    display screen;
} tb1254n_set;

static void init(void *state, const jungle_board_options *options, sample_clock clock)
{
    tb1254n_set *set = state;
    set->signal = options->signal;
    tb1254n_init(&set->chip, clock);
    display_init(&set->screen, &SCREEN, options, clock);
    if (set->signal == JUNGLE_SIGNAL_IF) {
        receiver_init(&set->front, &WIRING, options, clock);
    }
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
    const bool tuned = set->signal == JUNGLE_SIGNAL_IF;
    if (tuned) {
        receiver_feed(&set->front, port, now, signal, false);
    }
    if_stage_run_picture(&set->chip.radio.stage, port, now);
    pin_feed(port->pins, TB1254N_PIN_SIF_IN, pin_read(port->pins, TB1254N_PIN_IF_DET_OUT));
    tb1254n_if_run_sound(&set->chip.radio, port, now);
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
    pin_feed(pins, TB1254N_PIN_C_IN, set->signal == JUNGLE_SIGNAL_YC ? signal[1] : video);

    tb1254n_deflection_drive(&chip->deflection, port, now);
    display_deflect(&set->screen, port, now);
    tb1254n_run_picture(chip, port, now);
    field_pulse_put(pins, &chip->deflection.retrace, now);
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
    return scan_of(&((const tb1254n_set *)state)->chip.deflection.base.timing);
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

const board_class tb1254n_board = {&circuit, &tb1254n_bus, tb1254n_decide};
