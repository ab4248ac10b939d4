#include "models/parts/line_output.h"

void line_output_init(line_output *stage, const line_output_desc *desc, sample_clock clock)
{
    memset(stage, 0, sizeof *stage);
    stage->desc = *desc;
    stage->clock_hz = clock.hz;
    stage->base.threshold = (float)desc->drive_threshold_v;
    stage->base.rising = desc->fires_on_rise;
    pulse_stencil_init(&stage->stencil, 0, desc->flyback_v);
}

void line_output_run(line_output *stage, pin_bank *pins, const span *now)
{
    const line_output_desc *desc = &stage->desc;
    const wave drive = pin_read(pins, desc->drive_pin);
    int index = 0;
    double edge_ticks;
    while (edge_next(&stage->base, drive, now, &index, &edge_ticks)) {
        /* The yoke holds no energy for a second flyback until the trace is well under way. */
        const double flyback_ticks = desc->flyback_s * stage->clock_hz;
        if (edge_ticks > stage->flyback.latest.to_ticks + flyback_ticks) {
            const double from_ticks = edge_ticks + desc->storage_s * stage->clock_hz;
            pulse_add(&stage->flyback, from_ticks, from_ticks + flyback_ticks);
        }
    }
    if (desc->flyback_pin) {
        pin_feed(pins, desc->flyback_pin,
                 pulse_stencil_wave(&stage->stencil, &stage->flyback, now));
    }
}
