/* An M52778SP with a tuner, SAW and ceramic filters, a 1H delay line and an M52325AP for SECAM.
 *
 * The TV input takes the sound trap's video, or else the socket's. The chip has no C input, so two
 * resistors add a Y/C pair. Pin 38 feeds the sync separator and the SECAM decoder. */
#include "models/board_class.h"
#include "models/boards/m52778sp_firmware.h"
#include "models/boards/wiring.h"
#include "models/chips/m52778sp/fields.h"
#include "models/chips/m52778sp/m52778sp.h"
#include "models/chips/m52778sp/pins.h"
#include "models/parts/ceramic_band_pass.h"
#include "models/parts/color_companions.h"
#include "models/parts/display.h"
#include "models/parts/receiver.h"

typedef struct {
    jungle_signal signal;
    receiver front;
    ceramic_band_pass sound_filter;
    span_buffer composite;
    m52778sp chip;
    color_companions companions;
    display screen;
} m52778sp_set;

/* The set is built for one system: its filters suit the sound, and its dividers the levels. */
static void init_receiver(m52778sp_set *set, const jungle_board_options *options,
                          sample_clock clock)
{
    const broadcast system = broadcast_of(options->system);
    const double blanking = system.positive ? 0.3 : 0.745; /* as a share of the carrier's crest */
    const double white_v =
        fabs(system.white - blanking) * m52778sp_carrier_swing_v(system.positive);
    const receiver_wiring wiring = {
        .picture_if = M52778SP_PIN_VIF_IN,
        .rf_agc = M52778SP_PIN_RF_AGC,
        .detector = M52778SP_PIN_VIDEO_OUT,
        .video = M52778SP_PIN_TV_IN,
        .detector_vpp = white_v / 0.7,
        .ceramic_trap = true,
        .audio = M52778SP_PIN_AUDIO_OUT,
        .audio_bias_v = M52778SP_AUDIO_BIAS_V,
        .audio_full_v = m52778sp_full_audio_v(system.sound_hz < 5e6),
        .picture_if_hz = M52778SP_VCO_HZ,
    };
    receiver_init(&set->front, &wiring, options, clock);
    ceramic_band_pass_init(&set->sound_filter, system.sound_hz, clock);
}

static void init_companions(m52778sp_set *set, sample_clock clock)
{
    const color_companions_desc desc = {
        .sandcastle_pin = M52778SP_PIN_SANDCASTLE,
        .reference_pin = M52778SP_PIN_SECAM_REF,
        .video_pin = M52778SP_PIN_Y_SW_OUT,
        .decoded_pins = {M52778SP_PIN_BY_OUT, M52778SP_PIN_RY_OUT},
        .delayed_pins = {M52778SP_PIN_BY_IN, M52778SP_PIN_RY_IN},
        /* Assumed: each threshold lies midway between the levels that it tells apart. */
        .sandcastle = {3.7, 0.8, M52778SP_GATE_S},
        .enable_v = 2.7,
        .secam_delay_s = M52778SP_VIDEO_DELAY_S,
    };
    color_companions_init(&set->companions, &desc, clock);
}

static void init_screen(m52778sp_set *set, const jungle_board_options *options, sample_clock clock)
{
    const display_desc desc = {
        .rgb_pins = {M52778SP_PIN_R_OUT, M52778SP_PIN_G_OUT, M52778SP_PIN_B_OUT},
        .black_v = M52778SP_BLACK_V,
        .white_v = M52778SP_WHITE_V,
        .video_delay_s = M52778SP_VIDEO_DELAY_S,
        .flyback_phase_s = M52778SP_FLYBACK_S,
        .line = {.drive_pin = M52778SP_PIN_H_OUT,
                 .drive_threshold_v = 2,
                 .fires_on_rise = true,
                 .storage_s = 8e-6, /* as in the datasheet's test circuit */
                 .flyback_pin = M52778SP_PIN_SANDCASTLE,
                 .flyback_s = 10.2e-6,
                 .flyback_v = 7},
        .field = FIELD_PULSE_DESC,
        .yoke = {.vertical_pin = M52778SP_PIN_RAMP_PLUS,
                 .center = M52778SP_RAMP_BIAS_A,
                 .half_height = -0.98 * M52778SP_RAMP_HALF_SWING_A},
        .abcl = {M52778SP_PIN_CONTRAST, .dark_v = M52778SP_CONTRAST_OPEN_V, .white_v = 2},
    };
    display_init(&set->screen, &desc, options, clock);
}

