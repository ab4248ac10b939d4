#include "stimuli/survey/channel.h"

#include "sim/array.h"

enum {
    CARRIERS_TRIED = 4 /* a sound carrier, a neighbour or a receiver's own spike may be stronger */
};

double channel_find_carrier(pulse_train *train, const spectrum *lines, signal_view *view,
                            double low, double high, double expected_period)
{
    double tried[CARRIERS_TRIED];
    signal_view trial = *view;
    trial.modulated = true;
    for (int i = 0; i < CARRIERS_TRIED; i++) {
        trial.carrier = tried[i] = spectrum_peak(lines, low, high, tried, i, 0.01);
        /* Far below the strongest lie only sidebands, and products that sync leaks into. */
        if (isnan(tried[i]) ||
            spectrum_band(lines, tried[i], 0) < 0.003 * spectrum_band(lines, tried[0], 0)) {
            break;
        }
        const double period = pulses_find_period(train, &trial, expected_period, NULL);
        if (period > 0) {
            *view = trial;
            return period;
        }
    }
    return 0;
}

double channel_sound_hz(jungle_system system)
{
    switch (system) {
    case JUNGLE_SYSTEM_M:
    case JUNGLE_SYSTEM_N:
        return 4.5e6;
    case JUNGLE_SYSTEM_B:
    case JUNGLE_SYSTEM_G:
        return 5.5e6;
    case JUNGLE_SYSTEM_I:
        return 6e6;
    default:
        return 6.5e6;
    }
}

typedef struct {
    const spectrum *lines;
    double carrier, rate_hz;
} channel_spectrum;

/* The power within `reach_hz` of a place in the channel, as a density. */
static double density(const channel_spectrum *channel, double offset_hz, double reach_hz)
{
    const double cycles = channel->carrier + offset_hz / channel->rate_hz;
    const bool inside = channel->lines->complex ? fabs(cycles) < 0.5 : cycles > 0 && cycles < 0.5;
    return inside ? spectrum_band(channel->lines, cycles, reach_hz / channel->rate_hz) : 0;
}

/* The power of a sound carrier relative to the picture carrier's; 0 if there is none. */
static double sound_power(const channel_spectrum *channel, double offset_hz)
{
    const double reach_hz = 45e3;
    const double outward_hz = offset_hz < 0 ? -130e3 : 130e3;
    const double sound = density(channel, offset_hz, reach_hz);
    /* The inner neighbour keeps the skirt of 4.43 MHz chroma from passing for sound at 4.5. */
    const double inner = density(channel, offset_hz - 0.7 * outward_hz, 35e3);
    const double outer = density(channel, offset_hz + outward_hz, 30e3);
    const double picture = density(channel, 0, reach_hz);
    return sound > 4 * greater(inner, outer) && sound > 3e-4 * picture
               ? sound / greater(picture, 1e-36)
               : 0;
}

static bool suits(jungle_system system, int field_hz, bool positive)
{
    if (field_hz == 0) {
        return system != JUNGLE_SYSTEM_N && system != JUNGLE_SYSTEM_L;
    }
    return (system == JUNGLE_SYSTEM_L) == positive &&
           (positive || (system == JUNGLE_SYSTEM_M) == (field_hz == 60));
}

channel_reading channel_read(const spectrum *lines, const signal_view *view,
                             const raster_timing *timing, double rate_hz, jungle_system system)
{
    static const jungle_system systems[] = {JUNGLE_SYSTEM_B, JUNGLE_SYSTEM_I, JUNGLE_SYSTEM_D,
                                            JUNGLE_SYSTEM_N, JUNGLE_SYSTEM_M, JUNGLE_SYSTEM_L};
    const channel_spectrum channel = {lines, view->carrier, rate_hz};
    const int field_hz = timing ? timing_field_hz(timing, rate_hz) : 0;
    channel_reading reading = {.system = JUNGLE_SYSTEM_UNKNOWN};
    double strongest = 0;
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        if (!suits(systems[i], field_hz, timing && timing->sync < 0)) {
            continue;
        }
        const double sound_hz = channel_sound_hz(systems[i]);
        const double above = sound_power(&channel, sound_hz);
        const double below = sound_power(&channel, -sound_hz);
        if (greater(above, below) > strongest) {
            strongest = greater(above, below);
            reading = (channel_reading){below > 2 * above, sound_hz, systems[i]};
        } else if (reading.system == JUNGLE_SYSTEM_UNKNOWN) {
            reading.system = systems[i];
        }
    }
    if (strongest == 0 && timing) {
        /* With no sound, the vestigial sideband shows which way up it is. */
        const double above = density(&channel, 3e6, 1.5e6);
        const double below = density(&channel, -3e6, 1.5e6);
        reading.mirrored = below > (system == JUNGLE_SYSTEM_L1 ? 0.5 : 2) * above;
    }
    return reading;
}

/* The rate of zero crossings, after a difference that weakens colour-under and audio carriers.
 * Returns its mean. */
static double demodulate(const signal_view *view, float *out)
{
    double last = 0;
    size_t filled = 0;
    size_t crossings = 0;
    for (size_t i = 2; i + 1 < view->count; i++) {
        const double before = view->re[i] - view->re[i - 2];
        const double now = view->re[i + 1] - view->re[i - 1];
        if ((before < 0) != (now < 0)) {
            const double time = (double)i - now / (now - before);
            const float rate = (float)(1 / greater(time - last, 0.5));
            for (; filled < i; filled++) {
                out[filled] = rate;
            }
            last = time;
            crossings++;
        }
    }
    for (; filled < view->count; filled++) {
        out[filled] = 0;
    }
    return (double)crossings / (double)view->count;
}

/* Where a white bar makes a picture carrier weaker than its sound carrier, AM has pulses in its
 * frequency too; but its strength is far from steady. */
static bool has_steady_strength(pulse_train *train, const signal_view *view, double period,
                                float *room)
{
    const size_t count = (size_t)lesser((double)view->count, 100 * period);
    const double mean = mean_of(view->re, count);
    for (size_t i = 0; i < count; i++) {
        room[i] = fabsf(view->re[i] - (float)mean);
    }
    outline *shape = &train->shape;
    outline_trace(shape, &(signal_view){.re = room, .count = count}, pulses_step(period),
                  TRIAL_POINTS);
    return quantile(shape->at, shape->count, 0.03) > 0.45 * quantile(shape->at, shape->count, 0.9);
}

bool channel_is_fm_video(pulse_train *train, const signal_view *view, float *room)
{
    const double mean = demodulate(view, room);
    if (mean < 0.02) {
        return false;
    }
    /* De-emphasis over five cycles of the carrier is VHS's 1.3 us, and near enough for the rest. */
    double level = mean;
    for (size_t i = 0; i < view->count; i++) {
        level = approach(level, room[i], mean / 10);
        room[i] = (float)level;
    }
    double depth = 0;
    const signal_view video = {.re = room, .count = view->count};
    const double period = pulses_find_period(train, &video, 0, &depth);
    /* Sync is 6 to 10 % of the carrier's frequency in every format. */
    return period > 0 && depth > 0.025 * mean && depth < 0.25 * mean &&
           has_steady_strength(train, view, period, room);
}
