#include "stimuli/source/generated.h"

#include "sim/error.h"
#include "stimuli/capture/containers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_SAMPLES = 4096,
    SURVEYED_SAMPLES = 6 << 20
};

typedef struct {
    jungle_generator *generator;
    float planes[2][BLOCK_SAMPLES];
} generated_reader;

static bool suits_generator(const jungle_source_options *options, jungle_error *error)
{
    const char *unsuited = options->chroma          ? "--chroma"
                           : options->format        ? "--format"
                           : options->volts != 0    ? "--volts"
                           : options->carrier_given ? "--carrier"
                                                    : NULL;
    return !unsuited || FAIL(error,
                             "%s describes a capture, and %s is generated; leave it out, and "
                             "see the keys in jungle gen --help",
                             unsuited, options->input);
}

jungle_generator *generated_open(const jungle_source_options *options, int64_t first_tick,
                                 jungle_error *error)
{
    const size_t size = strlen(options->input) + 32;
    char *spec = suits_generator(options, error) ? allocate(size, 1, error) : NULL;
    if (!spec) {
        return NULL;
    }
    const bool has_system =
        options->system != JUNGLE_SYSTEM_UNKNOWN && options->band != JUNGLE_BAND_BASE;
    (void)snprintf(spec, size, "%s%s%s", options->input,
                   has_system                        ? ",system="
                   : options->band == JUNGLE_BAND_IF ? ",signal=if"
                                                     : "",
                   has_system ? jungle_system_name(options->system) : "");
    const jungle_generator_options setup = {.spec = spec,
                                            .rate_hz = options->clock_hz,
                                            .first_sample = first_tick,
                                            .cpu = options->cpu};
    jungle_generator *generator = jungle_generator_open(&setup, error);
    free(spec);
    return generator;
}

static bool generated_next(capture *input, jungle_error *error)
{
    generated_reader *reader = input->state;
    input->block[0] = reader->planes[0];
    input->block[1] = reader->planes[1];
    input->block_count = input->position < SURVEYED_SAMPLES ? BLOCK_SAMPLES : 0;
    return jungle_generator_read(reader->generator,
                                 (float *[]){reader->planes[0], reader->planes[1]},
                                 input->block_count, error);
}

static bool generated_seek(capture *input, int64_t sample, jungle_error *error)
{
    input->position = sample;
    return jungle_generator_seek(((generated_reader *)input->state)->generator, sample, error);
}

static void generated_close(capture *input)
{
    jungle_generator_close(((generated_reader *)input->state)->generator);
}

capture *generated_capture(const jungle_source_options *options, journal *log, jungle_error *error)
{
    static const capture_methods methods = {generated_next, generated_seek, generated_close};
    capture *input = allocate(1, sizeof *input, error);
    generated_reader *reader = input ? capture_begin(input, &methods, sizeof *reader, error) : NULL;
    if (reader) {
        reader->generator = generated_open(options, 0, error);
    }
    if (!reader || !reader->generator) {
        capture_close(input);
        return NULL;
    }
    const jungle_generator_info *made = jungle_generator_describe(reader->generator);
    input->container = "generator";
    input->format = (sample_format){WORD_FLOAT, 32, false, made->signal == JUNGLE_SIGNAL_IF};
    input->has_chroma = made->signal == JUNGLE_SIGNAL_YC;
    input->rate_hz = made->rate_hz;
    input->samples = -1;
    input->log = log;
    return input;
}
