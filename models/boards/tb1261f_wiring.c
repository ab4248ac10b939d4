/* A TB1261F or a TB1262F in its set.
 *
 * The socket goes to input 1, with a Y/C pair's chroma on the C input, or else to the tuner, whose
 * detected video then takes input 1. */
#include "models/boards/tb1261f_set.h"
#include "models/boards/wiring.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"
#include "models/chips/tb1261f/sound.h"
#include "models/chips/tb1261f/tb1261f.h"
#include "models/parts/display.h"
#include "models/parts/receiver.h"

/* Assumed: the C input's bias, which the socket's switch grounds until a plug goes in. */
static const float CHROMA_BIAS_V = 2.0F;

static const receiver_wiring WIRING = {
    .picture_if = TB1261F_PIN_IF_IN,
    .sound_if = TB1261F_PIN_FIRST_SIF_IN,
    .rf_agc = TB1261F_PIN_RF_AGC,
    .detector = TB1261F_PIN_IF_DET_OUT,
    .video = TB1261F_PIN_CVBS1_IN,
    .detector_vpp = 2.2,
    .audio = TB1261F_PIN_AUDIO_OUT,
    .audio_bias_v = TB1261F_AUDIO_BIAS_V,
    .audio_full_v = TB1261F_AUDIO_FULL_V,
};

static const display_desc SCREEN = {
    .rgb_pins = {TB1261F_PIN_R_OUT, TB1261F_PIN_G_OUT, TB1261F_PIN_B_OUT},
    .black_v = TB1261F_NEUTRAL_BLACK_V,
    .white_v = TB1261F_NEUTRAL_BLACK_V + 0.7 * TB1261F_NEUTRAL_GAIN,
    .video_delay_s = TB1261F_VIDEO_DELAY_S,
    .flyback_phase_s = -0.55e-6,
    .line =
        {
            .drive_pin = TB1261F_PIN_H_OUT,
            .drive_threshold_v = 2.375,
            .storage_s = 3e-6,
            .flyback_pin = TB1261F_PIN_FBP_IN,
            .flyback_s = 10.4e-6,
            .flyback_v = 7,
        },
    .field = {.pin = TB1261F_PIN_VD_OUT, .threshold_v = 1.5, .rising = true, .lines = 29.0 / 64},
    /* The tube is matched to the power-on geometry, so that is the neutral set-up. */
    .yoke =
        {
            .vertical_pin = TB1261F_PIN_V_OUT,
            .center = 5,
            .half_height = 0.98,
            .east_west_pin = TB1261F_PIN_EW_OUT,
            .width = 700e-6 * 31 / 63,
            .whole_width = 4e-3,
            .parabola = 480e-6 * 64 / 127 * 0.98 * 0.98,
        },
    /* The limiter starts at 5.9 V, which is a little over half of a white raster's current. */
    .abcl = {TB1261F_PIN_ABCL_IN, .dark_v = 6.5, .white_v = 5.5},
    .eht = {TB1261F_PIN_EHT_IN, .dark_v = 6, .white_v = 4.5},
};

typedef struct {
    jungle_signal signal;
    span_buffer biased_chroma;
    receiver front;
    tb1261f chip;
    display screen;
} tb1261f_set;

static void init(void *state, const jungle_board_options *options, sample_clock clock)
{
    tb1261f_set *set = state;
    set->signal = options->signal;
    if (set->signal == JUNGLE_SIGNAL_IF) {
        receiver_init(&set->front, &WIRING, options, clock);
    }
    tb1261f_init(&set->chip, clock, set->signal == JUNGLE_SIGNAL_IF);
    display_init(&set->screen, &SCREEN, options, clock);
}

static void configure(void *state, const circuit_port *port)
{
    tb1261f_set *set = state;
    tb1261f_configure(&set->chip, port);
}

