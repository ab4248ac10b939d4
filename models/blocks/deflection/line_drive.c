#include "models/blocks/deflection/line_drive.h"

static const double LOOP_SHARE = 0.5, LEAK_SHARE = 1.0 / 16; /* a line; assumed */

void line_drive_init(line_drive *drive, const line_drive_desc *desc, sample_clock clock)
{
    *drive = (line_drive){
        .desc = *desc,
        .clock_hz = clock.hz,
        .lead_ticks = desc->resting_lead_s * clock.hz,
        .comparator = {.threshold = (float)desc->threshold_v, .rising = true},
    };
    pulse_stencil_init(&drive->stencil, desc->low_v, desc->high_v);
}

static void correct_lead(line_drive *drive, double period_ticks)
{
    const line_drive_desc *desc = &drive->desc;
    if (drive->flyback_seen) {
        const double late_lines =
            wrap_turns((drive->flyback_ticks - drive->wanted_ticks) / period_ticks);
        drive->lead_ticks = clamp(drive->lead_ticks + LOOP_SHARE * late_lines * period_ticks, 0,
                                  desc->greatest_lead_s * drive->clock_hz);
    } else {
        drive->lead_ticks =
            approach(drive->lead_ticks, desc->resting_lead_s * drive->clock_hz, LEAK_SHARE);
    }
    drive->flyback_seen = false;
}

void line_drive_update(line_drive *drive, const line_timing *timing, double phase_s, bool stopped)
{
    correct_lead(drive, timing->period_ticks);
    drive->wanted_ticks = timing->zero_h_ticks + timing->period_ticks + phase_s * drive->clock_hz;
    drive->stopped = stopped;
    const double fire_ticks = drive->wanted_ticks - drive->lead_ticks;
    const double high_ticks = drive->desc.high_share * timing->period_ticks;
    if (drive->desc.rises_to_fire) {
        pulse_add(&drive->high, fire_ticks, fire_ticks + high_ticks);
    } else {
        pulse_add(&drive->high, fire_ticks - high_ticks, fire_ticks);
    }
}

wave line_drive_output(line_drive *drive, const span *now)
{
    const line_drive_desc *desc = &drive->desc;
    if (drive->stopped) {
        return wave_level(desc->stops_high ? desc->high_v : desc->low_v);
    }
    return pulse_stencil_wave(&drive->stencil, &drive->high, now);
}

void line_drive_sense(line_drive *drive, const span *now, wave flyback)
{
    int index = 0;
    while (edge_next(&drive->comparator, flyback, now, &index, &drive->flyback_ticks)) {
        drive->flyback_seen = true;
    }
}
