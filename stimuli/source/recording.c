#include "stimuli/source/recording.h"

#include "sim/error.h"
#include "stimuli/source/generated.h"
#include "stimuli/source/options.h"
#include "stimuli/text/number.h"

#include <stdlib.h>
#include <string.h>

static const double FARTHEST_SAMPLE = 0x1p48;

bool recording_identify(recording *self, const jungle_source_options *options, jungle_error *error)
{
    sample_format format = {.kind = WORD_UNKNOWN};
    if (options->format && !format_parse(options->format, &format)) {
        return FAIL(error,
                    "unknown sample format \"%s\"; use u8, s8, u16, s16, s24, u32, s32, f32 or f64 "
                    "(c before it for IQ, be after it for big-endian), lds, misrc or misrc-b",
                    options->format);
    }
    self->log = (journal){.on_notice = options->on_notice, .context = options->context};
    self->input = source_is_generated(options)
                      ? generated_capture(options, &self->log, error)
                      : capture_open(options->input, options->chroma, format, &self->log, error);
    if (!self->input) {
        return false;
    }
    capture_use(self->input, options->cpu);
    const bool identified = identify(self->input, options, &self->identity, error);
    self->format = format_name(self->input->format);
    self->levels = levels_choose(self->input, &self->identity, identified ? options->volts : 1);
    return identified;
}

jungle_signal recording_signal(const recording *self)
{
    return self->identity.modulated  ? JUNGLE_SIGNAL_IF
           : self->input->has_chroma ? JUNGLE_SIGNAL_YC
                                     : JUNGLE_SIGNAL_CVBS;
}

static void drop_opening(recording *self)
{
    for (int p = 0; p < 2; p++) {
        free(self->opening[p]);
        self->opening[p] = NULL;
    }
    self->opening_at = self->opening_count = 0;
}

void recording_close(recording *self)
{
    drop_opening(self);
    feed_close(self->feed);
    capture_close(self->input);
}

static int plane_count(const recording *self)
{
    return self->lead.signal == JUNGLE_SIGNAL_CVBS ? 1 : 2;
}

static double period_ticks(const recording *self)
{
    const signal_reading *signal = &self->identity.signal;
    const double nominal_s = 1 / LINE_625_HZ;
    const double period_s =
        self->identity.has_sync ? signal->timing.period / signal->rate_hz : nominal_s;
    return clamp(period_s, nominal_s / 4, nominal_s * 2) * self->lead.clock_hz;
}

static bool read_opening(recording *self, size_t ticks, jungle_error *error)
{
    for (int p = 0; p < plane_count(self); p++) {
        self->opening[p] = allocate(ticks + KERNEL_SLACK, sizeof(float), error);
        if (!self->opening[p]) {
            return false;
        }
    }
    return feed_read(self->feed, self->opening, ticks, &self->opening_count, error);
}

bool recording_seek(recording *self, double time_s, int64_t run_in_ticks, jungle_error *error)
{
    double offset = floor(time_s * self->identity.rate_hz + 0.5);
    if (self->loop && self->input->samples > self->first_sample) {
        offset = fmod(offset, (double)(self->input->samples - self->first_sample));
    }
    drop_opening(self);
    self->lead_ticks = 0;
    const size_t ticks = run_in_ticks > 0 ? (size_t)(SURVEY_LINES * period_ticks(self)) : 1;
    if (!feed_start(self->feed, self->first_sample + (int64_t)lesser(offset, FARTHEST_SAMPLE),
                    error) ||
        !read_opening(self, ticks, error)) {
        return false;
    }
    const signal_view opening = {
        .re = self->opening[0], .im = self->opening[1], .count = self->opening_count};
    if (run_in_ticks > 0 && !run_in_plan(&self->lead, &opening, period_ticks(self),
                                         self->identity.channel.system, error)) {
        return false;
    }
    self->lead_ticks = run_in_ticks;
    return true;
}

static void describe(const recording *self, jungle_source_info *info)
{
    const capture_identity *identity = &self->identity;
    const int64_t samples = self->input->samples;
    info->container = self->input->container;
    info->format = self->format.text;
    info->rate_hz = identity->rate_hz;
    info->volts = self->levels.gain;
    info->signal = self->lead.signal;
    info->system = identity->channel.system;
    info->field_hz = identity->has_sync
                         ? timing_field_hz(&identity->signal.timing, identity->signal.rate_hz)
                         : 0;
    info->ticks = samples < self->first_sample || self->loop
                      ? -1
                      : feed_ticks(self->feed, samples - self->first_sample);
    info->endless = self->loop;
    info->seekable = !capture_is_pipe(self->input);
}

bool recording_open(recording *self, const jungle_source_options *options, jungle_source_info *info,
                    jungle_error *error)
{
    if (!recording_identify(self, options, error)) {
        return false;
    }
    capture *input = self->input;
    if (options->loop && capture_is_pipe(input)) {
        return FAIL(error, "%s is a pipe, which cannot be looped; save it to a file and open that",
                    capture_name(input));
    }
    capture_forget(input);
    self->loop = options->loop;
    self->first_sample =
        (int64_t)lesser(floor(options->start_s * self->identity.rate_hz + 0.5), FARTHEST_SAMPLE);
    self->lead.signal = recording_signal(self);
    self->lead.clock_hz = options->clock_hz;
    self->lead.cpu = options->cpu;
    self->feed = feed_open(
        &(feed_setup){input, &self->identity, self->levels, options->clock_hz, options->cpu},
        error);
    if (!self->feed || !recording_seek(self, 0, info->run_in_ticks, error)) {
        return false;
    }
    if (self->opening_count == 0) {
        const int64_t samples = input->samples >= 0 ? input->samples : input->position;
        return FAIL(error,
                    "%s ends by %s s, before the start that was asked for; give an earlier --start",
                    capture_name(input),
                    text_from_double((double)samples / self->identity.rate_hz, 4).text);
    }
    describe(self, info);
    return true;
}

/* Reads from whichever part comes next; nothing only at the end. */
static bool read_part(recording *self, float *const planes[2], size_t ticks, size_t *count,
                      jungle_error *error)
{
    if (self->lead_ticks > 0) {
        *count = (uint64_t)self->lead_ticks < ticks ? (size_t)self->lead_ticks : ticks;
        run_in_render(&self->lead, planes, -self->lead_ticks, *count);
        self->lead_ticks -= (int64_t)*count;
        return true;
    }
    if (self->opening_at < self->opening_count) {
        const size_t left = self->opening_count - self->opening_at;
        *count = left < ticks ? left : ticks;
        for (int p = 0; p < plane_count(self); p++) {
            memcpy(planes[p], self->opening[p] + self->opening_at, *count * sizeof(float));
        }
        self->opening_at += *count;
        if (self->opening_at == self->opening_count) {
            drop_opening(self);
        }
        return true;
    }
    if (!feed_read(self->feed, planes, ticks, count, error)) {
        return false;
    }
    return *count > 0 || !self->loop ||
           (feed_start(self->feed, self->first_sample, error) &&
            feed_read(self->feed, planes, ticks, count, error));
}

bool recording_read(recording *self, float *const planes[2], size_t ticks, size_t *count,
                    jungle_error *error)
{
    *count = 0;
    for (size_t part = 1; part > 0 && *count < ticks; *count += part) {
        float *const rest[2] = {planes[0] + *count,
                                plane_count(self) == 2 ? planes[1] + *count : NULL};
        if (!read_part(self, rest, ticks - *count, &part, error)) {
            return false;
        }
    }
    return true;
}
