/* A chip's time base: sync separator, line oscillator and vertical countdown, and the three updates
 * a line that pace the rest of the chip. */
#ifndef MODELS_BLOCKS_SYNC_TIMEBASE_H
#define MODELS_BLOCKS_SYNC_TIMEBASE_H

#include "models/blocks/line_timing.h"
#include "models/blocks/sync/countdown.h"
#include "models/blocks/sync/line_afc.h"
#include "sim/circuit.h"

typedef struct {
    separator_desc separator;
    line_afc_desc afc;
    double detector_s; /* from 0H to where the AFC detector's current reverses */
    int sync_pin;      /* on which the chip puts separator_output(), if any */
} timebase_desc;

/* Pairs are for 50 and 60 Hz. A chip may change these at any update. */
typedef struct {
    double free_hz[2];
    double afc_gain, afc_gain_in_v_blanking; /* against the normal */
    bool gated;
    double fixed_hz; /* see line_afc_settings */
    countdown_settings vertical;
    count_window afc_idle[2], gate_masked[2], v_blanking[2];
} timebase_settings;

typedef struct {
    timebase_settings settings;
    line_timing timing;

    /* At LINE_MIDDLE and LINE_END, the counter's clock. Its outputs change a microsecond later,
     * 29 us into the half line. */
    double clock_ticks, output_ticks;
    int since_retrace; /* half lines */
    bool second_field;

    double detector_ticks, detector_gain;
    double reversal_ticks;
    int sync_pin;
    bool reset_unseen;
    line_event next_event;
    int64_t next_tick;

    countdown vertical;
    line_afc afc;
    sync_separator separator;
} timebase;

void timebase_init(timebase *base, const timebase_desc *desc, sample_clock clock);
/* Call at every update, the time base's or not. Sets `timing`, and returns its next tick. */
int64_t timebase_update(timebase *base, const circuit_port *port);
/* Takes the video, and puts the voltage on the AFC filter's pin. */
void timebase_run(timebase *base, const circuit_port *port, const span *now, wave video);

static inline double timebase_next_zero_h(const timebase *base)
{
    return base->timing.zero_h_ticks + base->timing.period_ticks;
}

/* At LINE_END: whether the coming line has a gate pulse. */
static inline bool timebase_gate_due(const timebase *base)
{
    return !countdown_within(&base->vertical, base->settings.gate_masked[base->vertical.is_60_hz]);
}

#endif
