/* The output is made in blocks that are anchored to the sample count, so that neither the size of
 * a read nor the starting time changes a bit of it. */
#include "jungle/generator.h"

#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/generator/sound.h"
#include "stimuli/text/number.h"

#include <stdlib.h>
#include <string.h>

#define MIN_RATE_HZ 2e6
#define MIN_IF_RATE_HZ 13.5e6
#define MAX_RATE_HZ 1e9
#define MAX_START_S 1e6
#define NOISE_BAND_HZ 5e6

struct jungle_generator {
    gen_block block;
    gen_studio studio;
    gen_channel channel;
    gen_sound sound;
    gen_settings settings;
    gen_kernels kernels;
    jungle_generator_info info;
    gen_picture *picture;
    gen_track *track; /* NULL for the tone */

    int64_t tick;       /* the next to be read */
    int64_t block_tick; /* the first of the block that holds it */
    int block_ticks;
    bool block_ready;
    gen_sound_state sound_before, sound_after; /* that block */

    float gain;
    double carrier_hz;
    double shift_turns; /* keeps the carrier's phase from jumping when the tuning changes */
    bool table_ready;
    float table[]; /* the resampler's */
};

static size_t size_for(double rate_hz)
{
    const polyphase_shape shape = gen_channel_shape(rate_hz);
    return sizeof(jungle_generator) + sizeof(float) * ((size_t)shape.taps << shape.phase_bits);
}

static jungle_generator *allocate(double rate_hz, jungle_error *error)
{
    jungle_generator *generator = aligned_alloc(_Alignof(jungle_generator), size_for(rate_hz));
    if (!generator) {
        error_set(error, "no memory for the generator; close other programs");
    }
    return generator;
}

/* In turns per sample. */
static double shift_of(const jungle_generator *generator)
{
    return (generator->carrier_hz + generator->settings.value[KEY_TUNING]) /
           generator->info.rate_hz;
}

static void configure(jungle_generator *generator, const gen_timebase *timebase)
{
    const gen_settings *settings = &generator->settings;
    const gen_standard *standard = gen_settings_standard(settings);
    const double rate_hz = generator->info.rate_hz;
    const bool in_step = timebase->step == 1 && timebase->swing == 0 && timebase->offset == 0;
    if (!in_step && !generator->table_ready) {
        gen_channel_design(generator->table, rate_hz);
        generator->table_ready = true;
    }
    gen_studio_init(&generator->studio, settings, timebase, &generator->kernels);
    gen_channel_init(&generator->channel, settings, rate_hz, generator->table);
    gen_sound_init(&generator->sound, settings, rate_hz, &generator->kernels);
    generator->gain = (float)from_db(settings->value[KEY_LEVEL]);
    generator->block_ready = false;

    const jungle_signal signal = gen_settings_signal(settings);
    const int frame_samples =
        gen_format_lines(&generator->studio.format) * standard->scan->line_samples;
    generator->info = (jungle_generator_info){
        .signal = signal,
        .system =
            signal == JUNGLE_SIGNAL_IF ? gen_settings_system(settings) : JUNGLE_SYSTEM_UNKNOWN,
        .color = settings->value[KEY_CHROMA] > 0 ? standard->color : JUNGLE_COLOR_NONE,
        .field_hz = standard->scan->field_hz,
        .frame_s = frame_samples / timebase->step / rate_hz,
        .rate_hz = rate_hz,
    };
}

static bool check_options(const jungle_generator_options *options, double rate_hz,
                          jungle_signal signal, jungle_error *error)
{
    const double least_hz = signal == JUNGLE_SIGNAL_IF ? MIN_IF_RATE_HZ : MIN_RATE_HZ;
    if (!(rate_hz >= least_hz && rate_hz <= MAX_RATE_HZ)) {
        return FAIL(error, "the generator cannot make %s at %s samples a second; give %sM to 1G",
                    signal == JUNGLE_SIGNAL_IF ? "IF" : "video", text_from_double(rate_hz, 10).text,
                    text_from_double(least_hz / 1e6, 6).text);
    }
    if (!(fabs(options->carrier_hz) <= rate_hz / 2)) {
        return FAIL(error, "a carrier at %s Hz is beyond half the sample rate; raise the rate",
                    text_from_double(options->carrier_hz, 10).text);
    }
    return true;
}

bool jungle_generator_seek(jungle_generator *generator, int64_t sample, jungle_error *error)
{
    if (fabs((double)sample) > MAX_START_S * generator->info.rate_hz) {
        return FAIL(error, "the generator cannot start so far from time 0; stay within 1000000 s");
    }
    generator->tick = sample;
    generator->block_tick =
        gen_floor_divide(sample, generator->block_ticks) * generator->block_ticks;
    generator->block_ready = false;
    generator->sound_before = (gen_sound_state){0};
    return true;
}

