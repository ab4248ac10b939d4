/* A TA1298AN with Y/C separation, a 1H delay line, a SECAM decoder, a vertical ramp and a tube that
 * returns its cathode current. The strap that selects double scan on pin 23 also puts a line
 * doubler between the chip's two halves, and the line output stage under the doubler's drive. */
#include "models/blocks/chroma/subcarrier.h"
#include "models/board_class.h"
#include "models/boards/ta1298an_firmware.h"
#include "models/boards/wiring.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"
#include "models/chips/ta1298an/ta1298an.h"
#include "models/parts/cathodes.h"
#include "models/parts/delay_line.h"
#include "models/parts/display.h"
#include "models/parts/line_doubler.h"
#include "models/parts/sandcastle_reader.h"
#include "models/parts/secam_add_on.h"
#include "models/parts/vertical_ramp.h"
#include "models/parts/yc_separator.h"

/* Nets that are no pin of the chip. */
enum {
    RAMP_NODE = 60,
    DOUBLED_DRIVE_NODE,
    DOUBLED_FLYBACK_NODE
};

/* All assumed. Thresholds lie midway between the levels that each tells apart. */
static const double SECAM_ANSWER_A = 350e-6;
static const double SECAM_ENABLE_V = 2.3, COMB_ENABLE_V = 2.4, AVERAGING_V = 2.2;
static const double GATE_THRESHOLD_V = 6, FIELD_THRESHOLD_V = 1.25, VP_THRESHOLD_V = 2.5;
static const double VP_S = 29e-6; /* after the start of vertical sync */
static const double STOP_V = 2.2, CLAMP_V = 7.2, FIELD_BLANKING_V = 2.2; /* in double scan */
static const double DOUBLED_FLYBACK_S = -0.3e-6;

/* It makes the centre of `color` true saturation. */
static const double DELAY_LINE_GAIN =
    TA1298AN_LUMA_GAIN / 0.493 / (TA1298AN_COLOR_GAIN * TA1298AN_DECODER_GAIN);

static const cathodes_desc CATHODES = {
    .rgb_pins = {TA1298AN_PIN_R_OUT, TA1298AN_PIN_G_OUT, TA1298AN_PIN_B_OUT},
    .sense_pin = TA1298AN_PIN_IK_IN,
    .cut_off_v = TA1298AN_BLACK_V,
    .drive_v = TA1298AN_REFERENCE_V,
    .sense_v = TA1298AN_SENSE_V,
    .clamp_v = 5,
};

typedef struct {
    jungle_board_options options;
    double separator_s; /* from the socket to pins 15 and 13 */
    int link_ticks;     /* from pin 4 to pin 53, where luma waits for the colour */
    float fsc_v, secam_control_v, delay_control_v;
    yc_separator separator;
    ta1298an chip;
    sandcastle_reader sandcastle;
    secam_add_on secam;
    delay_line delay;
    vertical_ramp ramp;
    line_doubler doubler;
    display screen;
} ta1298an_set;

static display_desc normal_screen(const ta1298an_set *set)
{
    const double swing_v = 0.7 * TA1298AN_LUMA_GAIN * ta1298an_contrast(TA1298AN_NEUTRAL_UNI_COLOR);
    return (display_desc){
        .rgb_pins = {TA1298AN_PIN_R_OUT, TA1298AN_PIN_G_OUT, TA1298AN_PIN_B_OUT},
        .black_v = TA1298AN_BLACK_V,
        .white_v = TA1298AN_BLACK_V + swing_v,
        .video_delay_s = set->separator_s + TA1298AN_CHROMA_DELAY_S + TA1298AN_Y2_DELAY_S,
        .flyback_phase_s = set->separator_s + TA1298AN_FLYBACK_S,
        .line = {.drive_pin = TA1298AN_PIN_H_OUT,
                 .drive_threshold_v = 1.575,
                 .fires_on_rise = true,
                 .storage_s = 6.7e-6, /* with which the drive leads HD as sph1 has it */
                 .flyback_pin = TA1298AN_PIN_FLYBACK,
                 .flyback_s = 11e-6,
                 .flyback_v = 2 * TA1298AN_FLYBACK_THRESHOLD_V},
        .field = {.pin = TA1298AN_PIN_VP_OUT,
                  .threshold_v = VP_THRESHOLD_V,
                  .rising = true,
                  .lines = VP_S / 64e-6},
        .yoke = {.vertical_pin = RAMP_NODE, .half_height = 1},
        .abcl = {TA1298AN_PIN_ABCL, .dark_v = TA1298AN_ABCL_OPEN_V, .white_v = 5.6},
    };
}

