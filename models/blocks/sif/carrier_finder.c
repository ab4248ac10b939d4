#include "models/blocks/sif/carrier_finder.h"

/* All assumed. The demodulator's own loop covers what lies between the steps. */
static const double LOOK_S = 2.5e-6, STEP_HZ = 125e3;
static const double CAPTURE_SHARE = 0.1; /* of the input's peak; less is a leak from elsewhere */
static const int LOOKS_TO_DECIDE = 32;

void carrier_finder_init(carrier_finder *finder, sample_clock clock)
{
    pin_trace_init(&finder->input, (int)(LOOK_S * clock.hz));
}

void carrier_finder_set_band(carrier_finder *finder, double lowest_hz, double highest_hz)
{
    finder->lowest_hz = lowest_hz;
    finder->highest_hz = highest_hz;
    if (finder->carrier_hz < lowest_hz || finder->carrier_hz > highest_hz) {
        finder->carrier_hz = (lowest_hz + highest_hz) / 2;
    }
}

static void count_cycles(carrier_finder *finder, const float *samples, int count, double middle_v)
{
    double last_rise = -1;
    for (int i = 1; i < count; i++) {
        if (samples[i - 1] >= middle_v || samples[i] < middle_v) {
            continue;
        }
        const double rise = i - (samples[i] - middle_v) / ((double)samples[i] - samples[i - 1]);
        if (last_rise >= 0) {
            finder->cycles++;
            finder->ticks += rise - last_rise;
        }
        last_rise = rise;
    }
}

static bool decide(carrier_finder *finder, sample_clock clock)
{
    const double before_hz = finder->carrier_hz;
    if (finder->cycles >= LOOKS_TO_DECIDE) {
        const double steps = floor(clock.hz * finder->cycles / finder->ticks / STEP_HZ + 0.5);
        finder->carrier_hz = clamp(steps * STEP_HZ, finder->lowest_hz, finder->highest_hz);
    }
    finder->looks = 0;
    finder->cycles = finder->ticks = 0;
    return finder->carrier_hz != before_hz;
}

bool carrier_finder_update(carrier_finder *finder, const sound_detector *detector,
                           sample_clock clock)
{
    if (finder->input.resting) {
        return false;
    }
    const trace *signal = &finder->input.signal;
    const float *recent = trace_now(signal) + signal->count - signal->history;
    double low_v = recent[0];
    double high_v = recent[0];
    for (int i = 1; i < signal->history; i++) {
        low_v = lesser(low_v, recent[i]);
        high_v = greater(high_v, recent[i]);
    }
    if (!sound_detector_locked(detector) ||
        detector->mean_v < CAPTURE_SHARE * (high_v - low_v) / 2) {
        count_cycles(finder, recent, signal->history, (low_v + high_v) / 2);
    }
    return ++finder->looks == LOOKS_TO_DECIDE && decide(finder, clock);
}