static circuit_schedule update(void *state, const circuit_port *port)
{
    tb1261f_set *set = state;
    const circuit_schedule schedule = tb1261f_update(&set->chip, port);
    display_update(&set->screen, tb1261f_reception(&set->chip));
    return schedule;
}

static void feed_baseband(tb1261f_set *set, const circuit_port *port, const span *now,
                          const wave signal[2])
{
    pin_feed(port->pins, TB1261F_PIN_CVBS1_IN, signal[0]);
    if (set->signal == JUNGLE_SIGNAL_YC) {
        float *chroma = set->biased_chroma.at;
        now->samples->scale(chroma, wave_samples(signal[1], now, &set->biased_chroma), 1,
                            CHROMA_BIAS_V, now->count);
        pin_feed(port->pins, TB1261F_PIN_C_IN, wave_of(chroma));
    }
}

static bool front_is_independent(const void *state)
{
    const tb1261f_set *set = state;
    return !tb1261f_if_needs_timing(&set->chip.radio);
}

static void run_front(void *state, const circuit_port *port, const span *now, const wave channel[2],
                      float *const room[2], wave out[2])
{
    tb1261f_set *set = state;
    receiver_feed(&set->front, port, now, channel, tb1261f_if_reads_split(&set->chip.radio));
    tb1261f_if_run(&set->chip.radio, port, now);
    receiver_take(&set->front, port->pins, now, room[0], out);
}

static const int FRONT_PINS[] = {TB1261F_PIN_IF_AGC,
                                 TB1261F_PIN_PIF_FILTER,
                                 TB1261F_PIN_FM_FILTER,
                                 TB1261F_PIN_AUDIO_OUT,
                                 TB1261F_PIN_IF_DET_OUT,
                                 TB1261F_PIN_LOOP_FILTER,
                                 TB1261F_PIN_DC_NF,
                                 TB1261F_PIN_SIF_OUT,
                                 TB1261F_PIN_SIF_IN,
                                 TB1261F_PIN_FIRST_SIF_IN,
                                 TB1261F_PIN_RF_AGC,
                                 TB1261F_PIN_IF_IN,
                                 0};

static const circuit_front FRONT = {FRONT_PINS, front_is_independent, run_front};

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    tb1261f_set *set = state;
    if (set->signal == JUNGLE_SIGNAL_IF) {
        receiver_deliver(&set->front, port, now, signal);
    } else {
        feed_baseband(set, port, now, signal);
        tb1261f_if_run(&set->chip.radio, port, now);
    }
    tb1261f_scan_drive(&set->chip.scan, port, now);
    display_deflect(&set->screen, port, now);
    tb1261f_run_video(&set->chip, port, now);
    display_run(&set->screen, port, now);
}

static void flush(void *state, const circuit_port *port)
{
    tb1261f_set *set = state;
    display_flush(&set->screen, port);
}

static int status(const void *state, int index)
{
    const tb1261f_set *set = state;
    return tb1261f_status(&set->chip, index);
}

static void status_read(void *state, int index)
{
    tb1261f_set *set = state;
    tb1261f_if_status_read(&set->chip.radio, index);
}

static jungle_reception reception(const void *state)
{
    const tb1261f_set *set = state;
    return tb1261f_reception(&set->chip);
}

static jungle_scan scan(const void *state)
{
    const tb1261f_set *set = state;
    return scan_of(tb1261f_scan_timing(&set->chip.scan));
}

#define CIRCUIT_OF(part)                                                                           \
    {                                                                                              \
        .chip = &(part), .state_size = sizeof(tb1261f_set), .init = init, .configure = configure,  \
        .update = update, .run = run, .flush = flush, .status = status, .reception = reception,    \
        .scan = scan, .picture_size = display_memory_size, .status_read = status_read,             \
        .front = &FRONT,                                                                           \
    }

const circuit_class tb1261f_circuit = CIRCUIT_OF(tb1261f_chip);
const circuit_class tb1262f_circuit = CIRCUIT_OF(tb1262f_chip);