static display_desc doubled_screen(const ta1298an_set *set)
{
    const double doubler_lines = 0.5 + LINE_DOUBLER_LAG_S / 64e-6;
    display_desc screen = normal_screen(set);
    screen.double_scan = true;
    screen.video_delay_s = (set->separator_s + TA1298AN_CHROMA_DELAY_S) / 2 + TA1298AN_Y2_DELAY_S;
    screen.flyback_phase_s = DOUBLED_FLYBACK_S;
    screen.line.drive_pin = DOUBLED_DRIVE_NODE;
    screen.line.drive_threshold_v = 0.5;
    screen.line.storage_s = LINE_DOUBLER_DRIVE_LEAD_S + DOUBLED_FLYBACK_S;
    screen.line.flyback_pin = DOUBLED_FLYBACK_NODE;
    screen.line.flyback_s /= 2;
    screen.field.lines -= doubler_lines;
    screen.yoke.center = doubler_lines / 144;
    return screen;
}

static void init(void *state, const jungle_board_options *options, sample_clock clock)
{
    ta1298an_set *set = state;
    set->options = *options;
    yc_separator_init(&set->separator, options->signal == JUNGLE_SIGNAL_YC, clock);
    set->separator_s = set->separator.delay_ticks / clock.hz;
    ta1298an_init(&set->chip, clock);
    sandcastle_reader_init(
        &set->sandcastle,
        &(sandcastle_desc){GATE_THRESHOLD_V, FIELD_THRESHOLD_V, set->separator_s + TA1298AN_GATE_S},
        clock);

    const double y1_s = ta1298an_y1_delay_s(JUNGLE_COLOR_NTSC, true, TA1298AN_NEUTRAL_Y_DELAY);
    set->link_ticks = (int)((TA1298AN_CHROMA_DELAY_S - y1_s) * clock.hz + 0.5);
    const secam_add_on_desc secam = {
        .delay_s = set->separator_s + set->link_ticks / clock.hz +
                   ta1298an_y1_delay_s(JUNGLE_COLOR_SECAM, true, TA1298AN_NEUTRAL_Y_DELAY),
        .gains = {2 * TA1298AN_DECODER_GAIN / CB_PER_U, 2 * TA1298AN_DECODER_GAIN / CR_PER_V},
    };
    secam_add_on_init(&set->secam, &secam, clock);
    delay_line_init(&set->delay, DELAY_LINE_GAIN / 2, clock);
    vertical_ramp_init(&set->ramp, VP_THRESHOLD_V, VP_S);
    line_doubler_init(&set->doubler, clock);
    const display_desc screen = normal_screen(set);
    display_init(&set->screen, &screen, options, clock);
}

/* The frames go on being counted when the strap is moved. */
static void follow_scan_strap(ta1298an_set *set, sample_clock clock)
{
    const bool doubled = set->chip.deflection.double_scan;
    if (doubled == set->screen.desc.double_scan) {
        return;
    }
    const display_desc screen = doubled ? doubled_screen(set) : normal_screen(set);
    const display_frame frame = set->screen.frame;
    const int64_t deadline = set->screen.field_deadline;
    display_init(&set->screen, &screen, &set->options, clock);
    set->screen.frame = frame;
    set->screen.field_deadline = deadline;
}

static void configure(void *state, const circuit_port *port)
{
    ta1298an_set *set = state;
    ta1298an_configure(&set->chip, port);
    follow_scan_strap(set, port->clock);
}

static void update_companions(ta1298an_set *set, const circuit_port *port)
{
    const line_timing *line = sandcastle_reader_update(&set->sandcastle, port->tick);
    const bool averaging = set->delay_control_v > AVERAGING_V;
    yc_separator_select(&set->separator, set->fsc_v > COMB_ENABLE_V);
    secam_add_on_update(&set->secam, line, set->secam_control_v < SECAM_ENABLE_V, port->tick,
                        port->clock);
    set->chip.decoder.secam_load_a = secam_add_on_identified(&set->secam) ? SECAM_ANSWER_A : 0;
    delay_line_update(&set->delay, line);
    set->delay.direct_gain = (float)(averaging ? DELAY_LINE_GAIN / 2 : DELAY_LINE_GAIN);
    set->delay.delayed_gain = averaging ? set->delay.direct_gain : 0;
    line_doubler_update(&set->doubler, line);
}

static circuit_schedule update(void *state, const circuit_port *port)
{
    ta1298an_set *set = state;
    update_companions(set, port);
    const circuit_schedule schedule = ta1298an_update(&set->chip, port);
    follow_scan_strap(set, port->clock);
    display_update(&set->screen, ta1298an_reception(&set->chip));
    return schedule;
}

