/* `jungle gen`: writes a test signal to a file. */
#include "frontends/cli/command.h"
#include "frontends/writers/file.h"
#include "frontends/writers/samples.h"
#include "jungle/generator.h"
#include "sim/error.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_FRAMES = 25,
    SPEC_BYTES = 16384
};

typedef struct {
    const char *paths[2]; /* the output, and the C half of Y/C */
    const char *format;
    const char *standard, *system;
    jungle_generator_options generator;
    int64_t frames;
    double start_s;
    double volts;
    bool loop, list;
} gen_request;

typedef struct {
    jungle_generator *generator;
    sample_writer *writers[2];
} gen_job;

static exit_status list_tables(void)
{
    (void)printf("Patterns:\n");
    for (size_t i = 0; jungle_generator_pattern_at(i); i++) {
        const jungle_generator_pattern *pattern = jungle_generator_pattern_at(i);
        (void)printf("  %-13s%s\n", pattern->name, pattern->summary);
    }
    (void)printf("\nKeys:\n");
    for (size_t i = 0; jungle_generator_key_at(i); i++) {
        const jungle_generator_key *key = jungle_generator_key_at(i);
        (void)printf("  %-13s%s\n", key->name, key->summary);
        if (key->kind == JUNGLE_KEY_CHOICE) {
            (void)printf("%17s%s\n", "", key->choices);
        } else if (key->kind == JUNGLE_KEY_NUMBER) {
            (void)printf("%17s%.10g to %.10g%s%s; default %s\n", "", key->low, key->high,
                         *key->unit ? " " : "", key->unit, key->initial);
        }
    }
    return STATUS_OK;
}

static bool append(char spec[SPEC_BYTES], const char *key, const char *value, jungle_error *error)
{
    const size_t used = strlen(spec);
    const size_t room = SPEC_BYTES - used;
    if (value && (size_t)snprintf(spec + used, room, "%s%s", key, value) >= room) {
        return FAIL(error, "the signal's description is too long; keep it under %d bytes",
                    SPEC_BYTES);
    }
    return true;
}

static bool open_generator(gen_job *job, const gen_request *request, word_list operands,
                           jungle_error *error)
{
    char spec[SPEC_BYTES] = "";
    bool fits = true;
    for (size_t i = 0; i < operands.count; i++) {
        fits = fits && append(spec, i ? "," : "", operands.at[i], error);
    }
    if (!fits || !append(spec, ",standard=", request->standard, error) ||
        !append(spec, ",system=", request->system, error)) {
        return false;
    }
    if (request->paths[1] && (request->system || strstr(spec, ",system="))) {
        return FAIL(error, "Y/C cannot be modulated; leave out --chroma or the system");
    }
    jungle_generator_options options = request->generator;
    options.spec = spec;
    if (!append(spec, ",signal=", request->paths[1] ? "yc" : NULL, error)) {
        return false;
    }
    job->generator = jungle_generator_open(&options, error);
    if (!job->generator) {
        return false;
    }
    const double rate_hz = jungle_generator_describe(job->generator)->rate_hz;
    return jungle_generator_seek(job->generator, (int64_t)floor(request->start_s * rate_hz + 0.5),
                                 error);
}

/* What would be written must be able to hold the signal. */
static bool check_fit(const gen_request *request, const jungle_generator_info *info,
                      const sample_layout *layout, jungle_error *error)
{
    const double carrier_hz = request->generator.carrier_hz;
    if (info->signal == JUNGLE_SIGNAL_YC && !request->paths[1]) {
        return FAIL(error, "Y/C needs two files; name the second with --chroma FILE");
    }
    if (info->signal != JUNGLE_SIGNAL_IF && (layout->iq || carrier_hz != 0)) {
        return FAIL(error, "%s is for a modulated signal; add --system, such as --system b",
                    layout->iq ? "an IQ format" : "--carrier");
    }
    /* A channel reaches from 1.5 MHz below its picture carrier to 7 MHz above. */
    const double low_hz = carrier_hz > 0 ? carrier_hz - 1.5e6 : -carrier_hz - 7e6;
    if (info->signal == JUNGLE_SIGNAL_IF && !layout->iq &&
        (low_hz < 0 || low_hz + 8.5e6 > info->rate_hz / 2)) {
        return FAIL(error, "real samples would fold the channel onto itself; use an IQ format such "
                           "as cs16, or --carrier 2M with a rate of 18M or more");
    }
    return true;
}

