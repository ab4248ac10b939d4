/* A source is the generator or a recording. */
#include "jungle/source.h"

#include "sim/array.h"
#include "sim/error.h"
#include "stimuli/source/generated.h"
#include "stimuli/source/lend.h"
#include "stimuli/source/options.h"
#include "stimuli/source/recording.h"

#include <stdlib.h>

static const double MAX_TIME_S = 1e6;

struct jungle_source {
    jungle_source_info info;
    double clock_hz, start_s;
    jungle_generator *generator; /* or else: */
    recording capture;
};

static int64_t ticks_in(const jungle_source *source, double seconds)
{
    return (int64_t)floor(seconds * source->clock_hz + 0.5);
}

/* The generator has no beginning, so its run-in is simply its earlier signal. */
static bool open_generator(jungle_source *source, const jungle_source_options *options,
                           jungle_error *error)
{
    source->generator = generated_open(
        options, ticks_in(source, options->start_s) - source->info.run_in_ticks, error);
    if (!source->generator) {
        return false;
    }
    const jungle_generator_info *made = jungle_generator_describe(source->generator);
    source->info = (jungle_source_info){.container = "generator",
                                        .format = made->signal == JUNGLE_SIGNAL_IF ? "cf32" : "f32",
                                        .rate_hz = made->rate_hz,
                                        .volts = 1,
                                        .signal = made->signal,
                                        .system = made->system,
                                        .field_hz = made->field_hz,
                                        .run_in_ticks = source->info.run_in_ticks,
                                        .ticks = -1,
                                        .endless = true,
                                        .seekable = true};
    return true;
}

jungle_source *jungle_source_open(const jungle_source_options *options, jungle_error *error)
{
    jungle_source_options resolved = *options;
    jungle_source *source =
        source_options_resolve(&resolved, error) ? allocate(1, sizeof *source, error) : NULL;
    if (!source) {
        return NULL;
    }
    source->clock_hz = resolved.clock_hz;
    source->start_s = resolved.start_s;
    source->info.run_in_ticks = resolved.cold ? 0 : ticks_in(source, RUN_IN_S);
    if (source_is_generated(&resolved)
            ? !open_generator(source, &resolved, error)
            : !recording_open(&source->capture, &resolved, &source->info, error)) {
        jungle_source_close(source);
        return NULL;
    }
    return source;
}

void jungle_source_close(jungle_source *source)
{
    if (source) {
        jungle_generator_close(source->generator);
        recording_close(&source->capture);
        free(source);
    }
}

const jungle_source_info *jungle_source_describe(const jungle_source *source)
{
    return &source->info;
}

bool jungle_source_read(jungle_source *source, float *const planes[2], size_t ticks, size_t *count,
                        jungle_error *error)
{
    if (!source->generator) {
        return recording_read(&source->capture, planes, ticks, count, error);
    }
    const bool made = jungle_generator_read(source->generator, planes, ticks, error);
    *count = made ? ticks : 0;
    return made;
}

bool source_lend(jungle_source *source, float *planes[2], size_t *count, jungle_error *error)
{
    const recording *self = &source->capture;
    *count = 0;
    return source->generator || self->lead_ticks > 0 || self->opening_count > 0 ||
           feed_lend(self->feed, planes, count, error);
}

bool jungle_source_seek(jungle_source *source, double time_s, bool warm, jungle_error *error)
{
    if (!(time_s >= 0 && time_s <= MAX_TIME_S)) {
        return FAIL(error, "that time is out of range; seek to between 0 and 1000000 s");
    }
    const int64_t lead = warm ? ticks_in(source, RUN_IN_S) : 0;
    source->info.run_in_ticks = lead;
    return source->generator
               ? jungle_generator_seek(source->generator,
                                       ticks_in(source, source->start_s + time_s) - lead, error)
               : recording_seek(&source->capture, time_s, lead, error);
}

jungle_generator *jungle_source_generator(jungle_source *source)
{
    return source->generator;
}

bool jungle_source_reads(const jungle_source *source, const char *path)
{
    static const char *const keys[] = {"file", "audio"};
    journal files = source->capture.log;
    for (size_t i = 0; source->generator && i < COUNT_OF(keys); i++) {
        const char *used = jungle_generator_get_path(source->generator, keys[i]);
        if (used) {
            (void)journal_add_path(&files, used);
        }
    }
    return journal_has_path(&files, path);
}
