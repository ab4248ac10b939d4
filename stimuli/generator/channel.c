#include "stimuli/generator/channel.h"

#include <string.h>

/* The vision modulator takes every other studio sample, which quarters the cost of its filter. */
#define MODULATOR_HZ (STUDIO_HZ / 2)

enum {
    MODULATOR_REACH = 2 * (SIDEBAND_REACH + FIR_HALF_BAND_REACH) /* in studio samples */
};

polyphase_shape gen_channel_shape(double rate_hz)
{
    /* Video ends at about 6.5 MHz, so only the lower rates need a steep filter. */
    const double groups = rate_hz >= 24e6 ? 1 : rate_hz >= 17e6 ? 2 : ceil(54e6 / rate_hz);
    return (polyphase_shape){(int)lesser(groups * POLYPHASE_TAP_GROUP, CHANNEL_MAX_TAPS),
                             CHANNEL_PHASE_BITS};
}

void gen_channel_design(float *table, double rate_hz)
{
    polyphase_design(table, gen_channel_shape(rate_hz), 0.5 * lesser(rate_hz / STUDIO_HZ, 1), 6.5);
}

int gen_channel_block_ticks(double rate_hz)
{
    const double ticks = BLOCK_MAX_TICKS * lesser(rate_hz / STUDIO_HZ, 1);
    return (int)ticks / KERNEL_SLACK * KERNEL_SLACK;
}

/* A windowed ideal band-pass, which is at half height a little outside the vestige and the video
 * band, and 40 dB down by the sound carrier. */
static void design_sideband(sideband_filter *filter, const gen_system *system)
{
    const double below = (system->vestige_hz + 0.3e6) / MODULATOR_HZ;
    const double above = lesser(system->video_hz + 0.3e6, system->sound_hz - 0.27e6) / MODULATOR_HZ;
    double even[SIDEBAND_REACH + 1] = {(below + above) / 2}; /* the centre tap is used twice */
    double odd[SIDEBAND_REACH + 1] = {0};
    double carrier_gain = 2 * even[0];
    for (int k = 1; k <= SIDEBAND_REACH; k++) {
        const double window = 0.58 + 0.42 * cosine(0.5 * k / SIDEBAND_REACH);
        even[k] = window * (sine(above * k) + sine(below * k)) / (TWO_PI * k);
        odd[k] = window * (cosine(below * k) - cosine(above * k)) / (TWO_PI * k);
        carrier_gain += 2 * even[k];
    }
    for (int k = 0; k <= SIDEBAND_REACH; k++) {
        filter->even[k] = (float)(even[k] / carrier_gain);
        filter->odd[k] = (float)(odd[k] / carrier_gain);
    }
}

void gen_channel_init(gen_channel *channel, const gen_settings *settings, double rate_hz,
                      float *table)
{
    const gen_standard *standard = gen_settings_standard(settings);
    const gen_system *system = gen_system_for(gen_settings_system(settings));
    const double *value = settings->value;
    const double gain = JUNGLE_CHANNEL_PEAK_V * (system->white_level - system->sync_level) /
                        (standard->sync_v + standard->white_v);
    channel->signal = gen_settings_signal(settings);
    channel->carrier_gain = (float)gain;
    channel->carrier_v =
        (float)(JUNGLE_CHANNEL_PEAK_V * system->sync_level + gain * standard->sync_v);
    design_sideband(&channel->sideband, system);
    fir_design_half_band(&channel->half_band);
    const double ghost_turns =
        channel->signal == JUNGLE_SIGNAL_IF ? value[KEY_GHOST_PHASE] / 360 : 0;
    channel->ghost = phasor_scale(phasor_at(ghost_turns), value[KEY_GHOST]);
    channel->ghost_samples =
        value[KEY_GHOST] != 0 ? (int)floor(value[KEY_GHOST_DELAY] * STUDIO_PER_US + 0.5) : 0;
    channel->shape = gen_channel_shape(rate_hz);
    channel->table = table;
}