static void init(void *state, const jungle_board_options *options, sample_clock clock)
{
    m52778sp_set *set = state;
    set->signal = options->signal;
    if (set->signal == JUNGLE_SIGNAL_IF) {
        init_receiver(set, options, clock);
    }
    m52778sp_init(&set->chip, clock);
    init_companions(set, clock);
    init_screen(set, options, clock);
}

static void configure(void *state, const circuit_port *port)
{
    m52778sp_configure(&((m52778sp_set *)state)->chip, port);
}

static jungle_reception reception(const void *state)
{
    const m52778sp *chip = &((const m52778sp_set *)state)->chip;
    return baseband_decoder_reception(&chip->decoder, &chip->deflection.base.timing);
}

static circuit_schedule update(void *state, const circuit_port *port)
{
    m52778sp_set *set = state;
    set->chip.decoder.reference_load_a = color_companions_update(&set->companions, port);
    const circuit_schedule schedule = m52778sp_update(&set->chip, port);
    display_update(&set->screen, reception(set));
    return schedule;
}

static void receive_channel(m52778sp_set *set, const circuit_port *port, const span *now,
                            const wave signal[2])
{
    receiver_feed(&set->front, port, now, signal, false);
    m52778sp_if_run_picture(&set->chip.radio, port, now);
    const wave detected = pin_read(port->pins, M52778SP_PIN_VIDEO_OUT);
    pin_feed(port->pins, M52778SP_PIN_LIMITER_IN,
             ceramic_band_pass_run(&set->sound_filter, now, detected));
    m52778sp_if_run_sound(&set->chip.radio, port, now);
    receiver_collect(&set->front, port, now);
}

static void receive_baseband(m52778sp_set *set, const circuit_port *port, const span *now,
                             const wave signal[2])
{
    wave video = signal[0];
    if (set->signal == JUNGLE_SIGNAL_YC) {
        span_buffer room;
        now->samples->mix(set->composite.at, wave_samples(signal[0], now, &set->composite), 1,
                          wave_samples(signal[1], now, &room), 1, 0, now->count);
        video = wave_of(set->composite.at);
    }
    pin_feed(port->pins, M52778SP_PIN_TV_IN, video);
    m52778sp_if_run_picture(&set->chip.radio, port, now);
    m52778sp_if_run_sound(&set->chip.radio, port, now);
}

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    m52778sp_set *set = state;
    m52778sp_deflection *deflection = &set->chip.deflection;
    pin_bank *pins = port->pins;
    if (set->signal == JUNGLE_SIGNAL_IF) {
        receive_channel(set, port, now, signal);
    } else {
        receive_baseband(set, port, now, signal);
    }
    m52778sp_run_inputs(&set->chip, port, now);
    pin_feed(pins, M52778SP_PIN_SYNC_IN, pin_read(pins, M52778SP_PIN_Y_SW_OUT));

    m52778sp_deflection_drive(deflection, pins, now);
    display_deflect(&set->screen, port, now);
    const wave blanking = m52778sp_deflection_run(deflection, port, now);
    field_pulse_put(pins, &deflection->pulses.v_pulse, now);

    color_companions_run(&set->companions, pins, now);
    m52778sp_run_picture(&set->chip, port, now, blanking);
    display_run(&set->screen, port, now);
}

static void flush(void *state, const circuit_port *port)
{
    display_flush(&((m52778sp_set *)state)->screen, port);
}

static int status(const void *state, int index)
{
    return m52778sp_status(&((const m52778sp_set *)state)->chip, index);
}

static jungle_scan scan(const void *state)
{
    return scan_of(&((const m52778sp_set *)state)->chip.deflection.base.timing);
}

static const circuit_class circuit = {
    .chip = &m52778sp_chip,
    .state_size = sizeof(m52778sp_set),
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

const board_class m52778sp_board = {&circuit, &m52778sp_bus, m52778sp_decide};
