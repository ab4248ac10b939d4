#include "models/blocks/sync/line_afc.h"

/* Assumed: no datasheet gives its coincidence detector's window or time constants. */
static const double ON_TIME_LINES = 2.5 / 64;
static const double GREATEST_SLIP_LINES = 0.1; /* between two pulses of a signal worth following */
static const double LEAK_SHARE = 1.0 / 32;

enum {
    COINCIDENCES_FULL = 64,
    COINCIDENCES_TO_LOCK = 48,
    COINCIDENCES_TO_HOLD = 16
};

void line_afc_init(line_afc *afc, const line_afc_desc *desc, sample_clock clock)
{
    *afc = (line_afc){
        .desc = *desc,
        .clock_hz = clock.hz,
        .stored_hz = desc->center_hz,
        .control_v = desc->center_v,
        .period_ticks = clock.hz / desc->center_hz,
        .last_error_lines = NAN,
    };
}

static void detect_lock(line_afc *afc, bool coincident)
{
    if (coincident) {
        afc->coincidences += afc->coincidences < COINCIDENCES_FULL;
    } else {
        afc->coincidences -= afc->coincidences > 0;
    }
    afc->locked = afc->coincidences >= (afc->locked ? COINCIDENCES_TO_HOLD : COINCIDENCES_TO_LOCK);
}

/* A pulse that is not on time counts only if it came about a line after another, as noise rarely
 * does. */
static bool worth_following(const line_afc *afc, const line_afc_settings *settings,
                            double error_lines)
{
    if (afc->locked && (afc->on_time || settings->gated)) {
        return afc->on_time;
    }
    return fabs(wrap_turns(error_lines - afc->last_error_lines)) < GREATEST_SLIP_LINES;
}

void line_afc_update(line_afc *afc, const line_afc_settings *settings, sync_pulse taken,
                     const pin_bank *pins)
{
    const line_afc_desc *desc = &afc->desc;
    const bool usable = taken.found && (afc->locked || !taken.doubtful);
    const double error_lines = usable ? taken.error_ticks / afc->period_ticks : NAN;
    afc->on_time = fabs(error_lines) < ON_TIME_LINES;
    detect_lock(afc, afc->on_time && !taken.doubtful);

    double pull_hz = 0;
    if (worth_following(afc, settings, error_lines)) {
        pull_hz = -settings->gain * error_lines * desc->center_hz;
        afc->stored_hz =
            clamp(afc->stored_hz + desc->integral * pull_hz, desc->lowest_hz, desc->highest_hz);
    } else if (!afc->locked) {
        afc->stored_hz = approach(afc->stored_hz, settings->free_hz, LEAK_SHARE);
    }
    afc->last_error_lines = error_lines;

    const double own_hz =
        clamp(afc->stored_hz + desc->proportional * pull_hz, desc->lowest_hz, desc->highest_hz);
    const double own_v = desc->center_v + (own_hz - desc->center_hz) / desc->hz_per_v;
    afc->control_v = pin_loaded(pins, desc->filter_pin, own_v, desc->filter_ohms);
    const double hz = clamp(desc->center_hz + (afc->control_v - desc->center_v) * desc->hz_per_v,
                            desc->lowest_hz, desc->highest_hz);
    afc->period_ticks = afc->clock_hz / (settings->fixed_hz > 0 ? settings->fixed_hz : hz);
}
