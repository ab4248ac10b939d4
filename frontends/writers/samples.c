#include "frontends/writers/samples.h"

#include "frontends/writers/sound_file.h"
#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"
#include "sim/spelling.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    int bits;
    bool is_unsigned;
    int wav, flac; /* 0 where the container has no such type */
} types[] = {
    [SAMPLES_U8] = {"u8", 8, true, SF_FORMAT_PCM_U8, 0},
    [SAMPLES_S8] = {"s8", 8, false, 0, SF_FORMAT_PCM_S8},
    [SAMPLES_U16] = {"u16", 16, true, 0, 0},
    [SAMPLES_S16] = {"s16", 16, false, SF_FORMAT_PCM_16, SF_FORMAT_PCM_16},
    [SAMPLES_S32] = {"s32", 32, false, SF_FORMAT_PCM_32, 0},
    [SAMPLES_F32] = {"f32", 32, false, SF_FORMAT_FLOAT, 0},
};

struct sample_writer {
    sound_file output; /* for raw samples, only its file */
    sample_layout layout;
    bool clipped;
    float values[2 * SAMPLE_WRITER_MAX];
    int32_t words[2 * SAMPLE_WRITER_MAX]; /* in their top bits */
    uint8_t bytes[8 * SAMPLE_WRITER_MAX];
};

static bool read_type(sample_layout *layout, const char *name)
{
    const bool iq = *name == 'c' || *name == 'C';
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (name_matches(name + iq, types[i].name)) {
            layout->type = (written_type)i;
            layout->iq = iq;
            return true;
        }
    }
    return false;
}

static bool choose_container(sample_layout *layout, const char *extension, jungle_error *error)
{
    const bool is_flac = name_matches(extension, "flac");
    const int major = is_flac                          ? SF_FORMAT_FLAC
                      : name_matches(extension, "wav") ? SF_FORMAT_RF64
                      : name_matches(extension, "w64") ? SF_FORMAT_W64
                                                       : 0;
    const int minor = is_flac ? types[layout->type].flac : types[layout->type].wav;
    if (major && !minor) {
        return FAIL(error, "a .%s file cannot hold %s samples; use %s", extension,
                    types[layout->type].name, is_flac ? "s8 or s16" : "u8, s16, s32 or f32");
    }
    layout->sndfile_format = major ? major | minor : 0;
    return true;
}

bool sample_layout_choose(sample_layout *layout, const char *path, const char *format,
                          jungle_error *error)
{
    static const char *const not_samples[] = {"png", "y4m", "rgb", "tbc", "lds", "ldf", "csv"};
    const char *dot = strrchr(path, '.');
    const char *extension = dot ? dot + 1 : "";
    for (size_t i = 0; i < COUNT_OF(not_samples); i++) {
        if (name_matches(extension, not_samples[i])) {
            return FAIL(error,
                        "a signal cannot be written as .%s; name a file such as x.s16, x.wav "
                        "or x.flac, or for pictures run 'jungle decode gen:PATTERN'",
                        extension);
        }
    }
    layout->type = SAMPLES_S16;
    if (!format) {
        (void)read_type(layout, extension);
    } else if (!read_type(layout, format)) {
        return FAIL(error,
                    "'%.32s' is no sample format; use u8, s8, u16, s16, s32 or f32, with c "
                    "before it for IQ",
                    format);
    }
    return choose_container(layout, extension, error);
}

sample_writer *sample_writer_claim(const char *path, const sample_layout *layout,
                                   jungle_error *error)
{
    sample_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        error_set(error, "no memory to write '%s'; close other programs", path);
        return NULL;
    }
    writer->layout = *layout;
    if (!output_claim(&writer->output.file, path, error)) {
        free(writer);
        return NULL;
    }
    return writer;
}

bool sample_writer_begin(sample_writer *writer, jungle_error *error)
{
    const sample_layout *layout = &writer->layout;
    if (!layout->sndfile_format) {
        return output_begin(&writer->output.file, error);
    }
    /* FLAC's rate field is too narrow for video, so by custom it holds kilohertz. */
    const bool in_khz = (layout->sndfile_format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC;
    writer->output.info = (SF_INFO){
        .samplerate = (int)(in_khz ? layout->rate_hz / 1000 : layout->rate_hz + 0.5),
        .channels = 1 + layout->iq,
        .format = layout->sndfile_format,
    };
    return sound_file_begin(&writer->output, error);
}

static void quantise(sample_writer *writer, size_t count)
{
    const int bits = types[writer->layout.type].bits;
    const double full = ldexp(1, bits - 1);
    bool clipped = false;
    for (size_t i = 0; i < count; i++) {
        /* Counting from the bottom of the range lets truncation round. */
        const double code = writer->values[i] * full + (full + 0.5);
        clipped |= code < 0 || code >= 2 * full;
        const uint32_t word = (uint32_t)clamp(code, 0, 2 * full - 1) << (32 - bits);
        writer->words[i] = (int32_t)(word ^ 0x80000000U);
    }
    writer->clipped |= clipped;
}

/* Little-endian on any machine. */
static size_t pack(sample_writer *writer, size_t count)
{
    const size_t size = (size_t)types[writer->layout.type].bits / 8;
    const uint32_t bias = types[writer->layout.type].is_unsigned ? 0x80000000U : 0;
    for (size_t b = 0; b < size; b++) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t word = (uint32_t)writer->words[i] ^ bias;
            writer->bytes[i * size + b] = (uint8_t)(word >> (8 * (4 - size + b)));
        }
    }
    return count * size;
}

bool sample_writer_write(sample_writer *writer, const float *re, const float *im, size_t count,
                         jungle_error *error)
{
    const size_t channels = 1 + writer->layout.iq;
    const float gain = (float)writer->layout.gain;
    for (size_t c = 0; c < channels; c++) {
        const float *plane = c ? im : re;
        for (size_t i = 0; i < count; i++) {
            writer->values[i * channels + c] = plane[i] * gain;
        }
    }
    count *= channels;
    const bool is_float = writer->layout.type == SAMPLES_F32;
    if (is_float) {
        memcpy(writer->words, writer->values, count * sizeof(float));
    } else {
        quantise(writer, count);
    }
    if (!writer->output.sound) {
        (void)fwrite(writer->bytes, 1, pack(writer, count), writer->output.file.stream);
        return output_commit(&writer->output.file, error);
    }
    errno = 0;
    const sf_count_t written =
        is_float ? sf_write_float(writer->output.sound, writer->values, (sf_count_t)count)
                 : sf_write_int(writer->output.sound, writer->words, (sf_count_t)count);
    return written == (sf_count_t)count || output_failure(writer->output.file.path, errno, error);
}

bool sample_writer_clipped(const sample_writer *writer)
{
    return writer->clipped;
}

bool sample_writer_close(sample_writer *writer, jungle_error *error)
{
    if (!writer) {
        return true;
    }
    const bool good = sound_file_close(&writer->output, error);
    free(writer);
    return good;
}