static int plane_count(const gen_channel *channel)
{
    return channel->signal == JUNGLE_SIGNAL_CVBS ? 1 : 2;
}

/* `video` starts MODULATOR_REACH early. The ghost's planes are free to work in. */
static void modulate(gen_channel *channel, const gen_kernels *kernels, const float *video,
                     int pairs)
{
    float *envelope = channel->direct[0];
    kernels->modulator->halve(envelope, video, channel->carrier_gain, channel->carrier_v,
                              pairs + MODULATOR_REACH);
    kernels->modulator->sideband(channel->haunted[0], channel->haunted[1],
                                 envelope + SIDEBAND_REACH, &channel->sideband,
                                 pairs + 2 * FIR_HALF_BAND_REACH);
    for (int p = 0; p < 2; p++) {
        const float *given = channel->haunted[p] + FIR_HALF_BAND_REACH;
        kernels->filter->filter(channel->between, given + FIR_HALF_BAND_REACH, &channel->half_band,
                                pairs);
        kernels->sample->interleave(channel->direct[p], given, channel->between, pairs);
    }
}

/* `planes` start early by the ghost's delay. */
static void haunt(gen_channel *channel, const sample_kernels *kernels, const float *planes[2],
                  int count)
{
    const phasor ghost = channel->ghost;
    for (int p = 0; p < plane_count(channel); p++) {
        float *out = channel->haunted[p];
        kernels->mix(out, planes[p] + channel->ghost_samples, 1, planes[p], (float)ghost.re, 0,
                     count);
        if (channel->signal == JUNGLE_SIGNAL_IF) {
            kernels->mix(out, out, 1, planes[1 - p], (float)(p ? ghost.im : -ghost.im), 0, count);
        }
    }
    planes[0] = channel->haunted[0];
    planes[1] = channel->haunted[1];
}

static bool transmit(gen_channel *channel, gen_studio *studio, gen_picture *picture, int64_t first,
                     int count, const float *planes[2], jungle_error *error)
{
    first -= channel->ghost_samples;
    const int span = count + channel->ghost_samples;
    if (channel->signal == JUNGLE_SIGNAL_IF) {
        const int odd = (int)(first & 1);
        const int pairs = (span + odd + 1) / 2;
        if (!gen_studio_fetch(studio, picture, first - odd - MODULATOR_REACH,
                              2 * (pairs + MODULATOR_REACH), planes, error)) {
            return false;
        }
        modulate(channel, &studio->kernels, planes[0], pairs);
        planes[0] = channel->direct[0] + odd;
        planes[1] = channel->direct[1] + odd;
    } else if (!gen_studio_fetch(studio, picture, first, span, planes, error)) {
        return false;
    }
    if (channel->ghost.re != 0 || channel->ghost.im != 0) {
        haunt(channel, studio->kernels.sample, planes, count);
    }
    return true;
}

bool gen_channel_run(gen_channel *channel, gen_studio *studio, gen_picture *picture, gen_block *out,
                     int64_t tick, int count, jungle_error *error)
{
    /* Within a block, the wobble is as good as straight. */
    const double from = gen_timebase_position(&studio->timebase, (double)tick);
    const double to = gen_timebase_position(&studio->timebase, (double)(tick + count));
    const double whole = floor(from);
    const bool in_step = from == whole && to == from + count;
    const int lead = in_step ? 0 : polyphase_lead(channel->shape);
    const int span = in_step ? count : (int)(to - whole) + 1 + channel->shape.taps;
    const float *planes[2];
    if (!transmit(channel, studio, picture, (int64_t)whole - lead, span, planes, error)) {
        return false;
    }
    for (int p = 0; p < plane_count(channel); p++) {
        if (in_step) {
            memcpy(out->planes[p], planes[p], (size_t)count * sizeof(float));
        } else {
            studio->kernels.filter->resample(out->planes[p], planes[p], channel->table,
                                             channel->shape, (uint64_t)((from - whole) * 0x1p32),
                                             (uint64_t)((to - from) / count * 0x1p32), count);
        }
    }
    return true;
}