static bool check_paths(const gen_request *request, const jungle_generator *generator,
                        jungle_error *error)
{
    const char *const inputs[] = {jungle_generator_get_path(generator, "file"),
                                  jungle_generator_get_path(generator, "audio")};
    const char *const *paths = request->paths;
    for (int out = 0; out < 2 && paths[out]; out++) {
        for (int in = 0; in < 2; in++) {
            if (inputs[in] && same_file(paths[out], STDOUT_FILENO, inputs[in], STDIN_FILENO)) {
                return FAIL(error, "'%s' is also an input; write to another file", paths[out]);
            }
        }
        if (strcmp(paths[out], "-") == 0 && isatty(STDOUT_FILENO)) {
            return FAIL(error, "samples would fill the terminal; pipe them on, or name a file");
        }
    }
    if (paths[0] && paths[1] &&
        (strcmp(paths[0], paths[1]) == 0 ||
         same_file(paths[0], STDOUT_FILENO, paths[1], STDOUT_FILENO))) {
        return FAIL(error, "luma and chroma would both go to '%s'; name two files", paths[0]);
    }
    return true;
}

static bool open_writers(gen_job *job, const gen_request *request, jungle_error *error)
{
    const jungle_generator_info *info = jungle_generator_describe(job->generator);
    const bool is_if = info->signal == JUNGLE_SIGNAL_IF;
    /* Picture and sound carriers together peak above 1 V. */
    const double volts = request->volts > 0 ? request->volts : is_if ? 2 : 1;
    for (int i = 0; i < 2 && request->paths[i]; i++) {
        sample_layout layout = {.rate_hz = info->rate_hz, .gain = 1 / volts, .iq = is_if};
        if (!sample_layout_choose(&layout, request->paths[i], request->format, error) ||
            !check_fit(request, info, &layout, error)) {
            return false;
        }
        job->writers[i] = sample_writer_claim(request->paths[i], &layout, error);
        if (!job->writers[i]) {
            return false;
        }
    }
    /* Only now do new files exist to be compared; nothing has been emptied yet. */
    return check_paths(request, job->generator, error) &&
           sample_writer_begin(job->writers[0], error) &&
           (!job->writers[1] || sample_writer_begin(job->writers[1], error));
}

static bool write_samples(gen_job *job, size_t count, jungle_error *error)
{
    float first[SAMPLE_WRITER_MAX];
    float second[SAMPLE_WRITER_MAX];
    while (count > 0) {
        const size_t run = count < SAMPLE_WRITER_MAX ? count : SAMPLE_WRITER_MAX;
        if (!jungle_generator_read(job->generator, (float *[]){first, second}, run, error) ||
            !sample_writer_write(job->writers[0], first, second, run, error) ||
            (job->writers[1] && !sample_writer_write(job->writers[1], second, NULL, run, error))) {
            return false;
        }
        count -= run;
    }
    return true;
}

static bool write_frames(gen_job *job, const gen_request *request, jungle_error *error)
{
    const jungle_generator_info *info = jungle_generator_describe(job->generator);
    const int64_t frames = request->frames || request->loop ? request->frames : DEFAULT_FRAMES;
    int64_t written = 0;
    interrupt_catch();
    for (int64_t frame = 1; (!frames || frame <= frames) && !interrupt_signal(); frame++) {
        /* Rounded up, so that the last frame is whole, but not for a rounding error. */
        const int64_t end = (int64_t)ceil((double)frame * info->frame_s * info->rate_hz - 1e-3);
        if (!write_samples(job, (size_t)(end - written), error)) {
            return false;
        }
        written = end;
        progress_show("frames", frame, frames);
    }
    return true;
}

