#include "stimuli/source/levels.h"

/* A levelled signal stays within an amplifier's swing; a pin may be given any supply voltage. */
static const float LEVELLED_LIMIT_V = 3;
static const float PIN_LIMIT_V = 100;
static const double POSITIVE_BLANKING = 0.3; /* of the peak carrier, in system L */

double nominal_sync_v(int field_hz)
{
    return field_hz == 60 ? 2.0 / 7 : 0.3;
}

double nominal_white_v(int field_hz)
{
    return 1 - nominal_sync_v(field_hz);
}

double nominal_burst_v(jungle_color color, int field_hz)
{
    return color == JUNGLE_COLOR_NONE    ? 0
           : color == JUNGLE_COLOR_SECAM ? 0.107
                                         : nominal_sync_v(field_hz) / 2;
}

/* Sync sets the gain unless the picture or the burst shows that it is shallow. A weak burst proves
 * nothing, since every cable and tape weakens it, and consoles make theirs half as big again. */
static double gain_by_signal(const capture_identity *identity, int field_hz)
{
    const signal_reading *signal = &identity->signal;
    const double sync = fabs(signal->timing.sync);
    const double gain = nominal_sync_v(field_hz) / sync;
    const double white = fabs(signal->timing.peak) * gain / nominal_white_v(field_hz);
    const double nominal_burst = nominal_burst_v(signal->color.system, field_hz);
    const double burst = nominal_burst > 0 ? signal->color.amplitude * gain / nominal_burst : 0;
    const bool both_too_big = burst > 1.15 && white > 1.08 && white / burst < 1.25 &&
                              (white > 1.25 || burst < 1.2 * white);
    if (both_too_big || burst > 2.3 || (identity->sync_clipped && burst > 1.05)) {
        return gain / burst;
    }
    if (white > 1.3) {
        return gain / white;
    }
    /* An encoder that writes true volts is left alone. PAL at 60 Hz is made with either sync. */
    const bool pal = signal->color.swing != 0;
    return fabs(gain - 1) < 0.005 || (pal && fabs(sync / nominal_sync_v(50) - 1) < 0.012) ? 1
                                                                                          : gain;
}

static double baseband_gain(const capture *input, const capture_identity *identity)
{
    const raster_timing *timing = &identity->signal.timing;
    const int field_hz = timing_field_hz(timing, identity->signal.rate_hz);
    if (input->has_white && timing->sync < 0) {
        const double stated =
            nominal_white_v(field_hz) / greater(input->white - timing->blank, 1e-9);
        const double sync = -timing->sync * stated / nominal_sync_v(field_hz);
        if (sync > 0.3 && sync < 2) {
            return stated;
        }
    }
    return gain_by_signal(identity, field_hz) * (timing->sync < 0 ? 1 : -1);
}

levelling levels_choose(const capture *input, const capture_identity *identity, double volts)
{
    const raster_timing *timing = &identity->signal.timing;
    if (volts != 0 || !identity->has_sync) {
        return (levelling){.gain = volts != 0 ? volts : 1, .limit_v = PIN_LIMIT_V};
    }
    if (identity->modulated) {
        const double peak =
            timing->sync > 0 ? timing->blank + timing->sync : timing->blank / POSITIVE_BLANKING;
        return (levelling){JUNGLE_CHANNEL_PEAK_V / peak,
                           {identity->offsets[0], identity->offsets[1]},
                           PIN_LIMIT_V};
    }
    return (levelling){
        baseband_gain(input, identity), {timing->blank, identity->offsets[1]}, LEVELLED_LIMIT_V};
}
