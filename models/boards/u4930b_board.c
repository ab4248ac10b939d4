/* A U4930B with a U3665M delay line and a U4935B SECAM decoder.
 *
 * Composite video goes to input 1, and a Y/C pair to the S-VHS inputs. The teletext output feeds
 * the sync separator and the SECAM decoder. */
#include "models/board_class.h"
#include "models/boards/u4930b_firmware.h"
#include "models/boards/wiring.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"
#include "models/chips/u4930b/u4930b.h"
#include "models/parts/color_companions.h"
#include "models/parts/display.h"

typedef struct {
    jungle_signal signal;
    u4930b chip;
    color_companions companions;
    display screen;
} u4930b_set;

static display_desc screen_of(const u4930b *chip)
{
    return (display_desc){
        .rgb_pins = {U4930B_PIN_R_OUT, U4930B_PIN_G_OUT, U4930B_PIN_B_OUT},
        .black_v = U4930B_NOMINAL_BLACK_V,
        .white_v = U4930B_NOMINAL_WHITE_V,
        .video_delay_s = U4930B_VIDEO_DELAY_S,
        .flyback_phase_s = U4930B_FLYBACK_S + chip->selector.text_delay_s,
        .line = {.drive_pin = U4930B_PIN_H_OUT,
                 .drive_threshold_v = 2.05,
                 .fires_on_rise = true,
                 .storage_s =
                     8.2e-6, /* puts the drive 8.5 us before sync, as the datasheet has it */
                 .flyback_pin = U4930B_PIN_SANDCASTLE,
                 .flyback_s = 10.2e-6,
                 .flyback_v = 7},
        .field = FIELD_PULSE_DESC,
        .yoke = {.vertical_pin = U4930B_PIN_V_PLUS,
                 .center = U4930B_V_CENTER_V,
                 .half_height = 0.98 * U4930B_V_HALF_SWING_V},
        .abcl = {U4930B_PIN_BEAM_LIMIT, .dark_v = 4.5, .white_v = 3},
    };
}

static color_companions_desc companions_of(const u4930b *chip)
{
    return (color_companions_desc){
        .sandcastle_pin = U4930B_PIN_SANDCASTLE,
        .reference_pin = U4930B_PIN_SECAM_REF,
        .video_pin = U4930B_PIN_TXT_OUT,
        .decoded_pins = {U4930B_PIN_BY_OUT, U4930B_PIN_RY_OUT},
        .delayed_pins = {U4930B_PIN_BY_IN, U4930B_PIN_RY_IN},
        /* Assumed: each threshold lies midway between the levels that it tells apart. */
        .sandcastle = {.gate_threshold_v = 3.7, .field_threshold_v = 0.8, .gate_s = U4930B_GATE_S},
        .enable_v = 3,
        .secam_delay_s = U4930B_LONGEST_VIDEO_DELAY_S - chip->selector.text_delay_s -
                         chip->output.rgb.difference_delay_s,
    };
}

static void init(void *state, const jungle_board_options *options, sample_clock clock)
{
    u4930b_set *set = state;
    set->signal = options->signal;
    u4930b_init(&set->chip, clock);
    const color_companions_desc companions = companions_of(&set->chip);
    color_companions_init(&set->companions, &companions, clock);
    const display_desc screen = screen_of(&set->chip);
    display_init(&set->screen, &screen, options, clock);
}

static void configure(void *state, const circuit_port *port)
{
    u4930b_set *set = state;
    u4930b_configure(&set->chip, port);
}

static circuit_schedule update(void *state, const circuit_port *port)
{
    u4930b_set *set = state;
    set->chip.decoder.reference_load_a = color_companions_update(&set->companions, port);
    const circuit_schedule schedule = u4930b_update(&set->chip, port);
    display_update(&set->screen, u4930b_reception(&set->chip));
    return schedule;
}

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    u4930b_set *set = state;
    u4930b *chip = &set->chip;
    pin_bank *pins = port->pins;
    if (set->signal == JUNGLE_SIGNAL_YC) {
        pin_feed(pins, U4930B_PIN_Y_IN, signal[0]);
        pin_feed(pins, U4930B_PIN_C_IN, signal[1]);
    } else {
        pin_feed(pins, U4930B_PIN_CVBS1, signal[0]);
    }
    u4930b_selector_run(&chip->selector, port, now);
    pin_feed(pins, U4930B_PIN_SYNC_IN, pin_read(pins, U4930B_PIN_TXT_OUT));

    u4930b_deflection_drive(&chip->deflection, port, now);
    display_deflect(&set->screen, port, now);
    const wave blanking = u4930b_deflection_run(&chip->deflection, port, now);
    field_pulse_put(pins, &chip->deflection.pulses.v_pulse, now);

    baseband_decoder_run(&chip->decoder, port, now,
                         video_clamp_samples(u4930b_selector_chroma(&chip->selector, port)));
    color_companions_run(&set->companions, pins, now);
    u4930b_run_picture(chip, port, now, blanking);
    display_run(&set->screen, port, now);
}

static void flush(void *state, const circuit_port *port)
{
    u4930b_set *set = state;
    display_flush(&set->screen, port);
}

static int status(const void *state, int index)
{
    const u4930b_set *set = state;
    return u4930b_status(&set->chip, index);
}

static jungle_reception reception(const void *state)
{
    const u4930b_set *set = state;
    return u4930b_reception(&set->chip);
}

static jungle_scan scan(const void *state)
{
    const u4930b_set *set = state;
    return scan_of(&set->chip.deflection.base.timing);
}

static const circuit_class circuit = {
    .chip = &u4930b_chip,
    .state_size = sizeof(u4930b_set),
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

const board_class u4930b_board = {&circuit, &u4930b_bus, u4930b_decide};