static exit_status run(void *settings, word_list operands)
{
    const gen_request *request = settings;
    jungle_error error;
    if (request->list) {
        return list_tables();
    }
    if (!request->paths[0]) {
        error_set(&error, "there is nowhere to write the signal; add -o FILE, such as -o bars.s16");
        return say_error(&error);
    }
    gen_job job = {0};
    bool done = open_generator(&job, request, operands, &error) &&
                open_writers(&job, request, &error) && write_frames(&job, request, &error);
    progress_clear();
    for (int i = 0; i < 2; i++) {
        if (done && job.writers[i] && sample_writer_clipped(job.writers[i])) {
            say_warning("'%s' clips at full scale; raise --volts, or use a float format",
                        request->paths[i]);
        }
        done = sample_writer_close(job.writers[i], done ? &error : NULL) && done;
    }
    jungle_generator_close(job.generator);
    return done ? STATUS_OK : say_error(&error);
}

#define AT(member) .offset = offsetof(gen_request, member)

static const option SIGNAL[] = {
    {"standard", "NAME", "pal, pal-m, pal-n, ntsc, ntsc-4.43, secam or pal-60", option_text,
     AT(standard)},
    {"system", "NAME", "modulate it, with sound, in system b, g, i, d, k, m, n, l or l1",
     option_text, AT(system)},
    {"carrier", "HZ", "where the picture carrier lies in the file (default 0)", option_number,
     AT(generator.carrier_hz)},
    {"start", "TIME", "begin this long after line 1", option_time, AT(start_s), .min = -1e6,
     .max = 1e6},
    {"frames", "N", "how many frames to write (default 25)", option_integer, AT(frames), .min = 1,
     .max = 1e9},
    {"loop", NULL, "go on until stopped", option_flag, AT(loop)},
    {"list", NULL, "list the patterns and keys", option_flag, AT(list)},
    {0},
};

static const option OUTPUT[] = {
    {"output", "FILE", "raw samples, x.wav, x.w64, x.flac, or - for standard output", option_text,
     AT(paths[0]), .letter = 'o'},
    {"chroma", "FILE", "write Y/C, with the chroma here", option_text, AT(paths[1])},
    {"format", "TYPE",
     "u8, s8, u16, s16, s32 or f32, with c before it for IQ (default: the file's extension, else "
     "s16 or cs16)",
     option_text, AT(format)},
    {"rate", "HZ", "samples a second (default 27M)", option_number, AT(generator.rate_hz),
     .min = 2e6, .max = 1e9},
    {"volts", "SCALE", "volts at full scale (default 1, or 2 for IF)", option_number, AT(volts),
     .min = 1e-6, .max = 1e6},
    {"cpu", "c|avx2|avx512|neon", "the form of the kernels (default: the fastest here)",
     option_choice, AT(generator.cpu), .min = JUNGLE_CPU_C},
    {0},
};

static const option_group SIGNAL_OPTIONS = {"Signal", SIGNAL};
static const option_group FILE_OPTIONS = {"Output", OUTPUT};

const command gen_command = {
    .name = "gen",
    .usage = "[PATTERN[,KEY=VALUE...]] -o FILE [OPTION...]",
    .summary = "write a test signal",
    .description = "Writes video to the broadcast standards, at baseband or as a modulated channel "
                   "with sound. The pattern is the test card unless you name another, or a PNG or "
                   "Y4M file. Other commands take the same signal as the input gen:PATTERN,...",
    .examples =
        (const command_example[]){
            {"gen bars,standard=secam -o bars.s16", "write a second of SECAM bars at 27 MS/s"},
            {"gen photo.png --standard ntsc --rate 28.636364M -o photo.u8",
             "write a picture as cxadc would record it"},
            {"gen card,noise=0.02,ghost=0.2 --system i -o weak.cs16",
             "write a poor channel, with sound"},
            {0},
        },
    .options = (const option_use[]){{&SIGNAL_OPTIONS, 0}, {&FILE_OPTIONS, 0}, {0}},
    .settings_size = sizeof(gen_request),
    .max_operands = SIZE_MAX,
    .run = run,
};
