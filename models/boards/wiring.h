/* What the boards wire alike. */
#ifndef MODELS_BOARDS_WIRING_H
#define MODELS_BOARDS_WIRING_H

#include "models/blocks/line_timing.h"
#include "models/blocks/sync/pulse.h"
#include "models/parts/display.h"

/* For a chip with no pin that always has a vertical pulse: a net, numbered above the chip's pins,
 * that takes one from its counter to the display. */
enum {
    FIELD_PULSE_NODE = 60
};

#define FIELD_PULSE_DESC                                                                           \
    {                                                                                              \
        .pin = FIELD_PULSE_NODE, .threshold_v = 0.5, .rising = true, .lines = 29.0 / 64            \
    }

static inline void field_pulse_put(pin_bank *pins, const pulse_train *train, const span *now)
{
    pin_put(pins, FIELD_PULSE_NODE, pulse_wave(train, now, 0, 1, &pins->room[FIELD_PULSE_NODE]));
}

static inline jungle_scan scan_of(const line_timing *line)
{
    return (jungle_scan){line->frame_line, line->zero_h_ticks, line->period_ticks};
}

#endif