static bool open_track(const gen_settings *settings, gen_track **track, jungle_error *error)
{
    *track = *settings->audio ? gen_track_open(settings->audio, error) : NULL;
    return *track || !*settings->audio;
}

static bool start(jungle_generator *generator, const jungle_generator_options *options,
                  jungle_error *error)
{
    gen_settings *settings = &generator->settings;
    const double rate_hz = generator->info.rate_hz;
    jungle_cpu cpu = options->cpu;
    if (!cpu_resolve(&cpu, error)) {
        return false;
    }
    generator->kernels =
        (gen_kernels){sample_kernels_for(cpu), filter_kernels_for(cpu), modulator_kernels_for(cpu)};
    generator->carrier_hz = options->carrier_hz;
    generator->block_ticks = gen_channel_block_ticks(rate_hz);
    if (!jungle_generator_seek(generator, options->first_sample, error)) {
        return false;
    }
    const gen_timebase timebase = gen_timebase_for(settings, rate_hz);
    configure(generator, &timebase);
    generator->picture = gen_picture_open(settings, &generator->kernels, error);
    return generator->picture && open_track(settings, &generator->track, error);
}

jungle_generator *jungle_generator_open(const jungle_generator_options *options,
                                        jungle_error *error)
{
    const double rate_hz = options->rate_hz != 0 ? options->rate_hz : JUNGLE_DEFAULT_CLOCK_HZ;
    gen_settings settings;
    if (!reserved_check(&options->reserved, "jungle_generator_options", error) ||
        !gen_settings_parse(&settings, options->spec ? options->spec : "", error) ||
        !gen_sound_check(&settings, error) ||
        !check_options(options, rate_hz, gen_settings_signal(&settings), error)) {
        return NULL;
    }
    jungle_generator *generator = allocate(rate_hz, error);
    if (!generator) {
        return NULL;
    }
    memset(generator, 0, size_for(rate_hz));
    /* The kind of signal is settled for good: a system given later does not change it. */
    settings.value[KEY_SIGNAL] = gen_settings_signal(&settings) + 1;
    generator->settings = settings;
    generator->info.rate_hz = rate_hz;
    if (!start(generator, options, error)) {
        jungle_generator_close(generator);
        return NULL;
    }
    return generator;
}

jungle_generator *jungle_generator_copy(const jungle_generator *generator, jungle_error *error)
{
    jungle_generator *copy = allocate(generator->info.rate_hz, error);
    if (!copy) {
        return NULL;
    }
    memcpy(copy, generator, size_for(generator->info.rate_hz));
    copy->channel.table = copy->table;
    copy->studio.secam.last[0].row = NULL; /* those rows are the original's */
    copy->studio.secam.last[1].row = NULL;
    copy->track = NULL;
    copy->picture = gen_picture_copy(generator->picture, &copy->settings, error);
    if (!copy->picture || !open_track(&copy->settings, &copy->track, error)) {
        jungle_generator_close(copy);
        return NULL;
    }
    return copy;
}

void jungle_generator_close(jungle_generator *generator)
{
    if (generator) {
        gen_picture_close(generator->picture);
        gen_track_close(generator->track);
        free(generator);
    }
}

const jungle_generator_info *jungle_generator_describe(const jungle_generator *generator)
{
    return &generator->info;
}

static int plane_count(const jungle_generator *generator)
{
    return generator->info.signal == JUNGLE_SIGNAL_CVBS ? 1 : 2;
}

/* Tuning, strength and noise, as the aerial lead delivers them. */
static void receive(jungle_generator *generator)
{
    const sample_kernels *kernels = generator->kernels.sample;
    const double *value = generator->settings.value;
    float(*planes)[BLOCK_ROOM] = generator->block.planes;
    const int count = generator->block_ticks;
    const float gain = generator->gain;
    const oscillator shift = gen_oscillator_at(shift_of(generator), (double)generator->block_tick,
                                               generator->shift_turns);
    const bool shifted = generator->info.signal == JUNGLE_SIGNAL_IF && (shift.step || shift.phase);
    if (shifted) {
        kernels->rotate(planes[0], planes[1], planes[0], planes[1], shift, gain, count);
    }
    /* One real plane spans half the rate; two that are I and Q share the whole of it. */
    const double rms = value[KEY_NOISE] * sqrt(generator->info.rate_hz / (2 * NOISE_BAND_HZ));
    for (int p = 0; p < plane_count(generator); p++) {
        if (!shifted && value[KEY_LEVEL] != 0) {
            kernels->scale(planes[p], planes[p], gain, 0, count);
        }
        if (rms > 0) {
            const uint32_t seed = (uint32_t)gen_scramble((uint32_t)value[KEY_SEED], p);
            kernels->add_noise(planes[p], seed, (uint32_t)generator->block_tick, (float)rms, count);
        }
    }
}

