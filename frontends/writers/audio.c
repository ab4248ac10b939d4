#include "frontends/writers/audio.h"

#include "sim/array.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"

#include <string.h>

static int format_of(const char *path)
{
    static const struct {
        const char *ending;
        int format;
    } formats[] = {{".wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16},
                   {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
                   {".w64", SF_FORMAT_W64 | SF_FORMAT_PCM_16},
                   {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
                   {".au", SF_FORMAT_AU | SF_FORMAT_PCM_16},
                   {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
                   {".f32", SF_FORMAT_RAW | SF_FORMAT_FLOAT | SF_ENDIAN_LITTLE}};
    /* Of these, only AU can say through a pipe that its length is unknown. */
    const char *name = strcmp(path, "-") == 0 ? ".au" : path;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (text_ends_with(name, formats[i].ending)) {
            return formats[i].format;
        }
    }
    return 0;
}

bool audio_claim(sound_file *self, const char *path, jungle_error *error)
{
    *self = (sound_file){
        .info = {.samplerate = JUNGLE_AUDIO_HZ, .channels = 1, .format = format_of(path)}};
    if (self->info.format == 0) {
        return FAIL(error,
                    "'%s' is no sound format that jungle writes; end the name in .wav, .flac, "
                    ".w64, .aiff, .au, .ogg or .f32",
                    path);
    }
    return output_claim(&self->file, path, error);
}