/* Feeds pins 24 and 25. */
static void deflect(ta1298an_set *set, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    const line_doubler *doubler = &set->doubler;
    ta1298an_deflection_drive(&set->chip.deflection, port, now);
    if (!set->screen.desc.double_scan) {
        display_deflect(&set->screen, port, now);
        pin_feed(pins, TA1298AN_PIN_CURVE, wave_level(TA1298AN_CURVE_REST_V));
        return;
    }
    pin_put(pins, DOUBLED_DRIVE_NODE,
            pulse_wave(&doubler->drive, now, 0, 1, &pins->room[DOUBLED_DRIVE_NODE]));
    display_deflect(&set->screen, port, now);
    pin_feed(pins, TA1298AN_PIN_CURVE,
             line_doubler_keys(doubler, now, STOP_V, CLAMP_V, &pins->room[TA1298AN_PIN_CURVE]));
    pin_feed(pins, TA1298AN_PIN_FLYBACK,
             pulse_overlay(pin_read(pins, DOUBLED_FLYBACK_NODE), &doubler->field_blanking,
                           FIELD_BLANKING_V, now, &pins->room[TA1298AN_PIN_FLYBACK]));
}

static float last_level(const pin_bank *pins, int pin, const span *now)
{
    return wave_at(pin_read(pins, pin), now->count - 1);
}

/* From pins 4, 5 and 6 to pins 53, 52 and 51. */
static void run_companions(ta1298an_set *set, pin_bank *pins, const span *now, wave chroma)
{
    const wave decoded[2] = {pin_read_slow(pins, TA1298AN_PIN_UQ_OUT),
                             pin_read_slow(pins, TA1298AN_PIN_VI_OUT)};
    wave secam[2];
    wave signals[LINE_DOUBLER_CHANNELS];
    sandcastle_reader_run(&set->sandcastle, now, pin_read(pins, TA1298AN_PIN_SANDCASTLE));
    set->fsc_v = last_level(pins, TA1298AN_PIN_FSC_OUT, now);
    set->secam_control_v = last_level(pins, TA1298AN_PIN_SECAM_CONTROL, now);
    set->delay_control_v = last_level(pins, TA1298AN_PIN_DELAY_CONTROL, now);
    secam_add_on_run(&set->secam, now, chroma, secam);
    delay_line_run(&set->delay, now, decoded, secam, &signals[1]);

    signals[0] = wave_of(pin_read(pins, TA1298AN_PIN_Y1_OUT).samples - set->link_ticks);
    if (set->screen.desc.double_scan) {
        line_doubler_run(&set->doubler, now, signals);
    }
    pin_feed(pins, TA1298AN_PIN_Y2_IN, signals[0]);
    pin_feed(pins, TA1298AN_PIN_UQ_IN, signals[1]);
    pin_feed(pins, TA1298AN_PIN_VI_IN, signals[2]);
}

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    ta1298an_set *set = state;
    pin_bank *pins = port->pins;
    wave separated[2];
    ta1298an_pulses pulses;
    yc_separator_run(&set->separator, now, signal, separated);
    pin_feed(pins, TA1298AN_PIN_Y1_IN, separated[0]);
    pin_feed(pins, TA1298AN_PIN_C_IN, separated[1]);
    deflect(set, port, now);
    ta1298an_run_decoder(&set->chip, port, now, &pulses);
    run_companions(set, pins, now, signal[set->separator.separate]);
    ta1298an_run_picture(&set->chip, port, now, &pulses);
    cathodes_run(&CATHODES, pins, now);
    ta1298an_sense(&set->chip, port, now);
    vertical_ramp_run(&set->ramp, now, pin_read(pins, TA1298AN_PIN_VP_OUT),
                      set->screen.reception.field_hz == 60,
                      pin_probed(pins, RAMP_NODE) ? pin_output(pins, RAMP_NODE) : NULL);
    display_run(&set->screen, port, now);
}

static void flush(void *state, const circuit_port *port)
{
    ta1298an_set *set = state;
    display_flush(&set->screen, port);
}

static int status(const void *state, int index)
{
    const ta1298an_set *set = state;
    return ta1298an_status(&set->chip, index);
}

static void status_read(void *state, int index)
{
    ta1298an_set *set = state;
    set->chip.status_was_read |= index == TA1298AN_STATUS_PORSET;
}

static jungle_reception reception(const void *state)
{
    const ta1298an_set *set = state;
    return ta1298an_reception(&set->chip);
}

static jungle_scan scan(const void *state)
{
    const ta1298an_set *set = state;
    return scan_of(&set->chip.deflection.base.timing);
}

static const circuit_class circuit = {
    .chip = &ta1298an_chip,
    .state_size = sizeof(ta1298an_set),
    .picture_size = display_memory_size,
    .init = init,
    .configure = configure,
    .update = update,
    .run = run,
    .flush = flush,
    .status = status,
    .status_read = status_read,
    .reception = reception,
    .scan = scan,
};

const board_class ta1298an_board = {&circuit, &ta1298an_bus, ta1298an_decide};