static bool make_block(jungle_generator *generator, jungle_error *error)
{
    if (!gen_channel_run(&generator->channel, &generator->studio, generator->picture,
                         &generator->block, generator->block_tick, generator->block_ticks, error)) {
        return false;
    }
    generator->sound_after = generator->sound_before;
    if (generator->info.signal == JUNGLE_SIGNAL_IF &&
        !gen_sound_add(&generator->sound, &generator->sound_after, generator->track,
                       &generator->block, generator->block_tick, generator->block_ticks, error)) {
        return false;
    }
    receive(generator);
    generator->block_ready = true;
    return true;
}

bool jungle_generator_read(jungle_generator *generator, float *const planes[2], size_t count,
                           jungle_error *error)
{
    for (size_t done = 0; done < count;) {
        if (!generator->block_ready && !make_block(generator, error)) {
            return false;
        }
        const size_t used = (size_t)(generator->tick - generator->block_tick);
        const size_t left = (size_t)generator->block_ticks - used;
        const size_t run = count - done < left ? count - done : left;
        for (int p = 0; p < plane_count(generator); p++) {
            memcpy(planes[p] + done, generator->block.planes[p] + used, run * sizeof(float));
        }
        done += run;
        generator->tick += (int64_t)run;
        if (run == left) {
            generator->block_tick = generator->tick;
            generator->block_ready = false;
            generator->sound_before = generator->sound_after;
        }
    }
    return true;
}

/* Replaces the picture and the sound file where the new settings call for others. */
static bool change_material(jungle_generator *generator, const gen_settings *next,
                            jungle_error *error)
{
    if (!gen_picture_same(&generator->settings, next)) {
        if (gen_picture_is_pipe(generator->picture) &&
            strcmp(generator->settings.file, next->file) == 0 &&
            gen_choice(next, KEY_PATTERN) == PATTERN_FILE) {
            return FAIL(error, "video from a pipe cannot be restarted; save it as a Y4M file");
        }
        gen_picture *picture = gen_picture_open(next, &generator->kernels, error);
        if (!picture) {
            return false;
        }
        gen_picture_close(generator->picture);
        generator->picture = picture;
    }
    if (strcmp(generator->settings.audio, next->audio) != 0) {
        gen_track *track = NULL;
        if (!open_track(next, &track, error)) {
            return false;
        }
        gen_track_close(generator->track);
        generator->track = track;
    }
    return true;
}

static bool change(jungle_generator *generator, const gen_settings *next, jungle_error *error)
{
    if (next->value[KEY_SIGNAL] != generator->settings.value[KEY_SIGNAL]) {
        return FAIL(error, "the generator's signal cannot change while it runs; open another");
    }
    if (!gen_sound_check(next, error) || !change_material(generator, next, error)) {
        return false;
    }
    const double now = (double)generator->tick;
    const gen_timebase *before = &generator->studio.timebase;
    gen_timebase timebase = gen_timebase_for(next, generator->info.rate_hz);
    timebase.offset = before->offset;
    timebase.offset += gen_timebase_position(before, now) - gen_timebase_position(&timebase, now);
    const double shift_before = shift_of(generator);
    generator->settings = *next;
    generator->shift_turns =
        wrap_turns(generator->shift_turns + (shift_before - shift_of(generator)) * now);
    configure(generator, &timebase);
    return true;
}

bool jungle_generator_set(jungle_generator *generator, const char *key, const char *value,
                          jungle_error *error)
{
    gen_settings next = generator->settings;
    gen_key found = KEY_PATTERN;
    return gen_key_find(key, &found, error) && gen_settings_set(&next, found, value, error) &&
           change(generator, &next, error);
}

bool jungle_generator_set_number(jungle_generator *generator, const char *key, double value,
                                 jungle_error *error)
{
    gen_settings next = generator->settings;
    gen_key found = KEY_PATTERN;
    return gen_key_find(key, &found, error) &&
           gen_settings_set_number(&next, found, value, error) && change(generator, &next, error);
}

bool jungle_generator_get_number(const jungle_generator *generator, const char *key, double *value)
{
    gen_key found = KEY_PATTERN;
    if (!gen_key_find(key, &found, NULL) ||
        jungle_generator_key_at(found)->kind == JUNGLE_KEY_TEXT) {
        return false;
    }
    *value = generator->settings.value[found];
    return true;
}

const char *jungle_generator_get_path(const jungle_generator *generator, const char *key)
{
    const gen_settings *settings = &generator->settings;
    const char *path = name_matches(key, "file")    ? settings->file
                       : name_matches(key, "audio") ? settings->audio
                                                    : "";
    return *path ? path : NULL;
}
