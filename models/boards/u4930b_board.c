/* A U4930B with a U3665M delay line and a U4935B SECAM decoder, and the set's firmware.
 *
 * Composite video goes to input 1, and a Y/C pair to the S-VHS inputs. The teletext output feeds
 * the sync separator and the SECAM decoder. */
#include "models/board_class.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"
#include "models/chips/u4930b/u4930b.h"
#include "models/parts/color_companions.h"
#include "models/parts/display.h"

enum {
    /* No pin of the chip: the vertical pulse that starts the display's field, whatever vpe says. */
    FIELD_PULSE_NODE = 60
};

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
        .field = {.pin = FIELD_PULSE_NODE, .threshold_v = 0.5, .rising = true, .lines = 29.0 / 64},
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

static bool init(void *state, const jungle_board_options *options, sample_clock clock,
                 jungle_error *error)
{
    (void)error;
    u4930b_set *set = state;
    set->signal = options->signal;
    u4930b_init(&set->chip, clock);
    const color_companions_desc companions = companions_of(&set->chip);
    color_companions_init(&set->companions, &companions, clock);
    const display_desc screen = screen_of(&set->chip);
    display_init(&set->screen, &screen, options, clock);
    return true;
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
    pin_put(pins, FIELD_PULSE_NODE,
            u4930b_deflection_pulse(&chip->deflection, now, 1, &pins->room[FIELD_PULSE_NODE]));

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
    const line_timing *line = &set->chip.deflection.base.timing;
    return (jungle_scan){line->frame_line, line->zero_h_ticks, line->period_ticks};
}

/* The power-on settings are the nominal ones, so the firmware has only to follow the signal. */
static void decide(const firmware_poll *poll)
{
    const bool separate_chroma = poll->options->signal == JUNGLE_SIGNAL_YC;
    const bool identified = poll->status[U4930B_STATUS_STID];
    const bool secam = poll->status[U4930B_STATUS_COLOR_STANDARD] & STANDARD_SECAM;
    /* Whoever names a standard means it to be used. */
    poll->wanted[U4930B_AUTO] = firmware_owns(poll, U4930B_COLOR_STANDARD);
    poll->wanted[U4930B_ISA] = separate_chroma ? U4930B_Y_AND_C : U4930B_CVBS_1;
    poll->wanted[U4930B_ISB] = poll->wanted[U4930B_ISA];
    poll->wanted[U4930B_TRPD] = separate_chroma || !identified;
    poll->wanted[U4930B_TRP] = secam ? 0 : 3;
    /* SECAM's colour comes 120 ns later, so its luma and the line phase wait for it. */
    poll->wanted[U4930B_YDL] = secam ? 6 : 4;
    poll->wanted[U4930B_H_SHIFT] = secam ? 34 : 32;
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[U4930B_SATURATION] = poll->status[U4930B_STATUS_FIELD_60HZ] ? 68 : 72;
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

const board_class u4930b_board = {&circuit, &u4930b_bus, decide};
