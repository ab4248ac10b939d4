/* The socket goes to input 1, with a Y/C pair's chroma on the C input, or else to
 * the tuner, whose detected video then takes input 1. */
#include "models/boards/tb1261f_set.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/if_setup.h"
#include "models/chips/tb1261f/pins.h"
#include "models/chips/tb1261f/scan_display.h"
#include "models/chips/tb1261f/tb1261f.h"

/* Assumed: the C input's bias, which the socket's switch grounds until a plug goes in. */
static const float CHROMA_BIAS_V = 2.0F;

typedef struct {
    jungle_signal signal;
    span_buffer biased_chroma;
    receiver front;
    tb1261f chip;
    display screen;
} tb1261f_set;

static bool init(void *state, const jungle_board_options *options, sample_clock clock,
                 jungle_error *error)
{
    (void)error;
    tb1261f_set *set = state;
    set->signal = options->signal;
    if (set->signal == JUNGLE_SIGNAL_IF) {
        receiver_init(&set->front, &tb1261f_receiver_wiring, options, clock);
    }
    tb1261f_init(&set->chip, clock);
    const display_desc screen = tb1261f_display(
        TB1261F_NEUTRAL_BLACK_V, TB1261F_NEUTRAL_BLACK_V + 0.7 * TB1261F_NEUTRAL_GAIN,
        TB1261F_VIDEO_DELAY_S);
    display_init(&set->screen, &screen, options, clock);
    return true;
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

static void run(void *state, const circuit_port *port, const span *now, const wave signal[2])
{
    tb1261f_set *set = state;
    if (set->signal == JUNGLE_SIGNAL_IF) {
        receiver_feed(&set->front, port, now, signal, tb1261f_if_reads_split(&set->chip.radio));
        tb1261f_if_run(&set->chip.radio, port, now);
        receiver_collect(&set->front, port, now);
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
    const line_timing *line = tb1261f_scan_timing(&set->chip.scan);
    return (jungle_scan){line->frame_line, line->zero_h_ticks, line->period_ticks};
}

#define CIRCUIT_OF(part)                                                                           \
    {                                                                                              \
        .chip = &(part), .state_size = sizeof(tb1261f_set), .init = init, .configure = configure,  \
        .update = update, .run = run, .flush = flush, .status = status, .reception = reception,    \
        .scan = scan, .picture_size = display_memory_size, .status_read = status_read,             \
    }

const circuit_class tb1261f_circuit = CIRCUIT_OF(tb1261f_chip);
const circuit_class tb1262f_circuit = CIRCUIT_OF(tb1262f_chip);
