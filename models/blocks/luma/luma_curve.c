#include "models/blocks/luma/luma_curve.h"

/* Assumed. The black detector catches a dark area within lines and lets go over fields. */
static const double DARK_ATTACK_PER_LINE = 0.1;
static const double DARK_RELEASE_PER_LINE = 1.0 / 600;
static const double MEAN_SHARE_PER_LINE = 1.0 / 600;

/* The stretch goes only as far as puts the darkest part of the picture at black. */
static double extra_stretch(const luma_curve *stage)
{
    const double most = stage->controls.stretch_slope - 1;
    const double darkest_v = greater(stage->darkest_v, 0);
    const double room_v = stage->controls.stretch_start_v - darkest_v;
    return darkest_v >= most * room_v ? most : darkest_v / room_v;
}

static void shape_curve(luma_curve *stage)
{
    const luma_curve_controls *controls = &stage->controls;
    stage->curve = (knee_curve){
        .low_knee = (float)controls->stretch_start_v,
        .low_extra_slope = (float)extra_stretch(stage),
        .high_knee = (float)controls->gamma_knee_v,
        .high_extra_slope = (float)(controls->gamma_slope - 1),
        .output_offset = (float)((controls->dc_gain - 1) * stage->mean_v),
    };
}

void luma_curve_set(luma_curve *stage, const luma_curve_controls *controls)
{
    stage->controls = *controls;
    shape_curve(stage);
}

static void charge_detectors(luma_curve *stage, picture_reading reading)
{
    const bool darker = reading.darkest_v < stage->darkest_v;
    stage->darkest_v = approach(stage->darkest_v, reading.darkest_v,
                                darker ? DARK_ATTACK_PER_LINE : DARK_RELEASE_PER_LINE);
    stage->mean_v = approach(stage->mean_v, reading.mean_v, MEAN_SHARE_PER_LINE);
    shape_curve(stage);
}

void luma_curve_update(luma_curve *stage, const line_timing *line)
{
    picture_reading reading;
    if (!picture_meter_update(&stage->meter, line, &reading)) {
        if (line->event == LINE_AFTER_BURST) {
            stage->unblanked_lines = 0;
        }
        return;
    }
    picture_reading *oldest = &stage->recent[stage->unblanked_lines % LUMA_CURVE_MARGIN_LINES];
    if (stage->unblanked_lines++ >= 2 * LUMA_CURVE_MARGIN_LINES) {
        charge_detectors(stage, *oldest);
    }
    *oldest = reading;
}

void luma_curve_run(luma_curve *stage, const span *now, float *luma)
{
    picture_meter_run(&stage->meter, now, luma);
    if (!knee_curve_is_straight(&stage->curve)) {
        video_kernels_for(now->clock.cpu)->bend(luma, luma, &stage->curve, now->count);
    }
}
